"""A loaded file, and what its pointers mean."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from pathlib import Path

from bifolium._access import Access, is_remote
from bifolium._diagnostics import Diagnostics
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.base_files import BaseFiles
from bifolium.tei.load.pointers import bases
from bifolium.tei.load.pointers.prefixes import Prefixes
from bifolium.tei.load.pointers.schemes import SchemeReader, WrittenText
from bifolium.tei.load.pointers.stream import Edge, Passage
from bifolium.tei.load.pointers.syntax import Pointer as Pointer
from bifolium.tei.load.pointers.syntax import PointerError, read_fragment, split_pointers, unescaped
from bifolium.tei.load.xml_file import load_xml
from bifolium.tei.names import XML_BASE, XML_ID, Element, file_of, locate, with_attribute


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
    written: WrittenText | None = field(default=None, init=False)
    """The tree before it was prepared, if pointer schemes may need it."""
    cited: dict[str, Element | str] = field(default_factory=dict, init=False)
    """Where links with pointer schemes lead: an element, a token's id, or "" for nowhere."""
    unfollowed: set[tuple[Element, str]] = field(default_factory=set, init=False)
    """The attributes whose pointer schemes were reported as leading nowhere."""
    _others: dict[str, Element] = field(default_factory=dict, init=False)
    _names: dict[tuple[str, str], str] = field(default_factory=dict, init=False)

    @cached_property
    def identified(self) -> list[Element]:
        """The elements that have an `xml:id`. Computed once, so later additions are not in it."""
        return with_attribute(self.root, "@xml:id")

    @cached_property
    def ids(self) -> dict[str, Element]:
        """The first element with each `xml:id`, and those that have an alias."""
        first = {element.get(XML_ID, "").strip(): element for element in reversed(self.identified)}
        return first | {alias: element for element, alias in self.aliases.items()}

    @cached_property
    def aliases(self) -> dict[Element, str]:
        """New ids for the elements whose id is also used in an earlier member of the corpus."""
        if self.documents in ([], [self.root]):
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

    @cached_property
    def documents(self) -> list[Element]:
        """The root, and the members of a corpus."""
        return list(self.root.iter(*DOCUMENTS))

    def pointers(self, element: Element, attribute: str) -> list[Pointer]:
        return [self.pointer(element, value) for value in split_pointers(element.get(attribute, ""))]

    def pointer(self, element: Element, value: str) -> Pointer:
        """Read one pointer that stands on `element`, applying `prefixDef` and `xml:base`."""
        value = value if value.startswith("#") else self.prefixes.expand(element, value)
        base = bases.base_of(element) if self._has_bases else ""
        if value.startswith("#"):
            fragment = read_fragment(value[1:] if "(" in value else value[1:].partition("?")[0])
            if not base or not self._base_files.is_meant(element, base, fragment, self.ids.get(fragment)):
                return self._local(element, fragment)
        value = bases.resolve(base, value)
        if is_remote(value):
            return Pointer("", "", value)
        # Editors often leave out the "#".
        if value.startswith(("string-range(", "range(", "xpath(", "match(")) and value.endswith(")"):
            return Pointer(self.name, value)
        path, _, fragment = value.partition("#")
        path, fragment = unescaped(path), read_fragment(fragment)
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
            if pointer.has_scheme and pointer.file == self.name:
                return self._element_by_scheme(element, attribute, pointer)
            target = self.element_at(pointer)
            if target is None and pointer.file == self.name:
                self.warn_dangling(element, attribute, pointer)
            return target
        return None

    def keep_as_written(self) -> None:
        """Call this before the tree is changed, if XPaths or offsets are to be followed into it."""
        self.written = self.written or WrittenText(self.root)

    def scheme_reader(self, holder: Element) -> SchemeReader:
        return SchemeReader(self.written, lambda name: self.ids.get(self._local(holder, name).fragment))

    def passages(self, holder: Element, attribute: str, pointer: Pointer) -> list[Passage]:
        """Follow a pointer scheme into this file, from any file. Failures and guesses are reported."""
        reader = self.scheme_reader(holder)
        try:
            found = reader.passages(pointer.fragment)
        except PointerError as error:
            self.warn_pointer(holder, attribute, pointer, error.kind, str(error))
            return []
        for remark in reader.remarks:
            self.warn_pointer(holder, attribute, pointer, "doubtful-pointer", remark)
        return found

    def _element_by_scheme(self, holder: Element, attribute: str, pointer: Pointer) -> Element | None:
        if (holder, attribute) in self.unfollowed:
            return None
        for passage in self.passages(holder, attribute, pointer)[:1]:
            point = passage.start if attribute == "from" else passage.end
            if not isinstance(point, Edge):
                reason = "names characters where an element is needed; point to an id"
                self.warn_pointer(holder, attribute, pointer, "unknown-pointer", reason)
            elif isinstance(point.element, str):
                self.warn_dangling(holder, attribute, pointer)
            else:
                return point.element
        return None

    def warn_dangling(self, element: Element, attribute: str, pointer: Pointer) -> None:
        self.warn_pointer(element, attribute, pointer, "dangling-pointer", "is not there; correct it")

    def warn_pointer(
        self, element: Element, attribute: str, pointer: Pointer, kind: str, reason: str
    ) -> None:
        is_own = pointer.file == self.name and element.getroottree().getroot() is self.root
        shown = f"#{pointer.fragment}" if is_own else str(pointer)
        self.warn(element, kind, f"@{attribute} points to {shown}, which {reason}")

    def warn(self, element: Element, kind: str, message: str) -> None:
        self.diagnostics.warn(locate(element), kind, message)

    @cached_property
    def prefixes(self) -> Prefixes:
        return Prefixes(self.root, self.diagnostics)

    @cached_property
    def _has_bases(self) -> bool:
        holders = with_attribute(self.root, "@xml:base")
        return any(bases.is_usable(holder.get(XML_BASE, "")) for holder in holders)

    @cached_property
    def _base_files(self) -> BaseFiles:
        return BaseFiles(self.access)


def _member_of(element: Element) -> Element:
    return element if element.tag in DOCUMENTS else next(element.iterancestors(*DOCUMENTS), element)
