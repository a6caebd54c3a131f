"""Learns which words of a text answer each other."""

from collections.abc import Sequence

import numpy as np

from bifolium.align.vocabulary import Floats, Ints


class PairCounts:
    """How often each two keys were linked elsewhere in the text."""

    def __init__(self, a_keys: Ints, b_keys: Ints, at_a: Ints, at_b: Ints) -> None:
        self._sides = (a_keys, at_a), (b_keys, at_b)
        _, self._pairs = np.unique(a_keys[at_a] * (b_keys.max() + 1) + b_keys[at_b], return_inverse=True)
        self._rarities = [len(keys) / np.bincount(keys)[keys][at] for keys, at in self._sides]

    def elsewhere(self, links: Floats) -> Floats:
        """Leaving a cell's own link out keeps a rare word from confirming its first guess."""
        counts: Floats = np.maximum(np.bincount(self._pairs, links)[self._pairs] - links, 0)
        return counts

    def refine(self, ratios: Sequence[Floats], links: Floats, prior_weight: float) -> list[Floats]:
        """The ratios of both directions, moved from what was expected towards what was seen."""
        elsewhere = self.elsewhere(links)
        refined = []
        for (keys, at), rarity, expected in zip(self._sides, self._rarities[::-1], ratios, strict=True):
            own = np.bincount(at, links)
            occurrences = (np.bincount(keys, own)[keys] - own)[at]
            refined.append((elsewhere * rarity + prior_weight * expected) / (occurrences + prior_weight))
        return refined
