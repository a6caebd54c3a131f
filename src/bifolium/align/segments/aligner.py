"""Alignment of the segments of two versions."""

import math
from collections.abc import Iterator, Sequence, Set

import numpy as np

from bifolium.align.chains import rising_chain
from bifolium.align.model import AlignOptions, Bead, Segment, Word
from bifolium.align.segments.anchors import Anchor, AnchorIndex
from bifolium.align.segments.association import learn_pairs
from bifolium.align.segments.beads import GAP_OPENING, BeadModel
from bifolium.align.segments.content import Sample
from bifolium.align.segments.features import Bags, FeatureKind, VersionFeatures, extract_features
from bifolium.align.segments.proportions import Proportions
from bifolium.align.segments.units import (
    Units,
    letters,
    longest_unit,
    merge_split_segments,
    pair_empty_segments,
)
from bifolium.align.segments.windows import add_moved, align_in_order
from bifolium.align.vocabulary import Ints, Vocabulary

_MAX_ROUNDS = 4
_CONVERGED = 0.95
# If the lengths differ by more than this factor, the shorter version is taken for a fragment.
_MAX_RATIO = 3.0

Breaks = tuple[Set[int], Set[int]]


def align_segments(
    a: Sequence[Segment],
    b: Sequence[Segment],
    options: AlignOptions,
    breaks: Breaks = (frozenset(), frozenset()),
) -> list[Bead]:
    """The beads of two versions; segments that are in none have no counterpart.

    `breaks` holds, for each version, the segments that may not be joined to the one before.
    """
    if list(map(list, a)) == list(map(list, b)):
        return [Bead(range(index, index + 1), range(index, index + 1), math.inf) for index in range(len(a))]
    a_letters, b_letters = letters(a), letters(b)
    # One fixed order of the sides, the longer segments first, makes the result symmetric.
    if _rank(a, a_letters) < _rank(b, b_letters):
        mirrored = (bead.mirrored() for bead in align_segments(b, a, options, (breaks[1], breaks[0])))
        return sorted(mirrored, key=lambda bead: bead.a.start)
    beads = []
    if a_letters and b_letters:
        left, right = Units(a, breaks[0], longest_unit(a_letters, b_letters)), Units(b, breaks[1])
        found = _align(left.segments, right.segments, options, (left.breaks, right.breaks))
        found.sort(key=lambda bead: bead.a.start)
        restored = [Bead(left.origin(one.a), right.origin(one.b), one.score) for one in _with_support(found)]
        beads = merge_split_segments(restored, breaks[1])
    return sorted([*beads, *pair_empty_segments(beads, a, b)], key=lambda bead: bead.a.start)


def _rank(side: Sequence[Segment], lengths: Sequence[int]) -> tuple[float, list[list[Word]]]:
    return sum(lengths) / max(len(lengths), 1), [list(segment) for segment in side]


def _with_support(beads: Sequence[Bead]) -> Iterator[Bead]:
    """Raise the score of a bead that touches well-scored neighbours, since it avoids a gap."""
    ends = {(bead.a.stop, bead.b.stop): bead.score for bead in beads}
    starts = {(bead.a.start, bead.b.start): bead.score for bead in beads}
    for bead in beads:
        neighbours = ends.get((bead.a.start, bead.b.start), 0), starts.get((bead.a.stop, bead.b.stop), 0)
        support = sum(min(max(score, 0), GAP_OPENING) for score in neighbours) / 2
        yield bead._replace(score=bead.score + support)


def _align(
    first: Sequence[Segment], second: Sequence[Segment], options: AlignOptions, breaks: Sequence[Set[int]]
) -> list[Bead]:
    vocabulary = Vocabulary([*first, *second], options)
    a, b, feature_kinds = extract_features(first, second, vocabulary)
    end = len(first), len(second)
    stems = vocabulary.stems[-1]
    index = AnchorIndex(a, b, stems)
    anchors = index.find(np.ones(end[0], dtype=np.bool_), np.ones(end[1], dtype=np.bool_))
    guides = [
        anchors[place] for place in rising_chain([one.b for one in anchors], [one.weight for one in anchors])
    ]
    ratio = _length_ratio(a.lengths, b.lengths, guides)

    beads = [Bead(range(guide.a, guide.a + 1), range(guide.b, guide.b + 1), 0) for guide in guides]
    model = BeadModel(*_samples(a, b, beads), feature_kinds, Proportions(a.lengths, b.lengths, ratio), breaks)
    for _ in range(_MAX_ROUNDS):
        previous, beads = beads, align_in_order(model, guides, end)
        unchanged = len({bead[:2] for bead in previous} & {bead[:2] for bead in beads})
        if unchanged >= _CONVERGED * len(beads):
            break
        *learnt, count = learn_pairs(a, b, stems, beads)
        richer = [
            VersionFeatures(
                text.words,
                text.features.plus(Bags(pairs.bags, pairs.items + len(feature_kinds))),
                text.lengths,
            )
            for text, pairs in zip((a, b), learnt, strict=True)
        ]
        model = BeadModel(
            *_samples(richer[0], richer[1], beads),
            np.append(feature_kinds, np.full(count, FeatureKind.LEARNT)),
            Proportions(a.lengths, b.lengths, ratio, beads),
            breaks,
        )
    return add_moved(model, index, beads, end)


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
