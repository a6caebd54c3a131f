"""Place a fragment that a first alignment could not find in a much longer version."""

import numpy as np

from bifolium.align.segments.streak import best_streak
from bifolium.align.segments.training import Fit, train
from bifolium.align.vocabulary import Ints

_MIN_DISPROPORTION = 2.5
# A fit with this score for each segment of the fragment has found it.
_FOUND = 2.0
_MIN_STREAK = 4.0
# A translation may be this much longer than what it translates.
_MAX_GROWTH = 1.4


def place_fragment(fit: Fit, orders: list[Ints]) -> tuple[Fit, list[Ints]]:
    """Align again with only the likeliest part of the longer version. `orders` loses the other segments."""
    ends = [np.concatenate([[0], np.cumsum(side.lengths)]) for side in fit.texts.sides]
    whole = int(ends[1][-1] > ends[0][-1])
    part = 1 - whole
    if ends[whole][-1] < _MIN_DISPROPORTION * ends[part][-1] or fit.score >= _FOUND * min(fit.texts.end):
        return fit, orders
    streak = best_streak(*fit.texts.sides)
    if streak.strength < _MIN_STREAK:
        return fit, orders
    before, after = ends[part][streak.start[part]], ends[part][-1] - ends[part][streak.stop[part]]
    first = ends[whole][streak.start[whole]] - _MAX_GROWTH * before
    last = ends[whole][streak.stop[whole]] + _MAX_GROWTH * after
    kept = np.flatnonzero((ends[whole][1:] >= first) & (ends[whole][:-1] <= last))
    other = train(fit.texts.reordered(whole, kept))
    if other.score <= fit.score:
        return fit, orders
    return other, [order[kept] if side == whole else order for side, order in enumerate(orders)]
