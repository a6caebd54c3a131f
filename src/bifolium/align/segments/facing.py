"""Realign the gaps that are probably false: those that face each other, and short ones in a translation."""

from collections.abc import Sequence

import numpy as np

from bifolium.align.model import Bead
from bifolium.align.segments.beads import GAP_OPENING
from bifolium.align.segments.training import Fit
from bifolium.align.segments.windows import fits_window, free_segments, runs

# Added to the cost of a gap, since two versions seldom lack different passages at the same place, and
# to that of a short gap. Less in one language, where a passage with other words is another passage.
_FACING_COST = 12.0
_SHORT_COST = 4.0
_WEIGHT_BY_LIKENESS = (0.3, 0.6), (0.9, 0.2)
_SAMPLE_BEADS = 100
# The factor by which the lengths of two gaps that face each other may differ from those of the beads.
_MAX_DISPROPORTION = 2.5
# Up to this many times the mean length of a bead, a gap is short.
_SHORT = 4
_CONTEXT_BEADS = 6


def close_false_gaps(fit: Fit) -> Fit:
    if not fit.beads:
        return fit
    end = fit.texts.end
    free = free_segments(fit.beads, end)
    lengths = [side.lengths for side in fit.texts.sides]
    usual = [own[~is_free].sum() / len(fit.beads) for own, is_free in zip(lengths, free, strict=True)]
    weight = float(np.interp(_shared_features(fit), *_WEIGHT_BY_LIKENESS))
    done: list[Bead] = []
    for run in [*runs(fit.beads), []]:
        start = (done[-1].a.stop, done[-1].b.stop) if done else (0, 0)
        gaps = list(map(range, start, (run[0].a.start, run[0].b.start) if run else end))
        cost = _extra_cost([own[gap].sum() / one for own, gap, one in zip(lengths, gaps, usual, strict=True)])
        before, after = [[], *runs(done[-_CONTEXT_BEADS:])][-1], run[:_CONTEXT_BEADS]
        rows, columns = _around(gaps, before, after)
        is_in_order = gaps[1].start <= gaps[1].stop and free[1][gaps[1]].all()
        # Before the first bead and after the last, each version may well have matter of its own.
        cost = cost if before and after else cost - 2 * _SHORT_COST
        if cost * weight >= 1 and is_in_order and fits_window(fit.model, rows, columns):
            free[1][gaps[1]] = False
            del done[len(done) - len(before) :]
            done += sorted(
                fit.model.align(rows, columns, GAP_OPENING + cost * weight), key=lambda b: b.a.start
            )
            done += run[len(after) :]
        else:
            done += run
    return fit._replace(beads=done)


def _shared_features(fit: Fit) -> float:
    """The share of a bead's features that both sides have. Unlike the overlap, it suits short texts too."""
    beads = fit.beads[:: len(fit.beads) // _SAMPLE_BEADS + 1]
    a, b = (
        text.features.gather([bead[:2][side] for bead in beads]).codes()
        for side, text in enumerate(fit.texts.sides)
    )
    return 2 * len(np.intersect1d(a, b, assume_unique=True)) / (len(a) + len(b))


def _extra_cost(sizes: Sequence[float]) -> float:
    """`sizes` are those of the gaps in both versions, in beads of mean length."""
    if _MAX_DISPROPORTION * min(sizes) > max(sizes) or 0 < min(sizes) <= max(sizes) <= _SHORT:
        return _FACING_COST
    return _SHORT_COST if 0 < max(sizes) <= _SHORT else 0


def _around(gaps: Sequence[range], before: Sequence[Bead], after: Sequence[Bead]) -> tuple[range, range]:
    starts = (before[0].a.start, before[0].b.start) if before else (gaps[0].start, gaps[1].start)
    stops = (after[-1].a.stop, after[-1].b.stop) if after else (gaps[0].stop, gaps[1].stop)
    return range(starts[0], stops[0]), range(starts[1], stops[1])
