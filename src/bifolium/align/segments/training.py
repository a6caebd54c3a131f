"""Align two versions and learn from the result, in turns."""

import math
from collections.abc import Sequence, Set
from typing import NamedTuple

import numpy as np

from bifolium.align.chains import rising_chain
from bifolium.align.model import Bead, Point
from bifolium.align.segments.anchors import Anchor, AnchorIndex
from bifolium.align.segments.association import learn_pairs
from bifolium.align.segments.beads import GAP_OPENING, BeadModel
from bifolium.align.segments.content import Sample
from bifolium.align.segments.features import Bags, FeatureKind, VersionFeatures
from bifolium.align.segments.proportions import Proportions
from bifolium.align.segments.windows import add_moved, align_in_order, runs
from bifolium.align.vocabulary import Ints

_MAX_ROUNDS = 4
_CONVERGED = 0.95
# If the lengths differ by more than this factor, the shorter version is taken for a fragment.
_MAX_RATIO = 3.0
# A bead is firm if it and the beads without a gap around it, up to this many each way, reach this score.
_FIRM_REACH = 2
_FIRM_SCORE = 12.0
_GUIDE_SPACING = 16
# Below this score for each segment, a fit is tried again from the lengths alone. They count if they reach
# the second number, and the third for each segment.
_WEAK = 1.0
_LENGTH_SCORE, _LENGTH_SEGMENT_SCORE = 8.0, 0.1


class Texts(NamedTuple):
    """The two versions, the one with the longer segments first."""

    sides: tuple[VersionFeatures, VersionFeatures]
    feature_kinds: Ints
    stems: Ints
    breaks: tuple[Set[int], Set[int]]

    @property
    def end(self) -> Point:
        return len(self.sides[0].lengths), len(self.sides[1].lengths)

    def reordered(self, side: int, order: Ints) -> "Texts":
        """With the segments of one version in another order. No bead will reach across a seam."""
        sides, breaks = list(self.sides), list(self.breaks)
        sides[side] = sides[side].reordered(order)
        is_break = (np.diff(order, prepend=-1) != 1) | np.isin(order, list(breaks[side]))
        breaks[side] = set(np.flatnonzero(is_break).tolist())
        return self._replace(sides=(sides[0], sides[1]), breaks=(breaks[0], breaks[1]))


class Fit(NamedTuple):
    texts: Texts
    model: BeadModel
    anchors: list[Anchor]
    beads: list[Bead]
    """In the order of the first version."""

    @property
    def score(self) -> float:
        return sum(bead.score for bead in self.beads) - GAP_OPENING * len(list(runs(self.beads)))


def train(texts: Texts) -> Fit:
    (a, b), end = texts.sides, texts.end
    index = AnchorIndex(a, b, texts.stems)
    anchors = index.find(np.ones(end[0], dtype=np.bool_), np.ones(end[1], dtype=np.bool_))
    guides = _chain(anchors)
    ratio = _length_ratio(a.lengths, b.lengths, guides)
    beads = [Bead(range(guide.a, guide.a + 1), range(guide.b, guide.b + 1), 0) for guide in guides]
    proportions = Proportions(a.lengths, b.lengths, ratio)
    model = BeadModel(*_samples(a, b, beads), texts.feature_kinds, proportions, texts.breaks)
    fit = _improve(Fit(texts, model, anchors, beads), index, guides, ratio)
    if not anchors or not fit.model.is_translation or fit.score >= _WEAK * min(end):
        return fit
    # Languages that share no names or cognates have only chance anchors, which hide what the lengths show.
    ratio = _length_ratio(a.lengths, b.lengths, [])
    left, right = (Sample(Bags(a.lengths[:0], a.lengths[:0]), side.lengths, []) for side in (a, b))
    proportions = Proportions(a.lengths, b.lengths, ratio)
    model = BeadModel(left, right, texts.feature_kinds, proportions, texts.breaks)
    by_length = Fit(texts, model, anchors, align_in_order(model, [], end))
    if by_length.score < _LENGTH_SCORE + _LENGTH_SEGMENT_SCORE * min(end):
        return fit
    by_length = by_length._replace(model=_learn(texts, ratio, by_length.beads))
    return max(fit, _improve(by_length, index, [], ratio), key=lambda one: one.score)


def _improve(fit: Fit, index: AnchorIndex, guides: list[Anchor], ratio: float) -> Fit:
    texts, model, anchors, beads = fit
    for number in range(_MAX_ROUNDS):
        previous, beads = beads, align_in_order(model, guides, texts.end)
        unchanged = len({bead[:2] for bead in previous} & {bead[:2] for bead in beads})
        if unchanged >= _CONVERGED * len(beads):
            break
        if number:
            guides = _confirmed(guides, firm_beads(beads), int(model.shapes[:, 1].max())) or guides
        model = _learn(texts, ratio, beads)
    beads = add_moved(model, index, beads, texts.end)
    return Fit(texts, model, anchors, sorted(beads, key=lambda one: one.a.start))


def firm_beads(beads: Sequence[Bead]) -> list[Bead]:
    """The beads that lie in a well-scored stretch without a gap."""
    firm = []
    for run in runs(beads):
        scores = [bead.score for bead in run]
        for place, bead in enumerate(run):
            if sum(scores[max(place - _FIRM_REACH, 0) : place + _FIRM_REACH + 1]) >= _FIRM_SCORE:
                firm.append(bead)
    return firm


def _confirmed(guides: Sequence[Anchor], firm: Sequence[Bead], reach: int) -> list[Anchor]:
    """The guides beside firm beads. A translation has many wrong ones, which lead past whole passages."""
    columns = {bead.a.start: bead.b.start for bead in firm}
    kept = [
        guide
        for guide in guides
        if any(abs(columns.get(guide.a + step, math.inf) - guide.b) <= reach for step in (-1, 0, 1))
    ]
    # Where none is near, the beads themselves keep the windows small.
    near = {guide.a // _GUIDE_SPACING + step for guide in kept for step in (-1, 0, 1)}
    added = [Anchor(row, column, 1) for row, column in columns.items() if row // _GUIDE_SPACING not in near]
    return _chain(sorted([*kept, *added]))


def _chain(anchors: Sequence[Anchor]) -> list[Anchor]:
    places = rising_chain([anchor.b for anchor in anchors], [anchor.weight for anchor in anchors])
    return [anchors[place] for place in places]


def _learn(texts: Texts, ratio: float, beads: Sequence[Bead]) -> BeadModel:
    *learnt, count = learn_pairs(*texts.sides, texts.stems, beads)
    a, b = (
        VersionFeatures(
            text.words,
            text.features.plus(Bags(pairs.bags, pairs.items + len(texts.feature_kinds))),
            text.lengths,
        )
        for text, pairs in zip(texts.sides, learnt, strict=True)
    )
    return BeadModel(
        *_samples(a, b, beads),
        np.append(texts.feature_kinds, np.full(count, FeatureKind.LEARNT)),
        Proportions(a.lengths, b.lengths, ratio, beads),
        texts.breaks,
    )


def _samples(a: VersionFeatures, b: VersionFeatures, beads: Sequence[Bead]) -> tuple[Sample, Sample]:
    return (
        Sample(a.features, a.lengths, [bead.a for bead in beads]),
        Sample(b.features, b.lengths, [bead.b for bead in beads]),
    )


def _length_ratio(a: Ints, b: Ints, guides: Sequence[Anchor]) -> float:
    """Letters of `b` for one of `a`, measured between anchors since either may be a fragment."""
    middles_a = (np.cumsum(a) - a / 2)[[guide.a for guide in guides]]
    middles_b = (np.cumsum(b) - b / 2)[[guide.b for guide in guides]]
    ratios = np.diff(middles_b) / np.diff(middles_a)
    overall = b.sum() / a.sum()
    return float(np.median([*ratios, 1.0, overall if 1 / _MAX_RATIO < overall < _MAX_RATIO else 1.0]))
