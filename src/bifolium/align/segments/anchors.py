"""Segments that are each other's best match, found without comparing all with all."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bifolium.align.segments.features import Bags, VersionFeatures
from bifolium.align.vocabulary import Floats, Ints

# Only the rarest features are used, up to this number of candidate pairs.
_PAIRS_PER_SEGMENT = 40
_MIN_PAIRS = 20_000


class Anchor(NamedTuple):
    a: int
    b: int
    weight: float


class AnchorIndex:
    """The features of two versions, with pairs of adjacent words, which stay rare in a long text."""

    def __init__(self, a: VersionFeatures, b: VersionFeatures, stems: Ints) -> None:
        phrases = [_adjacent_stems(text.words, stems) for text in (a, b)]
        _, numbers = np.unique(np.concatenate([side.items for side in phrases]), return_inverse=True)
        first = 1 + max(text.features.items.max(initial=0) for text in (a, b))
        sides = np.split(numbers + first, [len(phrases[0].items)])
        self._bags = [
            text.features.plus(Bags(side.bags, items)).once()
            for text, side, items in zip((a, b), phrases, sides, strict=True)
        ]
        self._size = first + len(numbers)
        self._lengths = a.lengths, b.lengths
        frequency = sum(np.bincount(side.items, minlength=self._size) for side in self._bags)
        self._weights: Floats = np.log1p((len(a.lengths) + len(b.lengths)) / np.maximum(frequency, 1))

    def find(self, free_a: NDArray[np.bool_], free_b: NDArray[np.bool_]) -> list[Anchor]:
        """The anchors among the segments marked free, in the order of the first version."""
        a, b = (side.where(free[side.bags]) for side, free in zip(self._bags, (free_a, free_b), strict=True))
        costs = np.bincount(a.items, minlength=self._size) * np.bincount(b.items, minlength=self._size)
        cheapest = np.argsort(costs, kind="stable")
        budget = _MIN_PAIRS + _PAIRS_PER_SEGMENT * (free_a.sum() + free_b.sum())
        followed = np.zeros(self._size, dtype=np.bool_)
        followed[cheapest[np.cumsum(costs[cheapest]) <= budget]] = True
        a, b = (side.where(followed[side.items]) for side in (a, b))

        met = Bags(b.items, b.bags).once().look_up(a.items)
        pairs, which = np.unique(a.bags[met.bags] * len(free_b) + met.items, return_inverse=True)
        i, j = np.divmod(pairs, len(free_b))
        shared = np.bincount(which, self._weights[a.items[met.bags]], len(pairs))
        weights = shared / np.sqrt(self._lengths[0][i] + self._lengths[1][j])
        # Among repetitions, the one at the same point of the text is best.
        ranking = np.argsort(np.abs(i / len(free_a) - j / len(free_b)) / 10 - np.log(weights), kind="stable")
        best_of_a, best_of_b = (ranking[np.unique(side[ranking], return_index=True)[1]] for side in (i, j))
        mutual = np.intersect1d(best_of_a, best_of_b)
        return list(map(Anchor, i[mutual].tolist(), j[mutual].tolist(), weights[mutual].tolist()))


def _adjacent_stems(words: Bags, stems: Ints) -> Bags:
    keys = stems[words.items]
    return Bags(words.bags[1:], keys[:-1] * len(stems) + keys[1:]).where(words.bags[1:] == words.bags[:-1])
