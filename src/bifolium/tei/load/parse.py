"""Parsing one XML file with its DTD and entities, under the access policy."""

import os
import re
from pathlib import Path
from urllib.parse import quote

from lxml import etree

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium.tei.load.encoding import decode_xml, for_parser
from bifolium.tei.load.entities import (
    entity_references,
    fallback_declarations,
    fallback_text,
    standard_entity,
)
from bifolium.tei.names import BF, Element

# The parser sees only URLs of this made-up scheme, so it cannot open a file by itself.
_BASE = "bifolium://source/"
_SUBSET = "bifolium://subset/"
_QUOTED = r"""(?:"[^"]*"|'[^']*')"""
_DOCTYPE = re.compile(
    rf"(?:\s|<!--.*?-->|<\?.*?\?>)*+(<!DOCTYPE\s+[^\s\[>]+)(\s+(?:SYSTEM|PUBLIC\s+{_QUOTED})\s+{_QUOTED})?",
    re.DOTALL,
)
# P4 files come from SGML, where the last end tags could be left out; adding them loses nothing.
_LEFT_OPEN_IN_P4 = re.compile(r"mismatch: (text|group|body|back) line (\d+) and TEI\.2\)")
_LIMITS = {
    "amplification": "entities expand to far more text than the file holds; remove the nested entities",
    "entity reference loop": "an entity refers to itself; break the loop",
    "Excessive depth": "elements are nested too deeply; flatten the markup",
    "XML_PARSE_HUGE": "a text or attribute is longer than 10 MB; divide it into elements",
}


class _Resolver(etree.Resolver):
    """Serves DTDs and external entities. One that is remote or missing is served as empty."""

    def __init__(self, path: Path, text: str, access: Access, diagnostics: Diagnostics) -> None:
        super().__init__()
        self.subset = ""
        self.refusal: InputError | None = None
        self.references: dict[str, Location] = {}
        self._path, self._text, self._access, self._diagnostics = path, text, access, diagnostics
        self._paths = {self.url_of(path): path}
        self._note_references(path, text)

    @staticmethod
    def url_of(path: Path) -> str:
        return _BASE + quote(Path(os.path.normpath(path.absolute())).as_posix().lstrip("/"))

    def file(self, url: str | None) -> str:
        return str(self._paths.get(url or "", self._path))

    def resolve(self, url: str, public_id: str, context: object) -> object:  # type: ignore[override]
        if url == _SUBSET:
            return self.resolve_string(self.subset, context, base_url=self.url_of(self._path))
        try:
            text = self._external_text(url or "", public_id)
        except InputError as error:
            self.refusal, text = self.refusal or error, ""
        # An empty string would make the parser fall back on its own loader.
        return self.resolve_string((text or " ").encode(), context, base_url=url)

    def _external_text(self, url: str, public_id: str | None) -> str:
        system_id = self._relative(url)
        mention = max(self._text.find(system_id.rpartition("/")[2]), 0)
        referrer = Location(str(self._path), self._text.count("\n", 0, mention) + 1)
        mapped = public_id if public_id and self._access.mapped(public_id) else system_id
        path = self._access.find(mapped, referrer)
        if path is None:
            message = (
                f"{system_id} is missing or remote and is not read; map it to a local file under [catalog]"
            )
            if self.references:
                self._diagnostics.warn(referrer, "missing-dtd", message)
            return ""
        self._paths[url] = path
        text = for_parser(decode_xml(self._access.read(path), str(path), self._diagnostics))
        self._note_references(path, text)
        return text

    def _relative(self, url: str) -> str:
        if not url.startswith(_BASE):
            return url
        here, there = self.url_of(self._path).split("/")[:-1], url.split("/")
        shared = next((i for i, (a, b) in enumerate(zip(here, there, strict=False)) if a != b), len(here))
        return "/".join([".."] * (len(here) - shared) + there[shared:])

    def _note_references(self, path: Path, text: str) -> None:
        for name, offset in entity_references(text):
            if name not in self.references:
                column = offset - text.rfind("\n", 0, offset)
                self.references[name] = Location(str(path), text.count("\n", 0, offset) + 1, column)


def parse_xml(path: Path, access: Access, diagnostics: Diagnostics, keep_comments: bool = False) -> Element:
    """The file's root with entities expanded. Comments and processing instructions go, unless kept."""
    text = for_parser(decode_xml(access.read(path), str(path), diagnostics))
    resolver = _Resolver(path, text, access, diagnostics)
    data, external_id = _with_own_subset(text, bool(resolver.references))
    repairs = 0
    while True:
        # The first declaration of an entity wins, so the fallbacks come after the real DTD.
        names = list(resolver.references)
        real = f"<!ENTITY % bifolium.dtd {external_id}>%bifolium.dtd;" if external_id else ""
        resolver.subset = real + fallback_declarations(names)
        root = _parse(data, resolver.url_of(path), resolver, keep_comments)
        if resolver.refusal:
            raise resolver.refusal
        if not isinstance(root, InputError):
            break
        if left_open := _LEFT_OPEN_IN_P4.search(root.diagnostic.message):
            before, end, after = data.rpartition(b"</TEI.2")
            if before.count(b"\n") + 1 == root.diagnostic.location.line and repairs < 4:
                data, repairs = before + f"</{left_open[1]}>".encode() + end + after, repairs + 1
                message = f"<{left_open[1]}> is never closed and is taken to end with the document; close it"
                diagnostics.warn(Location(str(path), int(left_open[2])), "unclosed-element", message)
                continue
        if len(resolver.references) == len(names):
            raise root
    _warn_of_unknown_entities(root, resolver.references, diagnostics)
    # Marks in our namespace are trusted later, so a source must not bring its own.
    etree.strip_attributes(root, f"{{{BF}}}*")
    etree.strip_tags(root, f"{{{BF}}}*")
    _name_unparsed_entities(root)
    return root


def _with_own_subset(text: str, uses_entities: bool) -> tuple[bytes, str]:
    """Point the document type at our subset, keeping every line number."""
    doctype = _DOCTYPE.match(text)
    if doctype is None:
        return (f'<!DOCTYPE x SYSTEM "{_SUBSET}">{text}' if uses_entities else text).encode(), ""
    external_id = doctype[2] or ""
    ours = f' SYSTEM "{_SUBSET}"' + "\n" * external_id.count("\n")
    return (text[: doctype.end(1)] + ours + text[doctype.end() :]).encode(), external_id


def _parse(data: bytes, url: str, resolver: _Resolver, keep_comments: bool) -> Element | InputError:
    parser = etree.XMLParser(
        encoding="utf-8",
        load_dtd=True,
        no_network=True,
        resolve_entities=True,
        collect_ids=False,
        remove_comments=not keep_comments,
        remove_pis=not keep_comments,
    )
    parser.resolvers.add(resolver)
    try:
        return etree.fromstring(data, parser, base_url=url)
    except etree.XMLSyntaxError as error:
        location = Location(
            resolver.file(error.filename), max(error.lineno or 1, 1), max(error.position[1], 1)
        )
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip()
        for sign, message in _LIMITS.items():
            if sign in cause:
                return InputError(location, message, "limit")
        advice = "write & as &amp;" if "EntityRef" in cause else "correct it here"
        return InputError(location, f"the XML is not well-formed ({cause}); {advice}", "ill-formed")


def _warn_of_unknown_entities(
    root: Element, references: dict[str, Location], diagnostics: Diagnostics
) -> None:
    info = root.getroottree().docinfo
    if not references or info.externalDTD is None:
        return
    declared = {entity.name for entity in info.internalDTD.iterentities()} if info.internalDTD else set()
    for entity in info.externalDTD.iterentities():
        name = str(entity.name)
        is_fallback = name in references and name not in declared and entity.content == fallback_text(name)
        if is_fallback and standard_entity(name) is None:
            message = f"the entity &{name}; is not declared and is shown as written; declare it in a DTD"
            diagnostics.warn(references[name], "unknown-entity", message)


def _name_unparsed_entities(root: Element) -> None:
    """P4 names images through entities: <figure entity="fig1">."""
    dtd = root.getroottree().docinfo.internalDTD
    files = {entity.name: entity.system_url for entity in dtd.iterentities()} if dtd else {}
    if files:
        for figure in root.iterfind(".//{*}figure[@entity]"):
            if url := files.get(figure.get("entity", "")):
                figure.set("url", url)
