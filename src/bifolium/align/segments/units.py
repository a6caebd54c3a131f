"""Drop empty segments and split long ones, then map the beads back to the original segments."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence, Set
from itertools import pairwise

import numpy as np

from bifolium.align.model import Bead, Segment

# In segments of the other version: a segment is cut if it is longer than the first number, and is
# either rare in its own version or longer than the second.
_NEVER_CUT = 8
_ALWAYS_CUT = 100


def letters(segments: Sequence[Segment]) -> list[int]:
    """The length of each segment that has words."""
    return [len("".join([word.form for word in segment])) + len(segment) for segment in segments if segment]


def longest_unit(coarse: Sequence[int], fine: Sequence[int]) -> float:
    """The length in letters above which a segment of the coarser version is split."""
    usual = float(np.mean(fine))
    return float(np.clip(1.3 * np.quantile(coarse, 0.99), _NEVER_CUT * usual, _ALWAYS_CUT * usual))


class Units:
    """The segments of one version without the empty ones, and with the long ones split."""

    def __init__(self, segments: Sequence[Segment], breaks: Set[int], longest: float = math.inf) -> None:
        self.segments: list[Segment] = []
        self._origins: list[int] = []
        filled = (index for index, segment in enumerate(segments) if segment)
        for index, length in zip(filled, letters(segments), strict=True):
            segment = segments[index]
            size = math.ceil(len(segment) / (1 + length // longest))
            for start in range(0, len(segment), size):
                self.segments.append(segment[start : start + size])
                self._origins.append(index)
        self.breaks = {self.first_from(index) for index in breaks} - {len(self.segments)}

    def first_from(self, index: int) -> int:
        """The first unit of this segment, or of the next one that has words."""
        return bisect_left(self._origins, index)

    def origin(self, span: range) -> range:
        return range(self._origins[span.start], self._origins[span.stop - 1] + 1) if span else range(0)


def merge_split_segments(beads: Sequence[Bead], breaks: Set[int]) -> list[Bead]:
    """One bead for the parts of a segment of the first version that was cut.

    If its parts match segments that are not adjacent, only the best-scored run is kept.
    """
    obstacles = sorted({*breaks, *(bead.b.start for bead in beads)})
    stretches: list[Bead] = []
    for bead in beads:
        last = stretches[-1] if stretches else None
        if (
            last
            and last.a.stop > bead.a.start
            and last.b.stop <= bead.b.start
            and bead.b.start not in breaks
            and obstacles[bisect_left(obstacles, last.b.stop)] == bead.b.start
        ):
            spans = range(last.a.start, bead.a.stop), range(last.b.start, bead.b.stop)
            stretches[-1] = Bead(*spans, last.score + bead.score, min(last.evidence, bead.evidence))
        else:
            stretches.append(bead)
    taken: set[int] = set()
    kept = []
    for bead in sorted(stretches, key=lambda bead: -bead.score):
        if taken.isdisjoint(bead.a):
            taken.update(bead.a)
            kept.append(bead)
    return sorted(kept, key=lambda bead: bead.a.start)


def pair_empty_segments(beads: Sequence[Bead], a: Sequence[Segment], b: Sequence[Segment]) -> Iterator[Bead]:
    """Pair empty segments, such as illegible verses, by position in gaps of equal size."""
    taken = {index for bead in beads for index in bead.b}
    start, end = Bead(range(0), range(0), 0), Bead(range(len(a), len(a)), range(len(b), len(b)), 0)
    for before, after in pairwise([start, *beads, end]):
        rows, columns = range(before.a.stop, after.a.start), range(before.b.stop, after.b.start)
        if len(rows) == len(columns) and taken.isdisjoint(columns):
            taken.update(columns)
            for i, j in zip(rows, columns, strict=True):
                if not a[i] or not b[j]:
                    yield Bead(range(i, i + 1), range(j, j + 1), 0.0)
