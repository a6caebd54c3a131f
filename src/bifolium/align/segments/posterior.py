"""The probability of each bead over all the paths through a window (forward-backward)."""

import numpy as np

from bifolium.align.vocabulary import Floats, Ints


def bead_probabilities(scores: Floats, shapes: Ints, gap_opening: float) -> Floats:
    """Indexed like `scores`: by shape, last segment of the first version, and last of the second."""
    _, height, width = scores.shape
    fitting = [(shape, p, q) for shape, (p, q) in enumerate(shapes.tolist()) if p <= height and q <= width]
    backwards = np.full_like(scores, -np.inf)
    for shape, p, q in fitting:
        backwards[shape, p - 1 :, q - 1 :] = scores[shape, p - 1 :, q - 1 :][::-1, ::-1]
    before = _totals(scores, shapes, gap_opening)
    after = _totals(backwards, shapes, gap_opening)[::-1, ::-1]
    logs = np.full_like(scores, -np.inf)
    for shape, p, q in fitting:
        logs[shape, p - 1 :, q - 1 :] = before[:-p, :-q] + after[p:, q:]
    probabilities: Floats = np.exp(logs + scores - before[-1, -1])
    return probabilities


def _totals(scores: Floats, shapes: Ints, gap_opening: float) -> Floats:
    """For each point, the log of the summed weights of the paths that reach it."""
    _, height, width = scores.shape
    top, left = shapes.max(axis=0)
    # Padded so that any shape can look back from anywhere.
    totals = np.full((top + height + 1, left + width + 1), -gap_opening)
    totals[top, left] = 0
    origins = (top - shapes[:, :1]) * totals.shape[1] + left - shapes[:, 1:] + np.arange(1, width + 1)
    so_far = np.zeros(width)
    for i in range(1, height + 1):
        ended = np.logaddexp.reduce(totals.take(origins + i * totals.shape[1]) + scores[:, i - 1])
        so_far = np.logaddexp(so_far, np.logaddexp.accumulate(ended))
        # `so_far` includes the paths that end here without a gap, so they are not counted twice.
        totals[top + i, left + 1 :] = np.logaddexp(
            ended + np.log1p(-np.exp(-gap_opening)), so_far - gap_opening
        )
    return totals[top:, left:]
