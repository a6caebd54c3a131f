"""The order in which the lines of two versions are placed, so that facing pages keep in step."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bifolium.align.chains import rising_chain
from bifolium.books.pdf.layout.model import Line
from bifolium.books.pdf.layout.pagination import Step

# A page does not end inside a row that has at most this many lines in each version.
_SHORT_ROW = 3


class _Meeting(NamedTuple):
    """The lines in which one row begins."""

    left: int
    right: int
    is_level: bool
    """Whether it begins a verse or a paragraph in both versions."""


def steps_of(left: Sequence[Line], right: Sequence[Line]) -> Iterator[Step]:
    """Each version keeps its own order. A passage that stands elsewhere in the other faces what is there."""
    meetings = [*_meetings(left, right), _Meeting(len(left), len(right), True)]
    for start, end in zip([_Meeting(0, 0, True), *meetings], meetings, strict=False):
        own = [list(left[start.left : end.left]), list(right[start.right : end.right])]
        if start.is_level and end.is_level and max(map(len, own)) <= _SHORT_ROW:
            for line in (*own[0][:-1], *own[1][:-1]):
                line.keeps_with_next = True
        if start.is_level and all(own):
            yield own[0][0], own[1][0]
        skipped = start.is_level and all(own)
        shares = [
            (n / len(lines), side, n) for side, lines in enumerate(own) for n in range(skipped, len(lines))
        ]
        for _, side, number in sorted(shares):
            yield (None, own[1][number]) if side else (own[0][number], None)


def _meetings(left: Sequence[Line], right: Sequence[Line]) -> list[_Meeting]:
    on_left, on_right = _row_starts(left), _row_starts(right)
    rows = [row for row in on_left if row in on_right]
    order = {row: position for position, row in enumerate(on_right)}
    meetings: list[_Meeting] = []
    for row in (rows[position] for position in rising_chain([order[row] for row in rows])):
        (first, begins_left), (second, begins_right) = on_left[row], on_right[row]
        if not (begins_left and begins_right):
            _add(meetings, _Meeting(first, second, False))
            continue
        # A heading stands level only with a heading, whatever row it has.
        headings = _headings_at(left, first), _headings_at(right, second)
        if all(headings):
            _add(meetings, _Meeting(headings[0].start, headings[1].start, True))
        if headings[0].stop < len(left) and headings[1].stop < len(right):
            _add(meetings, _Meeting(headings[0].stop, headings[1].stop, True))
    return meetings


def _add(meetings: list[_Meeting], new: _Meeting) -> None:
    """Each meeting lies after the last in both versions. One that is level displaces those that are not."""
    while meetings and (new.left <= meetings[-1].left or new.right <= meetings[-1].right):
        if meetings[-1].is_level or not new.is_level:
            return
        meetings.pop()
    meetings.append(new)


def _row_starts(lines: Sequence[Line]) -> dict[str, tuple[int, bool]]:
    starts: dict[str, tuple[int, bool]] = {}
    for number, line in enumerate(lines):
        for position, row in enumerate(line.values("row")):
            starts.setdefault(row, (number, line.begins_block and not position))
    return starts


def _headings_at(lines: Sequence[Line], number: int) -> range:
    """The lines of the headings that this line is one of, or that stand just before it."""
    start = end = number
    while start and lines[start - 1].is_heading:
        start -= 1
    while end < len(lines) and lines[end].is_heading:
        end += 1
    return range(start, end)
