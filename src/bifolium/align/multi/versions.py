"""Alignment of any number of versions: rows of segments, then links between their words."""

import math
from collections.abc import Container, Sequence
from functools import cache
from itertools import combinations, pairwise

from bifolium._diagnostics import Location
from bifolium.align.model import (
    AlignOptions,
    Row,
    Segment,
    Word,
    WordLink,
    WordPosition,
    check_segment_length,
)
from bifolium.align.multi.components import Member, connect_row
from bifolium.align.multi.ordering import order_rows
from bifolium.align.segments.aligner import align_segments
from bifolium.align.vocabulary import keys_of
from bifolium.align.words.aligner import align_words

__all__ = ["align_rows", "link_words", "order_rows"]

Versions = Sequence[Sequence[Segment]]


def align_rows(
    versions: Versions, options: AlignOptions, fixed: Sequence[Row] = (), alone: Container[Row] = ()
) -> list[Row]:
    """Rows that hold every segment once, in the first version's order.

    The segments of a `fixed` row stay together, and only versions that it does not name may be
    added to it; to one that is also among `alone`, none is. No segment may be in two fixed rows.
    """
    _check_lengths(versions)
    rows = order_rows(fixed)
    settled = {(v, index) for row in fixed for v, cell in enumerate(row.cells) for index in cell}
    # Each version is aligned with all rows so far, so it also matches text that the first version lacks.
    # Those that the editor has aligned come first, to complete the rows around the fixed ones.
    closed = {row.cells for row in fixed if row in alone}
    for version in sorted(range(len(versions)), key=lambda v: not any(row.cells[v] for row in fixed)):
        vacant = [n for n, row in enumerate(rows) if not row.cells[version] and row.cells not in closed]
        rows = order_rows(_add_version(versions, version, rows, vacant, settled, options))
    return rows


def _check_lengths(versions: Versions) -> None:
    for number, version in enumerate(versions, 1):
        for line, segment in enumerate(version, 1):
            check_segment_length(len(segment), Location(f"version {number}", line))


def _add_version(
    versions: Versions,
    version: int,
    rows: list[Row],
    vacant: list[int],
    settled: set[tuple[int, int]],
    options: AlignOptions,
) -> list[Row]:
    """`vacant` numbers the rows that the version may join."""

    def is_fixed(row: Row) -> bool:
        return any((v, cell[0]) in settled for v, cell in enumerate(row.cells) if cell)

    free = [index for index in range(len(versions[version])) if (version, index) not in settled]
    row_breaks = {
        place
        for place, (before, after) in enumerate(pairwise(vacant), 1)
        if after != before + 1
        or not _continues(rows[before], rows[after])
        or (settled and (is_fixed(rows[before]) or is_fixed(rows[after])))
    }
    segment_breaks = {place for place, (before, after) in enumerate(pairwise(free), 1) if after != before + 1}
    beads = align_segments(
        [_cell_words(versions, rows[number], _first_version(rows[number])) for number in vacant],
        [versions[version][index] for index in free],
        options,
        (row_breaks, segment_breaks),
    )

    def joined(parts: list[Row], segments: list[int], confidence: float) -> Row:
        cells = [tuple(index for part in parts for index in part.cells[v]) for v in range(len(versions))]
        cells[version] = tuple(segments)
        return Row(tuple(cells), confidence=min([confidence, *(part.confidence for part in parts)]))

    used_rows = {vacant[place] for bead in beads for place in bead.a}
    used_segments = {place for bead in beads for place in bead.b}
    return [
        *(row for number, row in enumerate(rows) if number not in used_rows),
        *(joined([], [index], 1.0) for place, index in enumerate(free) if place not in used_segments),
        *(
            joined([rows[vacant[p]] for p in bead.a], [free[p] for p in bead.b], _probability(bead.score))
            for bead in beads
        ),
    ]


def _continues(before: Row, after: Row) -> bool:
    """Whether the two rows could be one: they share a version, and its segments are consecutive."""
    shared = [(one, other) for one, other in zip(before.cells, after.cells, strict=True) if one and other]
    return bool(shared) and all(one[-1] + 1 == other[0] for one, other in shared)


def _probability(log_odds: float) -> float:
    return round(0.5 + 0.5 * math.tanh(log_odds / 2), 3)


def _first_version(row: Row) -> int:
    return next(version for version, cell in enumerate(row.cells) if cell)


def _cell_words(versions: Versions, row: Row, version: int) -> list[Word]:
    return [word for index in row.cells[version] for word in versions[version][index]]


def _cell_places(versions: Versions, row: Row, version: int) -> list[WordPosition]:
    segments = versions[version]
    return [
        WordPosition(version, index, word)
        for index in row.cells[version]
        for word in range(len(segments[index]))
    ]


def link_words(versions: Versions, rows: Sequence[Row], options: AlignOptions) -> list[WordLink]:
    """Links between the words of each row. Words that agree are connected, if not always directly."""
    _check_lengths(versions)
    rows = [row for row in rows if sum(map(bool, row.cells)) > 1]
    by_row: list[list[WordLink]] = [[] for _ in rows]
    firsts = [_first_version(row) for row in rows]
    # A model is trained for each pair of versions, since their languages may differ.
    for first, other in combinations(range(len(versions)), 2):
        shared = [number for number, row in enumerate(rows) if firsts[number] == first and row.cells[other]]
        pairs = [
            (_cell_words(versions, rows[n], first), _cell_words(versions, rows[n], other)) for n in shared
        ]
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
