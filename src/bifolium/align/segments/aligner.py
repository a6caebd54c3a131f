"""Alignment of the segments of two versions."""

import math
from collections.abc import Iterator, Sequence, Set

from bifolium.align.model import AlignOptions, Bead, Segment, Word
from bifolium.align.segments.divisions import Divisions, follow_divisions
from bifolium.align.segments.evidence import with_evidence
from bifolium.align.segments.facing import close_false_gaps
from bifolium.align.segments.features import extract_features
from bifolium.align.segments.fragments import place_fragment
from bifolium.align.segments.relatedness import seem_unrelated
from bifolium.align.segments.training import Texts, train
from bifolium.align.segments.units import (
    Units,
    letters,
    longest_unit,
    merge_split_segments,
    pair_empty_segments,
)
from bifolium.align.vocabulary import Vocabulary

Breaks = tuple[Set[int], Set[int]]

_FEW_SEGMENTS, _LONG_WORDS, _PIECE_WORDS = 40, 100, 15


def align_segments(
    a: Sequence[Segment],
    b: Sequence[Segment],
    options: AlignOptions,
    breaks: Breaks = (frozenset(), frozenset()),
    divisions: tuple[Divisions, Divisions] = ({}, {}),
) -> list[Bead]:
    """Beads that hold every segment once. A segment without a counterpart has a one-sided bead.

    `breaks` holds, for each version, the segments that may not be joined to the one before.
    """
    if list(map(list, a)) == list(map(list, b)):
        return [Bead(range(index, index + 1), range(index, index + 1), math.inf) for index in range(len(a))]
    if not a or not b:
        return [bead._replace(score=math.inf) for bead in _left_over([], [], len(a), len(b))]
    a_letters, b_letters = letters(a), letters(b)
    # One fixed order of the sides, the longer segments first, makes the result symmetric.
    if _rank(a, a_letters) < _rank(b, b_letters):
        return [bead.mirrored() for bead in align_segments(b, a, options, breaks[::-1], divisions[::-1])]
    found = []
    if a_letters and b_letters:
        units = Units(a, breaks[0], longest_unit(a_letters, b_letters)), Units(b, breaks[1])
        found = _align(units, divisions, options)
        if not found:
            return list(_left_over([], [], len(a), len(b)))
    paired = [bead for bead in found if bead.a and bead.b]
    beads = merge_split_segments(paired, breaks[1])
    beads += list(pair_empty_segments(beads, a, b))
    return [*beads, *_left_over(beads, found, len(a), len(b))]


def _rank(side: Sequence[Segment], lengths: Sequence[int]) -> tuple[float, list[list[Word]]]:
    return sum(lengths) / max(len(lengths), 1), [list(segment) for segment in side]


def _align(units: tuple[Units, Units], divisions: Sequence[Divisions], options: AlignOptions) -> list[Bead]:
    """Beads of the original segments, or none if the versions seem unrelated."""
    left, right = units
    vocabulary = Vocabulary([*left.segments, *right.segments], options)
    a, b, feature_kinds = extract_features(left.segments, right.segments, vocabulary)
    starts = [
        {side.first_from(start): number for start, number in sorted(own.items())}
        for side, own in zip(units, divisions, strict=True)
    ]
    texts = Texts((a, b), feature_kinds, vocabulary.stems[-1], (left.breaks, right.breaks))
    fit, orders = place_fragment(*follow_divisions(train(texts), starts))
    if not options.related and seem_unrelated(fit) and not _are_related_in_pieces(units, options):
        return []
    places = [order.tolist() for order in orders]
    return [
        Bead(left.origin(_restored(a, places[0])), right.origin(_restored(b, places[1])), score, evidence)
        for a, b, score, evidence in sorted(
            with_evidence(close_false_gaps(fit)), key=lambda one: places[0][one.a.start]
        )
    ]


def _are_related_in_pieces(units: tuple[Units, Units], options: AlignOptions) -> bool:
    """Kinship shows in the order of many segments, so a few long ones cannot show it until they are cut."""
    sides = [side.segments for side in units]
    longest = max(len(segment) for side in sides for segment in side)
    if min(map(len, sides)) >= _FEW_SEGMENTS or longest <= _LONG_WORDS:
        return False
    a, b = (
        [one[start : start + _PIECE_WORDS] for one in side for start in range(0, len(one), _PIECE_WORDS)]
        for side in sides
    )
    return any(bead.a and bead.b for bead in align_segments(a, b, options))


def _restored(span: range, places: Sequence[int]) -> range:
    start = places[span.start]
    return range(start, start + len(span))


def _left_over(beads: Sequence[Bead], found: Sequence[Bead], a_count: int, b_count: int) -> Iterator[Bead]:
    """A one-sided bead for each segment that is in none of `beads`, with its evidence if `found` has any."""
    gaps = {bead[:2]: bead for bead in found if not bead.a or not bead.b}
    for side, count in enumerate((a_count, b_count)):
        taken = {index for bead in beads for index in bead[:2][side]}
        for index in range(count):
            if index not in taken:
                own = range(index, index + 1)
                spans = (range(0), own) if side else (own, range(0))
                yield gaps.get(spans) or Bead(*spans, 0.0)
