"""The hidden Markov model of word order (Vogel, Ney and Tillmann, 1996), on many pairs at once.

Each target word comes from one source word or from none, and the source position jumps from one
target word to the next. The lengths of the jumps are learnt, so witnesses that keep the same order
and translations that do not are served by one model.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bifolium.align.vocabulary import Floats, Ints

UNLINKED = 0.3
# Longer jumps than this are all equally likely.
_REACH = 12
_PRIOR_JUMPS = 30.0
_BATCH_CELLS = 200_000


class Side(NamedTuple):
    """One side of each pair: its number of words, and the step in the list of cells to its next word."""

    lengths: Ints
    strides: Ints


class _Batch(NamedTuple):
    cells: Ints
    """Indexed by target word, pair and source position; -1 where a shorter pair is padded."""
    sources: Ints
    targets: Ints


class WordOrder:
    """One direction of the model. A cell is a source word with a target word of the same pair."""

    def __init__(self, first_cells: Ints, source: Side, target: Side) -> None:
        self._batches = list(_batches(first_cells, source, target))
        offsets = np.arange(-_REACH, _REACH + 1)
        prior = 1 / (1 + np.abs(offsets - 1)) ** 2.0 * np.where(offsets > 0, 1.0, 0.5)
        self._prior: Floats = _PRIOR_JUMPS * prior / prior.sum()
        self._jumps = self._prior

    def posteriors(self, ratios: Floats) -> Floats:
        """The probability of a link in each cell, given its likelihood ratio. Learns the jumps."""
        padded = np.append(ratios, 0.0)
        found = np.zeros_like(padded)
        counts = self._prior.copy()
        for batch in self._batches:
            # Position 0 is the start of the source, and the position after its last word is its end.
            positions = np.arange(batch.cells.shape[2])
            kinds = np.clip(positions - positions[:, None], -_REACH, _REACH) + _REACH
            far = max(1.0, len(positions) / 2 - _REACH)
            weights = self._jumps[kinds] / np.where(kinds % (2 * _REACH), 1.0, far)
            found[batch.cells], jumps = _forward_backward(padded[batch.cells], weights, batch)
            counts += np.bincount(kinds.ravel(), jumps.ravel(), len(counts))
        self._jumps = counts
        return found[:-1]


def _batches(first_cells: Ints, source: Side, target: Side) -> Iterator[_Batch]:
    """Pairs of about one size together, so that little is spent on padding."""
    size = (np.log2(source.lengths + 3) * 2).astype(np.int64) * 64 + np.log2(target.lengths + 3).astype(
        np.int64
    )
    for one in np.unique(size):
        alike = np.flatnonzero(size == one)
        rows, columns = target.lengths[alike].max(), source.lengths[alike].max() + 2
        for pairs in np.array_split(alike, min(len(alike), 1 + len(alike) * rows * columns // _BATCH_CELLS)):
            j, i = np.arange(rows)[:, None, None], np.arange(columns) - 1
            column = pairs[:, None]
            cells = first_cells[column] + i * source.strides[column] + j * target.strides[column]
            real = (i >= 0) & (i < source.lengths[column]) & (j < target.lengths[column])
            yield _Batch(np.where(real, cells, -1), source.lengths[pairs], target.lengths[pairs])


def _forward_backward(ratios: Floats, weights: Floats, batch: _Batch) -> tuple[Floats, Floats]:
    """The posterior of each link, and the expected number of jumps between each two positions."""
    steps, pairs, width = ratios.shape
    positions = np.arange(width)
    reachable = (positions > 0) & (positions <= batch.sources[:, None] + 1)
    leaving = (1 - UNLINKED) / (reachable @ weights.T)
    # An unlinked word keeps the position; so does padding, with certainty.
    staying = np.where(np.arange(steps)[:, None] < batch.targets, UNLINKED, 1.0)[:, :, None]

    departures, arrivals = np.empty_like(ratios), np.empty_like(ratios)
    scales = np.empty((steps, pairs, 1))
    forward = np.zeros((pairs, width))
    forward[:, 0] = 1
    for step in range(steps):
        departures[step] = forward * leaving
        arrivals[step] = (departures[step] @ weights) * ratios[step]
        forward = arrivals[step] + forward * staying[step]
        scales[step] = forward.sum(axis=1, keepdims=True)
        forward /= scales[step]

    backward = leaving * weights.T[batch.sources + 1]
    backward /= (forward * backward).sum(axis=1, keepdims=True)
    for step in reversed(range(steps)):
        backward /= scales[step]
        arrivals[step] *= backward
        ratios[step] *= backward
        backward = leaving * (ratios[step] @ weights.T) + backward * staying[step]
    return arrivals, weights * (departures.reshape(-1, width).T @ ratios.reshape(-1, width))
