"""Traits that a word tends to share with its translation, whatever their spelling.

They are length, frequency, a capital, and a following pause. They are the only evidence in a text
that is too short to learn word pairs from.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bifolium.align.model import Segment
from bifolium.align.vocabulary import Floats, Ints, Vocabulary, number_keys

# The correlation of each trait between corresponding words.
_LENGTH = 0.5
_FREQUENCY = 0.4
_CAPITAL = 0.7
_PAUSE = 0.5
# Traits are clipped to this many standard deviations, so that one extreme word cannot decide.
_EXTREME = 2.5
# Cognates differ most in their endings, so a shared beginning says more than their similarity shows.
_INITIAL_LETTERS = 2
_SAME_INITIALS = 5.0


class _Traits(NamedTuple):
    """For each word of one side. Measured against that side, so that they hold across languages."""

    length: Floats
    frequency: Floats
    capital: Floats
    pause: Floats
    initials: Ints


def trait_ratios(
    a: Sequence[Segment], b: Sequence[Segment], at_a: Ints, at_b: Ints, vocabulary: Vocabulary
) -> Floats:
    """How much likelier a link is for its traits, between the words at `at_a` and `at_b` of their sides."""
    initials = number_keys(keys.skeleton[:_INITIAL_LETTERS] for keys in vocabulary.keys)
    x, y = _traits(a, initials, vocabulary), _traits(b, initials, vocabulary)
    ratios = np.where(x.initials[at_a] == y.initials[at_b], _SAME_INITIALS, 1.0)
    ratios *= _graded(x.length[at_a], y.length[at_b], _LENGTH)
    ratios *= _graded(x.frequency[at_a], y.frequency[at_b], _FREQUENCY)
    ratios *= _binary(x.capital[at_a], y.capital[at_b], _CAPITAL)
    ratios *= _binary(x.pause[at_a], y.pause[at_b], _PAUSE)
    return ratios


def _traits(side: Sequence[Segment], initials: Ints, vocabulary: Vocabulary) -> _Traits:
    numbers = vocabulary.encode(side)
    spellings = vocabulary.spellings[numbers]
    words = [word for segment in side for word in segment]
    capital = np.array([word.form[:1].isupper() for word in words], dtype=np.float64)
    pause = np.array([word.before_pause for word in words], dtype=np.float64)
    # Any word may open a segment with a capital, or close it with a stop.
    ends = np.cumsum([len(segment) for segment in side])
    starts = np.append(0, ends[:-1])
    capital[starts[capital[starts] > 0]] = np.nan
    pause[ends - 1] = np.nan
    return _Traits(
        _standardised(np.log1p(vocabulary.lengths[numbers])).clip(-_EXTREME, _EXTREME),
        _standardised(np.log(np.bincount(spellings)[spellings])).clip(-_EXTREME, _EXTREME),
        _standardised(capital),
        _standardised(pause),
        initials[numbers],
    )


def _standardised(values: Floats) -> Floats:
    """With mean 0 and variance 1. What is unknown, or the same in all words, is 0."""
    known = values[~np.isnan(values)]
    if not len(known) or not np.ptp(known):
        return np.zeros_like(values)
    scores: Floats = np.nan_to_num((values - known.mean()) / known.std())
    return scores


def _graded(x: Floats, y: Floats, correlation: float) -> Floats:
    """The density of two correlated normal variables over that of two independent ones."""
    rest = 1 - correlation**2
    ratios: Floats = np.exp(correlation * (x * y - correlation * (x * x + y * y) / 2) / rest) / np.sqrt(rest)
    return ratios


def _binary(x: Floats, y: Floats, correlation: float) -> Floats:
    """The likelihood ratio for a trait that a word either has or lacks."""
    return np.maximum(1 + correlation * x * y, 1 - correlation)
