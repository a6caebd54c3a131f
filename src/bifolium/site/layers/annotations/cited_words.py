"""Gives an HTML id to each untagged word that a link cites by its token id, such as `#w4`."""

from collections.abc import Iterator

from bifolium.site.read.file_context import FileContext
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.marks import ID
from bifolium.tei.names import Element, locate, tags
from bifolium.tei.prepare.renumbering import warn_if_renumbered
from bifolium.tei.text.tokens import MADE_ID

_LINKS = tags("ref ptr term gloss")


def _cited_words(source: Source) -> Iterator[tuple[Element, Pointer]]:
    for link in source.root.iter(*_LINKS):
        if "#w" in link.get("target", ""):
            for pointer in source.pointers(link, "target")[:1]:
                if MADE_ID.fullmatch(pointer.fragment):
                    yield link, pointer


def files_with_cited_words(source: Source) -> set[str]:
    return {pointer.file for _, pointer in _cited_words(source)}


def give_ids_to_cited_words(file: FileContext) -> None:
    source = file.source
    by_scheme = [Pointer(source.name, name) for name in source.cited.values() if isinstance(name, str)]
    by_id = [cited for citing in (source, *file.companions) for cited in _cited_words(citing)]
    for link, pointer in by_id:
        if pointer.file in (source.name, *source.absorbed):
            warn_if_renumbered(source, file.tokens, pointer.fragment, locate(link))
    for pointer in [pointer for _, pointer in by_id] + by_scheme:
        if pointer.file in (source.name, *source.absorbed) and pointer.fragment not in source.ids:
            index = file.tokens.positions.get(pointer.fragment)
            if index is not None:
                file.word_marks.setdefault(index, {})[ID] = pointer.fragment
