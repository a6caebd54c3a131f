"""Whether two versions are different texts. One sign of kinship is enough: a wrong refusal costs more.

benchmarks/alignment/row_relatedness.py measures the limits below.
"""

import numpy as np

from bifolium.align.chains import rising_chain
from bifolium.align.segments.features import FeatureKind
from bifolium.align.segments.streak import best_streak
from bifolium.align.segments.training import Fit, Texts
from bifolium.align.segments.windows import runs

# A shorter version, in letters, proves nothing: in one language, and in two.
_MIN_LETTERS = 600, 3000
# Between distant languages, fewer segments teach too few pairs of words.
_MIN_SEGMENTS = 40
# The share of letter triples that must occur in both. Versions in two scripts have no words to compare.
_ONE_SCRIPT = 0.2
# The score for each segment of the shorter version, and that of one passage in one language and in two.
_SEGMENT_SCORE = 1.0
_PASSAGE_SCORE = 40.0, 100.0
# In standard deviations above the longest chain of anchors in random order.
_CHAIN = 4.0
# The strength of a streak: 1 for so many letters of the shorter version, and at most the second number.
_STREAK_LETTERS, _STREAK = 600, 13.0
# Beyond so many letters, chance gives better passages and streaks, and their limits grow.
_LONG = 10_000


def seem_unrelated(fit: Fit) -> bool:
    is_translation = fit.model.is_translation
    letters = min(int(side.lengths.sum()) for side in fit.texts.sides)
    passage = max((sum(bead.score for bead in run) for run in runs(fit.beads)), default=0)
    growth = max(letters / _LONG, 1) ** 0.4
    return not (
        letters < _MIN_LETTERS[is_translation]
        or (is_translation and min(fit.texts.end) < _MIN_SEGMENTS)
        or fit.score >= _SEGMENT_SCORE * min(fit.texts.end)
        or passage >= _PASSAGE_SCORE[is_translation] * growth
        or _shared_triples(fit.texts) < _ONE_SCRIPT
        or _chain_surplus(fit) >= _CHAIN
        or best_streak(*fit.texts.sides).strength
        >= min(letters / _STREAK_LETTERS, _STREAK * growth) * (1 + fit.model.overlap)
    )


def _shared_triples(texts: Texts) -> float:
    kinds = texts.feature_kinds
    a, b = (
        np.bincount(side.features.items, minlength=len(kinds))[kinds == FeatureKind.LETTERS]
        for side in texts.sides
    )
    return float(max(one[other > 0].sum() / max(one.sum(), 1) for one, other in ((a, b), (b, a))))


def _chain_surplus(fit: Fit) -> float:
    """The mean and deviation for random order are those of Baik, Deift and Johansson (1999)."""
    count = max(len(fit.anchors), 1)
    longest = len(rising_chain([anchor.b for anchor in fit.anchors]))
    return float((longest - 2 * count**0.5 + 1.77 * count ** (1 / 6)) / (0.9 * count ** (1 / 6)))
