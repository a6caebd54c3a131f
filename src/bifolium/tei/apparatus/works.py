"""The books that readings cite by a pointer into a bibliography outside the edition, such as `bib:Kern`."""

from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import Element, tags, tei


class CitedWorks:
    """Finds the entry of the file's own bibliography that has the same pointer."""

    def __init__(self, source: Source) -> None:
        self._entries: dict[Pointer, list[Element]] = {}
        for entry in source.root.iter(*tags("bibl biblStruct")):
            pointers = [*source.pointers(entry, "corresp"), *source.pointers(entry, "sameAs")]
            for link in entry.iterchildren(*tags("ptr ref")):
                pointers += source.pointers(link, "target")
            for pointer in pointers:
                if source.element_at(pointer) is None:
                    self._entries.setdefault(pointer, []).append(entry)

    def find(self, reading: Element, pointer: Pointer) -> Element | None:
        """Prefers the reading's document, then an entry with a siglum. A mere citation does not count."""
        document = _document_of(reading)
        entries = [one for one in self._entries.get(pointer, []) if one.get("n") or _is_listed(one)]
        return min(
            entries, key=lambda one: (_document_of(one) is not document, not one.get("n")), default=None
        )


def _is_listed(entry: Element) -> bool:
    return next(entry.iterancestors(tei("listBibl")), None) is not None


def _document_of(element: Element) -> Element | None:
    return next(element.iterancestors(*DOCUMENTS), None)
