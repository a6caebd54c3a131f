"""Chooses where lines end: for a whole paragraph at once, as Knuth and Plass do, or line by line."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise

from bifolium.books.pdf.layout.pieces import HYPHEN, SPACE, Piece

# The share of its width by which a space may shrink, and may grow without being noticed.
_SHRINK, _STRETCH = 0.22, 0.55
_LINE_COST, _HYPHEN_COST, _SECOND_HYPHEN_COST = 10, 2500, 6000
# Lines that are looser than this are tried only if there is no other.
_TOLERANCE = 3.0
_WIDEST_SPACE = 5.0


class Breaker:
    def __init__(self, pieces: Sequence[Piece], first_width: float, width: float) -> None:
        """Only the last of the pieces may have to end a line."""
        self._pieces, self._first_width, self._width = pieces, first_width, width
        gaps = [piece.sign_width if piece.joint == SPACE else 0.0 for piece in pieces]
        self._gaps = [0.0, *accumulate(gaps)]
        self._starts = [0.0, *accumulate(piece.width + gap for piece, gap in zip(pieces, gaps, strict=True))]

    def length(self, start: int, end: int) -> float:
        """Of a line with spaces of their natural width."""
        last = self._pieces[end - 1]
        hyphen = last.sign_width if last.joint == HYPHEN else 0.0
        return self._starts[end - 1] - self._starts[start] + last.width + hyphen

    def spaces(self, start: int, end: int) -> float:
        return self._gaps[end - 1] - self._gaps[start]

    def alignment(self, line: range) -> str:
        """Of a line of justified text: "justify", or "start" for the last and for one that would gape."""
        slack = (self._width if line.start else self._first_width) - self.length(line.start, line.stop)
        spaces, is_last = self.spaces(line.start, line.stop), line.stop == len(self._pieces)
        return "justify" if spaces and slack < (0 if is_last else _WIDEST_SPACE * spaces) else "start"

    def first_fit(self) -> list[range]:
        ends = [0]
        while ends[-1] < len(self._pieces):
            ends.append(self._farthest(ends[-1], 0.0))
        return [range(start, end) for start, end in pairwise(ends)]

    def best_fit(self, is_justified: bool, is_balanced: bool = False) -> list[range]:
        """With `is_balanced`, the last line is as long as the others."""
        count = len(self._pieces)
        costs: dict[int, tuple[float, int]] = {0: (0.0, 0)}
        for start in range(count):
            if start not in costs:
                continue
            farthest = self._farthest(start, _SHRINK if is_justified else 0.0)
            for end in range(farthest, start, -1):
                ratio = 0.0 if end == count and not is_balanced else self._ratio(start, end, is_justified)
                if ratio > _TOLERANCE and end < farthest - 1:
                    break
                cost = costs[start][0] + self._cost(start, end, ratio)
                if end not in costs or cost < costs[end][0]:
                    costs[end] = cost, start
        ends = [count]
        while ends[-1]:
            ends.append(costs[ends[-1]][1])
        return [range(start, end) for start, end in pairwise(reversed(ends))]

    def _farthest(self, start: int, shrink: float) -> int:
        """The end of the longest line that fits, and at least one piece."""
        width = self._width if start else self._first_width
        end = min(
            bisect_right(self._starts, self._starts[start] + width * (1 + shrink)) + 1, len(self._pieces)
        )
        while end > start + 1 and self.length(start, end) - shrink * self.spaces(start, end) > width:
            end -= 1
        return end

    def _ratio(self, start: int, end: int, is_justified: bool) -> float:
        """0 for a line that is just full, 1 for one that is noticeably loose or as tight as may be."""
        width = self._width if start else self._first_width
        slack, spaces = width - self.length(start, end), self.spaces(start, end)
        if not is_justified or not spaces:
            return abs(slack) / (width / 8 if spaces else width / 30)
        return slack / (_STRETCH * spaces) if slack >= 0 else -slack / (_SHRINK * spaces)

    def _cost(self, start: int, end: int, ratio: float) -> float:
        cost = (_LINE_COST + 100 * ratio**3) ** 2
        follows_hyphen = start and self._pieces[start - 1].joint == HYPHEN
        if self._pieces[end - 1].joint == HYPHEN:
            cost += _HYPHEN_COST
        if follows_hyphen and (end == len(self._pieces) or self._pieces[end - 1].joint == HYPHEN):
            cost += _SECOND_HYPHEN_COST
        return cost
