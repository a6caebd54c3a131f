"""XInclude, with every file read under the access policy."""

import copy
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from lxml import etree

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, InputError
from bifolium._textfile import decode, decode_undeclared
from bifolium.tei.editing import parent_of, replace
from bifolium.tei.load.parse import parse_xml
from bifolium.tei.load.pointers.bases import base_of, resolve
from bifolium.tei.load.pointers.syntax import PointerError
from bifolium.tei.load.pointers.xpath import Selector
from bifolium.tei.marks import FILE, MISSING
from bifolium.tei.names import (
    TEI,
    XML_BASE,
    XML_ID,
    XML_LANG,
    Element,
    file_of,
    inherited,
    local_name,
    locate,
    tei,
)

MAX_REPEATED_BYTES = 32 * 2**20
"""How much a document may grow by including the same parts again; each repetition counts 2 kB more."""
MAX_INCLUDE_DEPTH = 40

_XI = "{http://www.w3.org/2001/XInclude}"
_POINTER_PART = re.compile(
    r"\s*([\w.:-]+)\((.*?)\)(?=\s*(?:(?:xmlns|xpointer|xpath1?|element)\(|$))", re.DOTALL
)


@dataclass
class Includer:
    """Expands the includes of one document."""

    access: Access
    diagnostics: Diagnostics
    absorbed: set[Path] = field(default_factory=set)
    """Files whose text is now part of the document, and so is not published again."""
    _parsed: dict[Path, Element] = field(default_factory=dict)
    _selectors: dict[Path, Selector] = field(default_factory=dict)
    _taken: set[tuple[Path, str]] = field(default_factory=set)
    _repeated: int = 0

    def expand(self, parent: Element, trail: tuple[tuple[Path, str], ...]) -> None:
        """Replace each include below `parent`; `trail` holds the includes that led here."""
        for include in list(parent.iterdescendants(f"{_XI}include")):
            # One inside a fallback is expanded with that fallback, or dropped with it.
            if parent in include.iterancestors():
                self._replace(include, trail)

    def _replace(self, include: Element, trail: tuple[tuple[Path, str], ...]) -> None:
        href, _, fragment = include.get("href", "").partition("#")
        pointer = include.get("xpointer", fragment)
        address = resolve(base_of(include), href)
        path = self.access.find(address, locate(include)) if href else Path(file_of(include))
        if path is not None and include.get("parse") == "text":
            self.absorbed.add(path)
            replace(include, self._text(path, include))
            return
        if path is not None and not path.stat().st_size:
            self._fall_back(include, trail, href, "is empty")
            return
        selected = self._select(path, pointer, include) if path else []
        if path is None or not selected:
            self._fall_back(
                include, trail, href, "has nothing at that xpointer" if path else "is missing or remote"
            )
            return
        step = (path.resolve(), pointer)
        if step in trail or len(trail) > MAX_INCLUDE_DEPTH:
            chain = " > ".join(file.name for file, _ in (*trail, step))
            raise InputError(
                locate(include), f"the includes form a cycle ({chain}); remove one", "include-cycle"
            )
        self._count(step, include, lambda: sum(len(etree.tostring(element)) for element in selected))
        holder = etree.Element("holder")
        for element in selected:
            holder.append(copied := copy.deepcopy(element))
            copied.tail = None
            copied.set(FILE, str(path))
            _fix_up(copied, element, include)
        self.expand(holder, (*trail, step))
        if href and any(map(_is_text, selected)):
            self.absorbed.add(path)
        replace(include, holder.text or "", holder)

    def _count(self, step: tuple[Path, str], include: Element, size: Callable[[], int]) -> None:
        if step in self._taken:
            self._repeated += size() + 2048
        self._taken.add(step)
        if self._repeated > MAX_REPEATED_BYTES:
            message = f"includes repeat more than {MAX_REPEATED_BYTES >> 20} MB; include each part once"
            raise InputError(locate(include), message, "limit")

    def _text(self, path: Path, include: Element) -> str:
        data = self.access.read(path)
        self._count((path.resolve(), "text"), include, lambda: len(data))
        encoding = include.get("encoding")
        try:
            text = decode(data, encoding, str(path)) if encoding else None
        except LookupError:
            raise InputError(locate(include), f"the encoding {encoding!r} is unknown; use UTF-8") from None
        text = decode_undeclared(data, str(path), self.diagnostics) if text is None else text
        return re.sub("[\x00-\x08\x0b-\x1f\ufeff\ufffe\uffff]", "", text)

    def _select(self, path: Path, pointer: str, include: Element) -> list[Element]:
        root = self._parsed.get(path)
        if root is None:
            root = parse_xml(path, self.access, self.diagnostics)
        if not pointer:
            return [root]
        self._parsed[path] = root
        try:
            return _select(root, pointer, self._selectors.setdefault(path, Selector(root)))
        except PointerError as error:
            raise InputError(locate(include), f"the xpointer {error}") from None
        except ValueError as error:
            raise InputError(locate(include), f"the xpointer cannot be read ({error}); correct it") from None

    def _fall_back(
        self, include: Element, trail: tuple[tuple[Path, str], ...], href: str, cause: str
    ) -> None:
        fallback = include.find(f"{_XI}fallback")
        if fallback is not None:
            self.expand(fallback, trail)
            replace(include, fallback.text or "", fallback)
            return
        message = f"the included file {href} {cause}; correct the address, or map it under [catalog]"
        self.diagnostics.warn(locate(include), "missing-include", message)
        gap = etree.Element(tei("gap"), {MISSING: href})
        replace(include, "", [gap])


def _select(root: Element, pointer: str, selector: Selector) -> list[Element]:
    """The elements named by an XPointer: an id, element(), or xpointer() with xmlns()."""
    if "(" not in pointer:
        return _by_steps(root, pointer.strip())
    namespaces = {"tei": TEI}
    for scheme, escaped in _POINTER_PART.findall(pointer):
        body = re.sub(r"\^([()^])", r"\1", escaped)
        found: Sequence[object] = ()
        if scheme == "xmlns":
            prefix, _, uri = body.partition("=")
            namespaces[prefix.strip()] = uri.strip()
        elif scheme == "element":
            found = _by_steps(root, body)
        elif scheme in ("xpointer", "xpath", "xpath1"):
            # Ids are not indexed while parsing, because real files repeat them.
            body = re.sub(r"""\bid\(("[^"]*"|'[^']*')\)""", r"//*[@xml:id=\1 or @id=\1]", body)
            found = selector.select(body, namespaces)
            # TEI's own scheme has TEI as its default namespace.
            if not found and scheme == "xpath":
                found = selector.select(body, namespaces | {"": TEI})
        if elements := [node for node in found if etree.iselement(node)]:
            return elements
    return []


def _by_steps(root: Element, path: str) -> list[Element]:
    name, *steps = path.split("/")
    if name:
        found = [node for node in root.iter() if name in (node.get(XML_ID), node.get("id"))][:1]
    else:
        found = [root] if steps[:1] == ["1"] else []
        steps = steps[1:]
    for step in map(int, steps):
        found = list(found[0])[step - 1 : step] if found and step > 0 else []
    return found


def _fix_up(copied: Element, original: Element, include: Element) -> None:
    """Keep the base and the language that the element inherits in its own file.

    One that has no language there takes that of its new place, where XInclude would leave it none.
    """
    if base := base_of(original):
        copied.set(XML_BASE, base)
    language = inherited(original, XML_LANG) or inherited(original, "lang")
    is_stated = XML_LANG in copied.attrib or "lang" in copied.attrib
    if language and not is_stated and language != inherited(parent_of(include), XML_LANG):
        copied.set(XML_LANG, language)


def _is_text(element: Element) -> bool:
    """Whether this is a file's text. If only its header is included, the file is still published."""
    lineage = [element, *element.iterancestors()]
    return len(lineage) == 1 or all(local_name(node) not in ("teiHeader", "standOff") for node in lineage)
