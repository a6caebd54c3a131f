"""Joining, splitting and confirming rows, and moving segments between them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_

from bifolium.align.model import AlignOptions, Row, WordLink, WordPosition
from bifolium.align.multi.versions import link_words, order_rows
from bifolium.align.texts.correcting.words import word_groups
from bifolium.align.texts.decisions import (
    LinkedRow,
    SegmentPosition,
    WordGroups,
    WordPair,
    linked_rows,
    row_numbers,
    segments_of,
)
from bifolium.align.texts.rows import Words

# The word model learns from this many words of the rows on each side of a changed one.
_CONTEXT_WORDS = 1000


class DividedLinkError(Exception):
    """The change would put two words that the editor linked into different rows."""

    def __init__(self, pair: WordPair) -> None:
        super().__init__(pair)
        self.pair = pair


def confirm(row: LinkedRow, is_confirmed: bool) -> LinkedRow:
    confirmed = frozenset(segments_of(row.row) if is_confirmed else ())
    return replace(row, decisions=replace(row.decisions, confirmed=confirmed))


def second_half(row: LinkedRow, first: SegmentPosition) -> set[SegmentPosition]:
    """The segments of a new row that begins with `first`. Other cells are cut where fewest links break."""
    version, start = first
    own = row.row.cells[version]
    half = {(version, segment) for segment in own if segment >= start}
    if start == own[0]:
        return half
    groups = word_groups(row)
    votes: Counter[SegmentPosition] = Counter()
    for word in {word for link in row.links for word in (link.a, link.b) if word.version == version}:
        for partner in groups.of(word):
            votes[partner[:2]] += 1 if word[:2] in half else -1
    for other, cell in enumerate(row.row.cells):
        if other != version:
            gains = [sum(votes[other, segment] for segment in cell[cut:]) for cut in range(len(cell) + 1)]
            # Where the links do not tell, the cell is cut in the same proportion.
            share = len(cell) * own.index(start) / len(own)
            _, _, cut = max((gain, -abs(cut - share), cut) for cut, gain in enumerate(gains))
            half.update((other, segment) for segment in cell[cut:])
    return half


def rearrange(
    rows: Sequence[LinkedRow],
    changed: Sequence[int],
    parts: Iterable[Iterable[SegmentPosition]],
    words: Words,
    options: AlignOptions,
) -> list[LinkedRow]:
    """All rows, after the segments of the `changed` ones were dealt out into new rows, one for each part."""
    old = [rows[number] for number in changed]
    new = [row for part in parts if any((row := _row_of(set(part), len(words))).cells)]
    before, after = row_numbers(one.row for one in old), row_numbers(new)
    decisions = reduce(or_, (one.decisions for one in old))

    def stays(link: WordLink) -> bool:
        a, b = link.a[:2], link.b[:2]
        if before.get(b) != before[a]:
            return True
        if after[a] != after[b]:
            if link[:2] in decisions.linked:
                raise DividedLinkError((link.a, link.b))
            return False
        # In a cell that has gained a segment, a word may now have a better partner.
        was, now = old[before[a]].row.cells, new[after[a]].cells
        return decisions.includes_link(link) or all(set(now[v]) <= set(was[v]) for v in (a[0], b[0]))

    def settled_in(word: WordPosition) -> int | None:
        return before.get(word[:2]) if decisions.has_checked(word[:2]) else None

    groups = WordGroups(decisions.unlinked, settled_in)
    links = groups.add_stated([link for one in old for link in one.links if stays(link)])
    computed = link_words(words, [*new, *_context(rows, changed, words)], options)
    links += groups.add_computed((link for link in computed if link.a[:2] in after), links)
    decided = replace(
        decisions, arranged=frozenset(after), confirmed=frozenset(), kept=decisions.kept | decisions.confirmed
    )
    others = (row for number, row in enumerate(rows) if number not in changed)
    return _ordered([*others, *linked_rows(new, links, decided)])


def _row_of(segments: set[SegmentPosition], versions: int) -> Row:
    return Row(tuple(tuple(sorted(s for v, s in segments if v == version)) for version in range(versions)))


def _context(rows: Sequence[LinkedRow], changed: Sequence[int], words: Words) -> list[Row]:
    found = []
    for side in (range(changed[-1] - 1, -1, -1), range(changed[-1] + 1, len(rows))):
        count = 0
        for row in (rows[number].row for number in side if number not in changed):
            count += sum(len(words[version][segment]) for version, segment in segments_of(row))
            if count > _CONTEXT_WORDS:
                break
            found.append(row)
    return found


def _ordered(rows: Sequence[LinkedRow]) -> list[LinkedRow]:
    """In the order that a build gives them. An unchanged row stays the same object."""
    by_cells = {one.row.cells: one for one in rows}
    return [
        one if (one := by_cells[row.cells]).row == row else replace(one, row=row)
        for row in order_rows([one.row for one in rows])
    ]
