"""Writes into the trees of a book which part is which version, and where each row begins."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from lxml import etree

from bifolium.site.engine.jobs import Context
from bifolium.site.read.layout import TEXTS
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.marks import DATA_ROW, DATA_VERSION, WORD
from bifolium.tei.names import Element, tag_of
from bifolium.tei.pages.parts import parsed, serialised
from bifolium.tei.text.reading import read
from bifolium.tei.text.tokens import Tokens

# A rebuild that only plans the books must not load NumPy.
if TYPE_CHECKING:
    from bifolium.align.texts.alignment import Alignment
    from bifolium.align.texts.version import Version

SIDES = ("left", "right")


def mark_rows(alignment: "Alignment", trees: Sequence[Sequence[str]], context: Context) -> dict[str, str]:
    """`trees` has the store's key for each file of each version. Returns their new keys."""
    by_key: dict[str, Tokens] = {}
    starts: dict[str, dict[int, int]] = {}
    for number, version in enumerate(alignment.versions):
        rows = {
            version.segments[min(row.cells[number])].start: index
            for index, row in enumerate(alignment.rows)
            if row.cells[number]
        }
        for key, fascicle, offset in zip(trees[number], version.fascicles, version.offsets, strict=True):
            if key not in by_key:
                by_key[key] = Tokens(read(parsed(context.fetch(key, str))))
            for element in _scope_in(by_key[key], fascicle):
                element.set(DATA_VERSION, SIDES[number])
            own = range(offset, offset + min(len(fascicle.tokens), len(by_key[key])))
            starts.setdefault(key, {}).update((token - offset, rows[token]) for token in rows if token in own)
    for key, tokens in by_key.items():
        # From the end, which keeps the earlier offsets valid.
        for token, row in sorted(starts[key].items(), reverse=True):
            slot, offset = tokens.reading.slot_at(tokens.starts[token])
            slot.insert(offset, etree.Element(WORD, {DATA_ROW: str(row)}))
    return {key: context.store(serialised(tokens.reading.root)) for key, tokens in by_key.items()}


def _scope_in(tokens: Tokens, version: "Version") -> Iterator[Element]:
    """The book's tree is another copy of the version's, and has the same tokens."""
    root = tokens.reading.root
    alike = (one for one in root.iter(tag_of(version.scope)) if one in tokens.reading.spans)
    scope = next((one for one in alike if tokens.of(one) == version.extent), root)
    is_document = scope is root or scope.tag in DOCUMENTS
    yield from scope.iter(*TEXTS) if is_document else [scope]
