"""Gather what speaks for and against each bead, and each segment's being without a partner."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from bifolium.align.model import Bead
from bifolium.align.segments.beads import GAP_OPENING
from bifolium.align.segments.confidence import BeadEvidence, GapEvidence
from bifolium.align.segments.posterior import bead_probabilities
from bifolium.align.segments.training import Fit
from bifolium.align.segments.windows import Free, fits_window, free_around, free_segments, runs
from bifolium.align.vocabulary import Floats

# One segment against one, with this score and like neighbours, needs no comparison with other paths.
_PLAIN_SCORE = 5.0
_WINDOW_BEADS = 16
_CONTEXT_BEADS = 2
# How many segments of a gap a window takes in.
_GAP_REACH = 6
# The features of a bead are not independent, so its score overstates the odds.
_TEMPERATURE = 1.5
_MAX_LOG_ODDS = 6.0
# Beyond this, a higher score or a longer gap makes a row no surer.
_MAX_LOG = 4.0
_MIN_CLARITY = -3.0
# The number of beads each way among which gaps and moves are counted.
_NEIGHBOURHOOD = 20


def with_evidence(fit: Fit) -> list[Bead]:
    """The beads with their evidence, followed by a one-sided bead for each segment that is in none."""
    free = free_segments(fit.beads, fit.texts.end)
    if not fit.beads:
        return [gap for side in (0, 1) for gap in _gaps(fit, side, free, _MIN_CLARITY)]
    all_runs = list(runs(fit.beads))
    paths = [_log_odds(one) for run in all_runs for one in _probabilities(fit, run, free)]
    run_scores = [_signed_log(sum(bead.score for bead in run)) for run in all_runs]
    joined = [float(len(bead.a) + len(bead.b) > 2) for bead in fit.beads]
    seams = [
        float(number > 0 and place == 0) for number, run in enumerate(all_runs) for place in range(len(run))
    ]
    evidence = map(
        BeadEvidence,
        paths,
        np.repeat(np.minimum(run_scores, _MAX_LOG), list(map(len, all_runs))).tolist(),
        joined,
        np.log1p(_nearby(seams)).tolist(),
    )
    clarity = max(sum(paths) / len(paths) - _MAX_LOG_ODDS, _MIN_CLARITY)
    return [
        *(bead._replace(evidence=own) for bead, own in zip(fit.beads, evidence, strict=True)),
        *(gap for side in (0, 1) for gap in _gaps(fit, side, free, clarity)),
    ]


def _nearby(values: Sequence[float]) -> Floats:
    """For each bead, the sum over its neighbourhood."""
    return np.convolve(values, np.ones(2 * _NEIGHBOURHOOD + 1))[_NEIGHBOURHOOD:-_NEIGHBOURHOOD]


def _probabilities(fit: Fit, run: list[Bead], free: tuple[Free, Free]) -> list[float]:
    """The probability of each bead of a run among the other paths near it."""
    is_long = len(run) > 2 * _CONTEXT_BEADS
    plain = [is_long, *(len(one.a) == len(one.b) == 1 and one.score >= _PLAIN_SCORE for one in run), is_long]
    doubtful = [place for place in range(len(run)) if not all(plain[place : place + 3])]
    probabilities = [1.0] * len(run)
    while doubtful:
        own = [place for place in doubtful[:_WINDOW_BEADS] if place < doubtful[0] + _WINDOW_BEADS]
        while len(own) > 1 and not fits_window(fit.model, *_window(run, own, free)):
            own = own[: len(own) // 2]
        doubtful = doubtful[len(own) :]
        rows, columns = _window(run, own, free)
        scores = fit.model.path_scores(rows, columns) / _TEMPERATURE
        table = bead_probabilities(scores, fit.model.shapes, GAP_OPENING / _TEMPERATURE)
        shapes = fit.model.shapes.tolist()
        for place in own:
            a, b = run[place][:2]
            probabilities[place] = table[
                shapes.index([len(a), len(b)]), a[-1] - rows.start, b[-1] - columns.start
            ]
    return probabilities


def _window(run: list[Bead], places: list[int], free: tuple[Free, Free]) -> tuple[range, range]:
    """The segments of these beads and their neighbours, and the edge of any gap beside them."""
    first, last = run[max(places[0] - _CONTEXT_BEADS, 0)], run[min(places[-1] + _CONTEXT_BEADS, len(run) - 1)]
    rows, columns = (
        range(free_around(one.start, own, _GAP_REACH).start, free_around(other[-1], own, _GAP_REACH + 1).stop)
        for one, other, own in zip(first[:2], last[:2], free, strict=True)
    )
    return rows, columns


def _gaps(fit: Fit, side: int, free: tuple[Free, Free], clarity: float) -> Iterator[Bead]:
    ends = {bead[:2][side].stop: bead[:2][1 - side].stop for bead in fit.beads} | {0: 0}
    starts = {bead[:2][side].start: bead[:2][1 - side].start for bead in fit.beads}
    starts[len(free[side])] = len(free[1 - side])
    opposite = np.append(free[1 - side], False)
    for is_free, group in groupby(range(len(free[side])), free[side].__getitem__):
        if not is_free:
            continue
        gap = list(group)
        is_faced = opposite[ends[gap[0]]] or opposite[starts[gap[-1] + 1] - 1]
        evidence = GapEvidence(min(math.log(len(gap)), _MAX_LOG), float(is_faced), clarity)
        for index in gap:
            own = range(index, index + 1)
            yield Bead(range(0), own, 0, evidence) if side else Bead(own, range(0), 0, evidence)


def _log_odds(probability: float) -> float:
    least = 1 / (1 + math.exp(_MAX_LOG_ODDS))
    probability = min(max(probability, least), 1 - least)
    return math.log(probability / (1 - probability))


def _signed_log(score: float) -> float:
    return math.copysign(math.log1p(abs(score)), score)
