"""A loaded file, and what its pointers mean."""

import posixpath
import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import regex

from bifolium._access import Access, is_remote
from bifolium._diagnostics import Diagnostics
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.xml_file import load_xml
from bifolium.tei.marks import FILE
from bifolium.tei.names import XML_BASE, XML_ID, Element, file_of, locate, tei


class Pointer(NamedTuple):
    """Where a pointer leads: a remote URL, or a file of the source folder and maybe an id in it."""

    file: str
    fragment: str = ""
    url: str = ""

    def __str__(self) -> str:
        return self.url or (f"{self.file}#{self.fragment}" if self.fragment else self.file)


RANGE = re.compile(r"range\(\s*#?([^\s,()]+)\s*,\s*#?([^\s,()]+)\s*\)")


def range_ends(pointer: Pointer) -> list[Pointer]:
    """The two ids of `#range(a,b)`; empty for any other pointer."""
    found = RANGE.fullmatch(pointer.fragment)
    return [Pointer(pointer.file, name) for name in found.groups()] if found else []


@dataclass(eq=False)
class Source:
    """One TEI tree with its includes expanded. It is a copy in memory: the file is never changed."""

    name: str
    """The file name: its path from the source folder."""
    root: Element
    access: Access
    diagnostics: Diagnostics
    absorbed: set[str] = field(default_factory=set)
    """The names of the files whose text was included."""
    _others: dict[str, Element] = field(default_factory=dict, init=False)
    _names: dict[tuple[str, str], str] = field(default_factory=dict, init=False)

    @cached_property
    def identified(self) -> list[Element]:
        """The elements that have an `xml:id`. Computed once, so later additions are not in it."""
        return [element for element in self.root.iter() if element.get(XML_ID) is not None]

    @cached_property
    def ids(self) -> dict[str, Element]:
        """The first element with each `xml:id`, and those that have an alias."""
        first = {element.get(XML_ID, "").strip(): element for element in reversed(self.identified)}
        return first | {alias: element for element, alias in self.aliases.items()}

    @cached_property
    def aliases(self) -> dict[Element, str]:
        """New ids for the elements whose id is also used in an earlier member of the corpus."""
        if next(self.root.iterdescendants(*DOCUMENTS), None) is None:
            return {}
        taken = {element.get(XML_ID, "").strip() for element in self.identified}
        owners: dict[str, set[Element]] = {}
        found = {}
        for element in self.identified:
            own, member = element.get(XML_ID, "").strip(), _member_of(element)
            earlier = owners.setdefault(own, set())
            if earlier and member not in earlier:
                alias = next(name for n in count(len(earlier) + 1) if (name := f"{own}-{n}") not in taken)
                taken.add(alias)
                found[element] = alias
            earlier.add(member)
        return found

    @cached_property
    def _alias_by_scope(self) -> dict[tuple[Element | str, str], str]:
        """The alias that an id means in a member, or in the member's file."""
        found: dict[tuple[Element | str, str], str] = {}
        for element, alias in self.aliases.items():
            own = element.get(XML_ID, "").strip()
            found[_member_of(element), own] = alias
            if file_of(element) != file_of(self.ids[own]):
                found.setdefault((self.access.name_of(file_of(element)), own), alias)
        return found

    def _local(self, element: Element, name: str) -> Pointer:
        return Pointer(
            self.name, self._alias_by_scope.get((_member_of(element), name), name) if self.aliases else name
        )

    @property
    def documents(self) -> list[Element]:
        """The root, and the members of a corpus."""
        return list(self.root.iter(*DOCUMENTS))

    def pointers(self, element: Element, attribute: str) -> list[Pointer]:
        return [self.pointer(element, value) for value in element.get(attribute, "").split()]

    def pointer(self, element: Element, value: str) -> Pointer:
        """Read one pointer that stands on `element`, applying `prefixDef` and `xml:base`."""
        if value.startswith("#") and not self._has_bases:
            return self._local(element, _unescaped(value[1:].partition("?")[0]))
        value = self._rebased(element, self._expanded(value))
        if is_remote(value):
            return Pointer("", "", value)
        path, _, fragment = map(_unescaped, value.partition("#"))
        # Editors often leave out the "#".
        if not path or (not fragment and path in self.ids):
            return self._local(element, fragment or path)
        key = file_of(element), path
        if (name := self._names.get(key)) is None:
            name = self._names[key] = self.access.name_of(
                Path(key[0]).parent / path.replace("\\", "/").lstrip("/")
            )
        if name in self.absorbed and fragment:
            return Pointer(self.name, self._alias_by_scope.get((name, fragment), fragment))
        return Pointer(name, fragment)

    def files_named_by(self, kinds: frozenset[str], attribute: str) -> dict[str, Element]:
        """The roots of the other files that such elements point into, such as a shared list of witnesses."""
        holders = {element.get(attribute, ""): element for element in self.root.iter(*kinds)}
        pointers = {
            p.file: one for one in holders.values() for p in self.pointers(one, attribute) if p.fragment
        }
        for name in pointers.keys() - {self.name, *self._others}:
            path = self.access.path_of(name)
            if self.access.exists(path, locate(pointers[name])):
                self._others[name] = load_xml(path, self.diagnostics, self.access)
        return {name: self._others[name] for name in pointers if name in self._others}

    def element_at(self, pointer: Pointer) -> Element | None:
        return self.ids.get(pointer.fragment) if pointer.file == self.name else None

    def local_target(self, element: Element, attribute: str) -> Element | None:
        """The element of this file that the attribute's first pointer names; a dangling one is reported."""
        for pointer in self.pointers(element, attribute)[:1]:
            if ends := range_ends(pointer):
                pointer = ends[0 if attribute == "from" else -1]
            target = self.element_at(pointer)
            if target is None and pointer.file == self.name:
                self.warn_dangling(element, attribute, pointer)
            return target
        return None

    def warn_dangling(self, element: Element, attribute: str, pointer: Pointer) -> None:
        shown = f"#{pointer.fragment}" if pointer.file == self.name else str(pointer)
        self.warn(
            element, "dangling-pointer", f"@{attribute} points to {shown}, which is not there; correct it"
        )

    def warn(self, element: Element, kind: str, message: str) -> None:
        self.diagnostics.warn(locate(element), kind, message)

    @cached_property
    def _has_bases(self) -> bool:
        return any(map(_names_a_file, self.root.xpath("//@xml:base", smart_strings=False)))

    def _rebased(self, element: Element, value: str) -> str:
        if self._has_bases:
            for node in (element, *element.iterancestors()):
                base = node.get(XML_BASE, "")
                if _names_a_file(base) and not is_remote(value):
                    if not value.startswith("#"):
                        value = posixpath.join(posixpath.dirname(base), value)
                    elif value[1:] not in self.ids or base.endswith((".xml", ".tei", ".txt")):
                        value = base + value
                if node.get(FILE):
                    break
        return value

    @cached_property
    def _prefixes(self) -> dict[str, list[Element]]:
        found: dict[str, list[Element]] = {}
        for definition in self.root.iter(tei("prefixDef")):
            found.setdefault(definition.get("ident", ""), []).append(definition)
        return found

    def _expanded(self, value: str) -> str:
        prefix, colon, rest = value.partition(":")
        for definition in self._prefixes.get(prefix, []) if colon else []:
            try:
                match = regex.fullmatch(definition.get("matchPattern", "(.*)"), rest, timeout=1)
            except (regex.error, TimeoutError):
                self._prefixes[prefix].remove(definition)
                self.warn(definition, "bad-prefix", "@matchPattern is not a usable expression; correct it")
                break
            if match:
                groups = [match[0], *match.groups(""), *[""] * 9]
                pattern = definition.get("replacementPattern", "")
                return re.sub(r"\$(\d)", lambda number: groups[int(number[1])], pattern)  # noqa: B023
        return value


def _member_of(element: Element) -> Element:
    return element if element.tag in DOCUMENTS else next(element.iterancestors(*DOCUMENTS), element)


def _unescaped(text: str) -> str:
    """An escaped control character stays escaped: neither XML nor a file name can hold it."""
    return unquote(re.sub("(?i)%(?=[01][0-9a-f]|ef%bf%b[ef])", "%25", text)) if "%" in text else text


def _names_a_file(base: str) -> bool:
    """Some editions keep citation URNs in `xml:base`, which name no file."""
    return bool(base) and not base.startswith("urn:")
