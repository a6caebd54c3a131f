"""Score a bead by the lengths and numbers of its segments, after Gale and Church (1993)."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bifolium.align.model import Bead
from bifolium.align.vocabulary import Floats, Ints

Reals = NDArray[np.floating[Any]]

_MAX_JOINED = 200
_USUAL_JOINED = 4
_MANY = 12
_JOIN_CHANCE = 0.1
_PRIOR_BEADS = 20.0
# The variance of the log of a bead's ratio of lengths, times its letters.
_PRIOR_SCATTER = 4.0
_MIN_VARIANCE = 0.01
_MIN_CHANCE_VARIANCE = 0.05
# Degrees of freedom of Student's distribution: a damaged or padded segment is not ruled out.
_TAILS = 4


class Proportions:
    """The first version is the one with the longer segments."""

    def __init__(self, a: Ints, b: Ints, ratio: float, beads: Sequence[Bead] = ()) -> None:
        """`ratio` is the letters of `b` expected for one of `a`, until there are beads to learn from."""
        self._ends = [np.concatenate([[0], np.cumsum(side)]) for side in (a, b)]
        self._spreads = [(float(side.mean()), float(side.var() / side.mean() ** 2)) for side in (a, b)]
        self._shift, self._scatter = math.log(ratio), _PRIOR_SCATTER
        if beads:
            self._learn_lengths(beads)
        per_segment = math.exp(self._shift) / b.mean()
        most = min(max(math.ceil(1.2 * a.max() * per_segment), _USUAL_JOINED), _MAX_JOINED)
        self.shapes = np.array(
            [(p, q) for p in range(1, _USUAL_JOINED + 1) for q in range(1, most + 1) if _is_possible(p, q)]
        )
        """The numbers of segments that a bead may have on each side."""
        self.is_lopsided = most > _MANY
        self._priors = self._shape_priors(a.mean() * per_segment, beads)

    def _learn_lengths(self, beads: Sequence[Bead]) -> None:
        a = np.array([self._ends[0][bead.a.stop] - self._ends[0][bead.a.start] for bead in beads])
        b = np.array([self._ends[1][bead.b.stop] - self._ends[1][bead.b.start] for bead in beads])
        # A few beads would confirm their own ratio, so they are weighed against equal lengths.
        self._shift = float(np.median(np.log(b / a))) * len(beads) / (len(beads) + 2)
        # The median of the square of a normal variable is 0.455 of its variance.
        scatter = np.median((np.log(b / a) - self._shift) ** 2 * (a + b) / 2) / 0.455
        self._scatter = float(np.average([scatter, _PRIOR_SCATTER], weights=[len(beads), _PRIOR_BEADS]))

    def _shape_priors(self, usual: float, beads: Sequence[Bead]) -> Floats:
        p, q = self.shapes.T
        more = np.maximum(1 - 1 / (usual * np.sqrt(p)), _JOIN_CHANCE)
        expected = _JOIN_CHANCE ** (p - 1) * (1 - more) * more ** (q - 1)
        seen = Counter((len(bead.a), len(bead.b)) for bead in beads)
        counts = _PRIOR_BEADS * expected + [seen[one, other] for one, other in self.shapes.tolist()]
        priors: Floats = np.log(counts / counts.max() + 1e-9)
        return priors

    def scores(self, rows: range, columns: range) -> Floats:
        """Log odds by shape, last segment of the first version, and last segment of the second."""
        a, a_variance, a_chance = (part[:, :, None] for part in self._log_lengths(0, rows))
        b, b_variance, b_chance = (part[:, None, :] for part in self._log_lengths(1, columns))
        # The variance for corresponding segments cannot exceed that for random ones.
        variance = np.minimum(
            _MIN_VARIANCE + 2 * self._scatter / (np.exp(a) + np.exp(b)), a_variance + b_variance
        )
        fit = _log_density(b - (a + self._shift), variance)
        scores: Floats = fit + (self._priors[:, None, None] - a_chance / 2) - b_chance / 2
        return scores

    def _log_lengths(self, side: int, span: range) -> tuple[Reals, Reals, Reals]:
        """The log length of each run of segments, with its variance and log density under chance."""
        sizes = self.shapes[:, side, None]
        stops = np.arange(span.start, span.stop) + 1
        lengths = np.log(self._ends[side][stops] - self._ends[side][np.maximum(stops - sizes, 0)])
        mean, spread = self._spreads[side]
        variance = np.log1p(spread / sizes) + _MIN_CHANCE_VARIANCE
        chance = _log_density(lengths - np.log(mean * sizes) + variance / 2, variance)
        # Single precision makes the logarithms of the whole table several times faster.
        return lengths.astype(np.float32), variance.astype(np.float32), chance


def _is_possible(p: int, q: int) -> bool:
    return p == 1 or p + q <= 6 or (p == 2 and q <= _MANY)


def _log_density(deviation: Reals, variance: Reals) -> Reals:
    density: Reals = -(_TAILS + 1) / 2 * np.log1p(deviation**2 / (_TAILS * variance)) - np.log(variance) / 2
    return density
