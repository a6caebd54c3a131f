"""Look for a stretch along which two versions use like words, without aligning or learning anything."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bifolium.align.segments.content import windows
from bifolium.align.segments.features import VersionFeatures
from bifolium.align.vocabulary import Floats

_BLOCK_LETTERS = 120
_MAX_CELLS = 100_000
# In standard deviations: what each pair of blocks must beat, the most that one may add, and the
# cost of leaving the diagonal.
_TOLL = 0.8
_MAX_GAIN = 4.0
_SIDESTEP = 0.8
_STEPS = ((1, 1), (2, 1), (1, 2))
# What the best streak gains by chance, for each e-fold of the number of places.
_CHANCE = 0.6


class Streak(NamedTuple):
    strength: float
    """Its score, less what the best of so many places reaches by chance."""
    start: tuple[int, int]
    """The segments at which it begins."""
    stop: tuple[int, int]


def best_streak(a: VersionFeatures, b: VersionFeatures) -> Streak:
    """A local alignment (Smith and Waterman) of blocks of equal length, by the features that they share."""
    size = max(_BLOCK_LETTERS, a.lengths.mean(), math.sqrt(a.lengths.sum() / _MAX_CELLS * b.lengths.sum()))
    rows, columns = _blocks(a, size), _blocks(b, size)
    gains = np.minimum(_likeness(a, b, rows, columns), _MAX_GAIN) - _TOLL
    totals = np.zeros((len(rows) + 2, len(columns) + 2))
    for i, row in enumerate(gains, 2):
        aside = np.maximum(totals[i - 2, 1:-1], totals[i - 1, :-2]) - _SIDESTEP
        totals[i, 2:] = np.maximum(np.maximum(totals[i - 1, 1:-1], aside) + row, 0)
    last = divmod(int(totals[2:, 2:].argmax()), len(columns))
    first = _trace_back(totals, last)
    return Streak(
        float(totals.max()) - _CHANCE * math.log(gains.size),
        (rows[first[0]].start, columns[first[1]].start),
        (rows[last[0]].stop, columns[last[1]].stop),
    )


def _trace_back(totals: Floats, last: tuple[int, int]) -> tuple[int, int]:
    """The blocks at which a streak begins. `totals` has two rows and columns of padding."""
    i, j = last
    while True:
        total, p, q = max((totals[i + 2 - p, j + 2 - q] - _SIDESTEP * (p != q), p, q) for p, q in _STEPS)
        if total <= 0:
            return i, j
        i, j = i - p, j - q


def _blocks(text: VersionFeatures, size: float) -> list[range]:
    numbers = (np.cumsum(text.lengths) - text.lengths / 2) // size
    starts = np.flatnonzero(np.diff(numbers, prepend=-1)).tolist()
    return [range(start, stop) for start, stop in pairwise([*starts, len(numbers)])]


def _likeness(a: VersionFeatures, b: VersionFeatures, rows: list[range], columns: list[range]) -> Floats:
    """The correlation of the features of each two blocks, in standard deviations."""
    tables = windows(
        a.features.gather(rows), b.features.gather(columns), range(len(rows)), range(len(columns))
    )
    vectors = []
    for table in (window.counts for window in tables):
        weighted = (table - table.mean(axis=0)) * np.log((len(table) + 1) / table.sum(axis=0))
        vectors.append(weighted / (np.sqrt((weighted**2).sum(axis=1, keepdims=True)) + 1e-6))
    likeness = np.einsum("if,jf->ij", *vectors).astype(np.float64)
    scaled: Floats = ((likeness - likeness.mean()) / (likeness.std() + 1e-6)).round(2)
    return scaled
