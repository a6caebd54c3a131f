"""A link may cite a word of plain text by the id that the build gives it; the word then gets an address."""

from collections.abc import Iterator

from bifolium.site.read.file_context import FileContext
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.marks import ID
from bifolium.tei.names import tags
from bifolium.tei.text.tokens import MADE_ID

_LINKS = tags("ref ptr term gloss")


def _cited_words(source: Source) -> Iterator[Pointer]:
    for link in source.root.iter(*_LINKS):
        if "#w" in link.get("target", ""):
            yield from (one for one in source.pointers(link, "target")[:1] if MADE_ID.fullmatch(one.fragment))


def files_with_cited_words(source: Source) -> set[str]:
    return {pointer.file for pointer in _cited_words(source)}


def address_words(file: FileContext) -> None:
    source = file.source
    for pointer in (pointer for one in (source, *file.companions) for pointer in _cited_words(one)):
        if pointer.file in (source.name, *source.absorbed) and pointer.fragment not in source.ids:
            index = file.tokens.positions.get(pointer.fragment)
            if index is not None:
                file.word_marks.setdefault(index, {})[ID] = pointer.fragment
