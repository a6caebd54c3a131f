"""Score a bead by the words that its two sides share.

Each feature of one side is either carried over from the other side, with a probability learnt for
that feature, or is there by chance. The score is the log of the odds against chance alone.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bifolium.align.segments.features import Bags, FeatureKind, distinct
from bifolium.align.vocabulary import Floats, Ints

Table = NDArray[np.float32]

# The features of one word are not independent, so each counts as a part of one observation.
_WEIGHTS = {FeatureKind.LETTERS: 0.2, FeatureKind.WORD: 0.3, FeatureKind.NUMBER: 1.0, FeatureKind.LEARNT: 0.7}
# The weight of the prior from similar features, as a number of occurrences.
_PRIOR_OCCURRENCES = 6.0
# The prior and the bounds of a feature's reliability, for versions with the same vocabulary.
_PRIOR_RELIABILITY = 0.6
_MIN_RELIABILITY = 0.4
_MAX_RELIABILITY = 0.8
_FREQUENCY_BANDS = np.array([3, 10, 40])
# A short text says little about how rare a feature is.
_UNSEEN_LETTERS = 500


class Sample(NamedTuple):
    """One version, and its side of the beads to learn from."""

    features: Bags
    lengths: Ints
    spans: Sequence[range]


class Window(NamedTuple):
    """Consecutive segments as a table of segments by features."""

    counts: Table
    features: Ints
    """The feature of each column."""
    span: range


class Direction:
    """Scores how well the features of `source` predict those of `target`."""

    def __init__(self, source: Sample, target: Sample, feature_kinds: Ints, overlap: float) -> None:
        self._lengths = np.concatenate([[0], np.cumsum(source.lengths)])
        frequency = np.bincount(source.features.items, minlength=len(feature_kinds))
        rate = np.maximum(frequency, 1) / (self._lengths[-1] + _UNSEEN_LETTERS)
        classes = feature_kinds * (len(_FREQUENCY_BANDS) + 1) + np.digitize(
            np.bincount(target.features.items, minlength=len(feature_kinds)), _FREQUENCY_BANDS
        )
        reliability = self._reliability(source, target, rate, classes, overlap)
        self._weights = np.array([_WEIGHTS[one] for one in FeatureKind], dtype=np.float32)[feature_kinds]
        self._odds = (reliability / (1 - reliability) / rate).astype(np.float32)
        missing = (self._weights * np.log1p(-reliability))[target.features.items]
        self._if_all_missing = np.bincount(target.features.bags, missing, len(target.lengths))

    def _reliability(
        self, source: Sample, target: Sample, rate: Floats, classes: Ints, overlap: float
    ) -> Floats:
        """For each feature, how often beyond chance it is found again on the other side of a bead."""
        offered, wanted = source.features.gather(source.spans), target.features.gather(target.spans)
        found = np.isin(wanted.codes(), offered.codes(), assume_unique=True)
        letters = np.array([self._lengths[span.stop] - self._lengths[span.start] for span in source.spans])
        chance = -np.expm1(-rate[wanted.items] * letters[wanted.bags])
        hits = np.bincount(wanted.items, found - chance, len(rate))
        trials = np.bincount(wanted.items, 1 - chance, len(rate))
        prior = _PRIOR_RELIABILITY * overlap
        usual = (np.bincount(classes, hits) + _PRIOR_OCCURRENCES * prior) / (
            np.bincount(classes, trials) + _PRIOR_OCCURRENCES
        )
        reliability: Floats = (hits + _PRIOR_OCCURRENCES * usual[classes]) / (trials + _PRIOR_OCCURRENCES)
        # Without the floor, unrelated passages of one language would pass for a free translation.
        return reliability.clip(_MIN_RELIABILITY * overlap, _MAX_RELIABILITY)

    def scores(self, source: Window, target: Window, most: int) -> Floats:
        """Indexed by the number of source segments less one, the last of them, and the target segment."""
        count = len(source.span)
        found = np.zeros((most, count, len(target.span)))
        weighted = target.counts * self._weights[target.features]
        single = source.counts * self._odds[source.features]
        ends = self._lengths[source.span.start : source.span.stop + 1].astype(np.float64)
        joined = single
        for size in range(1, min(most, count) + 1):
            if size > 1:
                joined = joined[1:] + single[: 1 - size]
            letters = (ends[size:] - ends[:-size]).astype(np.float32)
            # Not a matrix product: beside other processes, its threads mostly wait.
            found[size - 1, size - 1 :] = np.einsum(
                "if,jf->ij", np.log1p(joined / letters[:, None]), weighted
            )
        return found + self._if_all_missing[target.span.start : target.span.stop]


def vocabulary_overlap(a: Bags, b: Bags, feature_kinds: Ints) -> float:
    """Near 1 for versions in one language and near 0 for others, by the words that they share."""
    in_a, in_b = (
        np.bincount(side.items, minlength=len(feature_kinds))[feature_kinds == FeatureKind.WORD]
        for side in (a, b)
    )
    shares = (one[other > 0].sum() / max(one.sum(), 1) for one, other in ((in_a, in_b), (in_b, in_a)))
    return float(max(shares)) ** 2


def windows(a: Bags, b: Bags, rows: range, columns: range) -> tuple[Window, Window]:
    """Tables of the features that the two spans share."""
    parts = [
        slice(*np.searchsorted(bags.bags, (span.start, span.stop)))
        for bags, span in ((a, rows), (b, columns))
    ]
    in_a, in_b = a.items[parts[0]], b.items[parts[1]]
    # For each feature: first whether `a` has it, then its column counted from 1, or 0 if it is not shared.
    lookup = np.zeros(1 + max(in_a.max(initial=0), in_b.max(initial=0)), dtype=np.int32)
    lookup[in_a] = 1
    shared = distinct(in_b[lookup[in_b] > 0])
    lookup[in_a] = 0
    lookup[shared] = np.arange(len(shared)) + 1

    def window(bags: Bags, part: slice, span: range) -> Window:
        column = lookup[bags.items[part]] - 1
        kept = column >= 0
        cells = (bags.bags[part][kept] - span.start) * len(shared) + column[kept]
        counts = np.bincount(cells, minlength=len(span) * len(shared)).astype(np.float32)
        return Window(counts.reshape(len(span), len(shared)), shared, span)

    return window(a, parts[0], rows), window(b, parts[1], columns)
