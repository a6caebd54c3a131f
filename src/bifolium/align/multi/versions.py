"""Alignment of any number of versions: rows of segments, then links between their words."""

from collections.abc import Container, Sequence
from functools import cache
from itertools import combinations

from bifolium._diagnostics import Location
from bifolium.align.model import (
    AlignOptions,
    Row,
    Word,
    WordLink,
    WordPosition,
    check_segment_length,
)
from bifolium.align.multi.builder import RowBuilder, Versions, cell_words, first_version
from bifolium.align.multi.components import Member, connect_row
from bifolium.align.multi.ordering import order_rows
from bifolium.align.segments.divisions import Divisions
from bifolium.align.vocabulary import keys_of
from bifolium.align.words.aligner import align_words

__all__ = ["align_rows", "link_words", "order_rows"]


def align_rows(
    versions: Versions,
    options: AlignOptions,
    fixed: Sequence[Row] = (),
    alone: Container[Row] = (),
    divisions: Sequence[Divisions] = (),
) -> list[Row]:
    """Rows that hold every segment once, in the first version's order.

    The segments of a `fixed` row stay together, and only versions that it does not name may be
    added to it; to one that is also among `alone`, none is. No segment may be in two fixed rows.
    """
    _check_lengths(versions)
    rows = RowBuilder(versions, options, fixed, alone, divisions or [{} for _ in versions])
    # Each version is aligned with all rows so far, so it also matches text that the first version lacks.
    # Those that the editor has aligned come first, to complete the rows around the fixed ones.
    order = sorted(range(len(versions)), key=lambda v: not any(row.cells[v] for row in fixed))
    for place, version in enumerate(order):
        rows.add(version, rivals=() if place else order[1:])
    return rows.rows


def _check_lengths(versions: Versions) -> None:
    for number, version in enumerate(versions, 1):
        for line, segment in enumerate(version, 1):
            check_segment_length(len(segment), Location(f"version {number}", line))


def _cell_places(versions: Versions, row: Row, version: int) -> list[WordPosition]:
    segments = versions[version]
    return [
        WordPosition(version, index, word)
        for index in row.cells[version]
        for word in range(len(segments[index]))
    ]


def link_words(versions: Versions, rows: Sequence[Row], options: AlignOptions) -> list[WordLink]:
    """Links between the words of each row. Words that agree are connected, if not always directly."""
    if not options.word_links:
        return []
    _check_lengths(versions)
    rows = [row for row in rows if sum(map(bool, row.cells)) > 1]
    by_row: list[list[WordLink]] = [[] for _ in rows]
    firsts = [first_version(row) for row in rows]
    # A model is trained for each pair of versions, since their languages may differ.
    for first, other in combinations(range(len(versions)), 2):
        shared = [number for number, row in enumerate(rows) if firsts[number] == first and row.cells[other]]
        pairs = [(cell_words(versions, rows[n], first), cell_words(versions, rows[n], other)) for n in shared]
        for number, links in zip(shared, align_words(pairs, options), strict=True):
            a, b = (_cell_places(versions, rows[number], version) for version in (first, other))
            by_row[number] += [WordLink(a[link.a], b[link.b], link.confidence, link.kind) for link in links]

    @cache
    def keys(word: Word) -> tuple[str, str]:
        return word.form.lower(), keys_of(word.norm or word.form, options.folding).skeleton

    def members(row: Row, version: int) -> list[Member]:
        places = _cell_places(versions, row, version)
        return [Member(place, *keys(versions[version][place.segment][place.word])) for place in places]

    found = []
    for row, first, row_links in zip(rows, firsts, by_row, strict=True):
        others = [version for version, cell in enumerate(row.cells) if cell and version != first]
        found += connect_row([members(row, v) for v in others], row_links) if len(others) > 1 else row_links
    return sorted(found)
