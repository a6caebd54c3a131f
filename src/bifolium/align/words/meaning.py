"""Likeness of meaning, from the word vectors of a pretrained model."""

from collections.abc import Sequence

import numpy as np

from bifolium.align.model import Vectors
from bifolium.align.vocabulary import Floats

_SHARPNESS = 20.0


def meaning_ratios(a: Sequence[Vectors], b: Sequence[Vectors]) -> Floats:
    """How much likelier a link is for the vectors of its words, pair by pair and row by row."""
    # What all the words of a side share is their language, not their meaning.
    a_centre, b_centre = _centre(a), _centre(b)
    ratios = []
    for left, right in zip(a, b, strict=True):
        cosines = _unit(left - a_centre) @ _unit(right - b_centre).T
        likeness = np.exp(_SHARPNESS * cosines)
        # A word that is near to all the others says little about any of them.
        usual = np.sqrt(likeness.mean(axis=1, keepdims=True) * likeness.mean(axis=0, keepdims=True))
        ratios.append((likeness / usual).ravel())
    return np.concatenate(ratios)


def _centre(side: Sequence[Vectors]) -> Floats:
    sums = [vectors.sum(axis=0, dtype=np.float64) for vectors in side]
    centre: Floats = np.sum(sums, axis=0) / sum(map(len, side))
    return centre


def _unit(vectors: Floats) -> Floats:
    units: Floats = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9)
    return units
