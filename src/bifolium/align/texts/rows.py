"""The rows of whole versions: those that the editor gave or stored, and the others around them."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

from bifolium.align.model import AlignOptions, Row, Segment
from bifolium.align.multi.versions import align_rows, order_rows
from bifolium.align.segments.divisions import Divisions
from bifolium.align.texts.decisions import SegmentPosition, segments_of
from bifolium.align.texts.ranges import Correspondence
from bifolium.align.texts.version import Version

T = TypeVar("T", bound=Hashable)
Words = Sequence[Sequence[Segment]]


def components(groups: Iterable[Iterable[T]]) -> dict[T, T]:
    """Map each member to the representative of its connected component (union-find)."""
    leader: dict[T, T] = {}

    def find(member: T) -> T:
        while (above := leader.setdefault(member, member)) != member:
            leader[member] = member = leader[above]
        return member

    for group in groups:
        roots = [find(member) for member in group]
        for root in roots:
            leader[root] = roots[0]
    return {member: find(member) for member in list(leader)}


def divide(version: Version, passages: Sequence[range], new_words: set[int]) -> None:
    """Cut the version where a passage begins or ends. Words added since an export stay in their verse."""
    starts = [tokens.start for tokens in passages]
    if new_words:
        version.divide()
        is_word = version.tokens.is_word

        def follows_only_new_words(start: int) -> bool:
            before = range(version.segments[version.segment_of(start)].start, start)
            return all(token in new_words for token in before if is_word[token])

        starts = [start for start in starts if not follows_only_new_words(start)]
    stops = (_next_word(version, tokens.stop) for tokens in passages)
    version.divide([*starts, *(stop for stop in stops if stop not in new_words)])


def _next_word(version: Version, token: int) -> int:
    while token < version.extent.stop and not version.tokens.is_word[token]:
        token += 1
    return token


def is_coarse(correspondence: Correspondence) -> bool:
    """Two corresponding divisions are too long to be one row."""
    return any(token_range.is_section for token_range in correspondence.ranges)


def finest(correspondences: list[Correspondence]) -> list[Correspondence]:
    """Leave out a statement about a stanza or a chapter if there are others about its verses."""
    spans = sorted(
        {(s.version, s.tokens.start, -s.tokens.stop) for one in correspondences for s in one.ranges}
    )
    outer = {a for a, b in pairwise(spans) if a[0] == b[0] and b[1] < -a[2]}
    return [
        one
        for one in correspondences
        if all((s.version, s.tokens.start, -s.tokens.stop) not in outer for s in one.ranges)
    ]


def segments_in(correspondence: Correspondence, versions: Sequence[Version]) -> list[SegmentPosition]:
    return [
        (number, segment)
        for number, tokens, _, _ in correspondence.ranges
        for version in [versions[number]]
        for segment in range(
            version.segment_of(min(_next_word(version, tokens[0]), tokens[-1])),
            version.segment_of(tokens[-1]) + 1,
        )
    ]


def given_rows(correspondences: Sequence[Correspondence], versions: Sequence[Version]) -> list[Row]:
    groups = [segments_in(one, versions) for one in correspondences]
    leaders = components(groups)
    cells: dict[SegmentPosition, list[list[int]]] = {}
    for (number, segment), leader in sorted(leaders.items()):
        cells.setdefault(leader, [[] for _ in versions])[number].append(segment)
    confidences = {
        leaders[group[0]]: one.confidence for one, group in zip(correspondences, groups, strict=True) if group
    }
    return [Row(tuple(map(tuple, row)), confidence=confidences[leader]) for leader, row in cells.items()]


def refined(section: Row, words: Words, divisions: Sequence[Divisions], options: AlignOptions) -> list[Row]:
    own = [[version[segment] for segment in cell] for version, cell in zip(words, section.cells, strict=True)]
    inner = [
        {place: starts[segment] for place, segment in enumerate(cell) if segment in starts}
        for starts, cell in zip(divisions, section.cells, strict=True)
    ]
    return [
        Row(
            tuple(
                tuple(whole[i] for i in cell) for whole, cell in zip(section.cells, row.cells, strict=True)
            ),
            confidence=row.confidence,
        )
        for row in align_rows(own, replace(options, related=True), divisions=inner)
    ]


def with_new_segments(
    rows: list[Row], words: Mapping[int, Sequence[Segment]], closed: set[Row], options: AlignOptions
) -> list[Row]:
    """Add the segments in `words` that no row has. One may fill a gap at its own place in the text."""
    placed = {segment for row in rows for segment in segments_of(row)}
    new = {v: {s for s in range(len(own)) if (v, s) not in placed} for v, own in words.items()}
    if not rows or not any(new.values()):
        return rows
    rows = order_rows(rows)
    reachable = {row for v, segments in new.items() for row in _gaps_at(rows, v, segments)}
    closed_cells = {row.cells for row in closed}
    alone = {row for row in rows if row not in reachable or row.cells in closed_cells}
    return align_rows([words.get(v, []) for v in range(len(rows[0].cells))], options, rows, alone)


def _gaps_at(rows: Sequence[Row], version: int, new: set[int]) -> list[Row]:
    """The rows that lack the version, in those gaps where it now has `new` segments."""
    found: list[Row] = []
    gap: list[Row] = []
    before = -1
    for row in rows:
        if not (cell := row.cells[version]):
            gap.append(row)
            continue
        if before + 1 in new or cell[0] - 1 in new:
            found += gap
        gap, before = [], cell[-1]
    return found + gap if before + 1 in new else found
