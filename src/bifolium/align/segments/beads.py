"""The best beads, in order, between two runs of segments."""

from collections.abc import Sequence, Set
from itertools import permutations

import numpy as np

from bifolium.align.model import Bead
from bifolium.align.segments.content import Direction, Sample, vocabulary_overlap, windows
from bifolium.align.segments.features import Bags
from bifolium.align.segments.proportions import Proportions
from bifolium.align.vocabulary import Floats, Ints

# A gap costs much to open and little to continue: what is lost or added is usually a passage.
GAP_OPENING = 4.0
_GAP_SEGMENT = 0.5
# The log odds that a segment was replaced by one with other words, and still shares its row.
_REPLACED = -3.0
# The least overlap of the vocabularies of two versions in one language.
_ONE_LANGUAGE = 0.15


class BeadModel:
    """Scores beads by content and proportions, and finds the best path through a window."""

    def __init__(
        self, a: Sample, b: Sample, feature_kinds: Ints, proportions: Proportions, breaks: Sequence[Set[int]]
    ) -> None:
        """No bead reaches across `breaks`: for each version, segments that must start their side."""
        self.features: tuple[Bags, Bags] = a.features, b.features
        self.overlap = overlap = vocabulary_overlap(a.features, b.features, feature_kinds)
        self.is_translation = overlap < _ONE_LANGUAGE
        self._from_a, self._from_b = (
            Direction(a, b, feature_kinds, overlap),
            Direction(b, a, feature_kinds, overlap),
        )
        # A translation may offer no evidence at first; versions in one language must show some.
        # A bonus for each matched segment is equivalent to a penalty for each unmatched one.
        self._bonus = _GAP_SEGMENT * (1 - overlap) * proportions.shapes.sum(axis=1)[:, None, None]
        self._proportions = proportions
        self.shapes = proportions.shapes
        self._unbroken = [
            _unbroken(len(side.lengths), cuts) for side, cuts in zip((a, b), breaks, strict=True)
        ]

    def align(self, rows: range, columns: range, gap_opening: float = GAP_OPENING) -> list[Bead]:
        if not rows or not columns:
            return []
        scores = self._scores(rows, columns)
        path = _best_path(scores + self._bonus, self.shapes, gap_opening)
        beads = []
        for shape, i, j in path:
            p, q = self.shapes[shape].tolist()
            score = float(scores[shape, i - 1, j - 1])
            singles = scores[0, i - p : i, j - q : j]
            # Verses that changed places look like one bead of two and two, or three and three.
            order = _best_order(singles, score) if p == q > 1 else ()
            for x, y in enumerate(order):
                beads.append(
                    Bead(rows[i - p :][x : x + 1], columns[j - q :][y : y + 1], float(singles[x, y]))
                )
            if not order:
                beads.append(Bead(rows[i - p : i], columns[j - q : j], score))
        return beads

    def path_scores(self, rows: range, columns: range) -> Floats:
        """What each bead adds to a path, indexed like `_scores`."""
        scores: Floats = self._scores(rows, columns) + self._bonus
        return scores

    def _scores(self, rows: range, columns: range) -> Floats:
        """Log odds by shape, last segment of the first version, and last segment of the second."""
        p, q = self.shapes.T
        a, b = windows(*self.features, rows, columns)
        content = _sum_runs(self._from_a.scores(a, b, p.max()), p, q)
        # Trying every run of many verses against a paragraph would cost much and tell little.
        if not self._proportions.is_lopsided:
            content = (content + _sum_runs(self._from_b.scores(b, a, q.max()), q, p).transpose(0, 2, 1)) / 2
        content[0] = np.logaddexp(content[0], _REPLACED)
        scores = content + self._proportions.scores(rows, columns)
        row_fits, column_fits = (
            sizes[:, None] <= np.minimum(unbroken[span.start : span.stop], np.arange(len(span)) + 1)
            for sizes, unbroken, span in zip((p, q), self._unbroken, (rows, columns), strict=True)
        )
        # Rounding keeps the last bits of a sum, which differ between processors, from breaking ties.
        return np.where(row_fits[:, :, None] & column_fits[:, None, :], scores.round(2), -np.inf)


def _best_order(singles: Floats, joined: float) -> tuple[int, ...]:
    """The partner of each segment, if matching them one to one is better than joining them."""
    each = range(len(singles))
    best = max(permutations(each), key=lambda order: singles[each, order].sum())
    return best if singles[each, best].min() > 0 and singles[each, best].sum() > joined else ()


def _unbroken(count: int, breaks: Set[int]) -> Ints:
    """For each segment, the size of the longest run without a break that it can end."""
    starts = np.zeros(count, dtype=np.int64)
    starts[sorted(breaks)] = sorted(breaks)
    return np.arange(count) + 1 - np.maximum.accumulate(starts)


def _sum_runs(scores: Floats, sources: Ints, targets: Ints) -> Floats:
    """For each shape, the scores of its number of source segments, summed over its target segments."""
    totals = np.cumsum(scores, axis=2)
    summed = totals[sources - 1]
    for shape, (source, target) in enumerate(zip(sources.tolist(), targets.tolist(), strict=True)):
        summed[shape, :, target:] -= totals[source - 1, :, :-target]
    return summed


def _best_path(scores: Floats, shapes: Ints, gap_opening: float) -> list[tuple[int, int, int]]:
    """Dynamic programming with affine gaps: the shape of each bead and the point where it ends."""
    _, height, width = scores.shape
    top, left = shapes.max(axis=0)
    # The best total at each point, in a table padded so that any shape can look back from anywhere.
    best = np.full((top + height + 1, left + width + 1), -gap_opening)
    best[top, left] = 0
    origins = (top - shapes[:, :1]) * best.shape[1] + left - shapes[:, 1:] + np.arange(1, width + 1)
    ended = np.full((height + 1, width + 1), -np.inf)
    ended[0, 0] = 0
    chosen = np.zeros((height + 1, width + 1), dtype=np.int64)
    so_far = np.zeros(width)
    for i in range(1, height + 1):
        totals = best.take(origins + i * best.shape[1]) + scores[:, i - 1]
        chosen[i, 1:] = totals.argmax(axis=0)
        ended[i, 1:] = row = totals.max(axis=0)
        so_far = np.maximum.accumulate(np.maximum(so_far, row))
        best[top + i, left + 1 :] = np.maximum(row, so_far - gap_opening)

    path = []
    i, j = height, width
    while i and j:
        if ended[i, j] < best[top + i, left + j]:
            i, j = divmod(int(ended[: i + 1, : j + 1].argmax()), j + 1)
            continue
        path.append((int(chosen[i, j]), i, j))
        i, j = i - int(shapes[chosen[i, j], 0]), j - int(shapes[chosen[i, j], 1])
    return path[::-1]
