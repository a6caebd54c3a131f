"""Resolve the pointers of annotations in the text, its companions and the libraries that they name."""

from collections.abc import Sequence
from pathlib import Path

from bifolium._diagnostics import InputError
from bifolium.tei.load.pointers.syntax import read_fragment, split_pointers
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.load.xml_file import load_xml
from bifolium.tei.names import XML_BASE, Element, local_name, locate, tei


class AnnotationResolver:
    """Follows pointers from any of its files, and opens further files when they are first needed."""

    def __init__(self, source: Source, companions: Sequence[Source] = ()) -> None:
        self.source = source
        self._files: dict[str, Source | None] = {
            name: one for one in (*companions, source) for name in (*one.absorbed, one.name)
        }
        self._by_root = {one.root: one for one in (*companions, source)}
        self._named: dict[tuple[Element | None, str], str] = {}

    def source_of(self, element: Element) -> Source:
        return self._by_root.get(element.getroottree().getroot(), self.source)

    def pointer(self, element: Element, value: str) -> Pointer:
        """Like `Source.pointer`, but quick for the thousands of neighbours that point into one file."""
        path, mark, fragment = value.partition("#")
        if not (path and mark) or ":" in path or element.get(XML_BASE):
            return self.source_of(element).pointer(element, value)
        key = (element.getparent(), path)
        if key not in self._named:
            pointer = self.source_of(element).pointer(element, value)
            if pointer.url:
                return pointer
            self._named[key] = pointer.file
        return Pointer(self._named[key], read_fragment(fragment))

    def is_into_text(self, pointer: Pointer) -> bool:
        return self._files.get(pointer.file) is self.source

    def element_at(self, pointer: Pointer, referrer: Element) -> Element | None:
        file = self.file(pointer, referrer) if pointer.fragment or pointer.url else None
        fragment = pointer.url.partition("#")[2] if pointer.url else pointer.fragment
        return file.ids.get(fragment) if file else None

    def targets(self, element: Element, attribute: str) -> list[Element]:
        """The elements that an attribute names. A dangling pointer is reported."""
        found = []
        for value in split_pointers(element.get(attribute, "")):
            pointer = self.pointer(element, value)
            if (target := self.element_at(pointer, element)) is not None:
                found.append(target)
            elif not pointer.url:
                self.warn_dangling(element, attribute, pointer)
        return found

    def file(self, pointer: Pointer, referrer: Element) -> Source | None:
        """None if the file is missing, or remote and not in the configuration's catalogue."""
        name = pointer.url.partition("#")[0] or pointer.file
        if name not in self._files:
            path = self.path_of(pointer, referrer)
            try:
                self._files[name] = self._open(path) if path else None
            except InputError as error:
                # The text can still be published without this file's annotations.
                self.source.diagnostics.add(error.diagnostic)
                self._files[name] = None
        return self._files[name]

    def path_of(self, pointer: Pointer, referrer: Element) -> Path | None:
        """The file that the pointer leads into, if it is there and may be read."""
        access = self.source.access
        path = access.mapped(pointer.url.partition("#")[0]) if pointer.url else access.path_of(pointer.file)
        try:
            return path if path and access.exists(path, locate(referrer)) else None
        except InputError as refusal:
            self.source.warn(referrer, refusal.diagnostic.kind, refusal.diagnostic.message)
            return None

    def _open(self, path: Path) -> Source | None:
        access, diagnostics = self.source.access, self.source.diagnostics
        if not access.read(path)[:200].lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"<"):
            return None
        root = load_xml(path, diagnostics, access)
        # The `teifsd` of 2005 has no namespace.
        for element in list(root.iter("{}*")):
            element.tag = tei(local_name(element))
        opened = self._by_root[root] = Source(access.name_of(path), root, access, diagnostics)
        self._files.setdefault(opened.name, opened)
        return opened

    def warn_dangling(self, element: Element, attribute: str, pointer: Pointer) -> None:
        self.source_of(element).warn_dangling(element, attribute, pointer)
