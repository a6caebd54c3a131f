"""Segments as bags of features: letter triples, words, and word pairs learnt from the texts."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cache

import numpy as np
from numpy.typing import NDArray

from bifolium.align.model import Segment
from bifolium.align.vocabulary import Ints, Vocabulary


class FeatureKind(IntEnum):
    """What a feature is made of. Each kind has its own reliability."""

    LETTERS = 0
    WORD = 1
    NUMBER = 2
    LEARNT = 3


def concatenated_ranges(starts: Ints, counts: Ints) -> Ints:
    """The ranges of `counts` numbers from each of `starts`, one after the other."""
    steps: Ints = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts - starts, counts)
    return steps


def distinct(values: Ints) -> Ints:
    """Like `np.unique`, whose hash table is several times slower than sorting on large arrays."""
    ordered = np.sort(values)
    return ordered[np.diff(ordered, prepend=-1) > 0]


@dataclass(frozen=True)
class Bags:
    """Numbered items in numbered bags, sorted by bag."""

    bags: Ints
    items: Ints

    @classmethod
    def of_lists(cls, lists: Sequence[Sequence[int]]) -> "Bags":
        bags = np.repeat(np.arange(len(lists)), [len(items) for items in lists])
        return cls(bags, np.array([item for items in lists for item in items], dtype=np.int64))

    def look_up(self, bags: Ints) -> "Bags":
        """The contents of these bags, which are numbered anew by their place in `bags`."""
        starts = np.searchsorted(self.bags, bags)
        counts = np.searchsorted(self.bags, bags, "right") - starts
        return Bags(np.repeat(np.arange(len(bags)), counts), self.items[concatenated_ranges(starts, counts)])

    def expand(self, table: "Bags") -> "Bags":
        """Each item replaced by the contents of the bag of that number in `table`."""
        found = table.look_up(self.items)
        return Bags(self.bags[found.bags], found.items)

    def plus(self, other: "Bags") -> "Bags":
        """The items of both, bag by bag."""
        return Bags(*np.divmod(np.sort(np.concatenate([self.codes(), other.codes()])), 2**32))

    def once(self) -> "Bags":
        """Each item only once in its bag."""
        return Bags(*np.divmod(distinct(self.codes()), 2**32))

    def codes(self) -> Ints:
        """One number for each item in each bag."""
        return self.bags << 32 | self.items

    def gather(self, spans: Sequence[range]) -> "Bags":
        """One bag for each span of bags, with each item once."""
        starts, counts = (
            np.array([(span.start, len(span)) for span in spans], dtype=np.int64).reshape(-1, 2).T
        )
        return (
            Bags(np.repeat(np.arange(len(spans)), counts), concatenated_ranges(starts, counts))
            .expand(self)
            .once()
        )

    def where(self, kept: NDArray[np.bool_]) -> "Bags":
        return Bags(self.bags[kept], self.items[kept])


@dataclass(frozen=True)
class VersionFeatures:
    """One version, with a bag for each segment."""

    words: Bags
    """Numbers in the vocabulary, in the order of the text."""
    features: Bags
    lengths: Ints
    """In letters."""

    def reordered(self, order: Ints) -> "VersionFeatures":
        return VersionFeatures(self.words.look_up(order), self.features.look_up(order), self.lengths[order])


def extract_features(
    a: Sequence[Segment], b: Sequence[Segment], vocabulary: Vocabulary
) -> tuple[VersionFeatures, VersionFeatures, Ints]:
    """Both versions with their features, and the `FeatureKind` of each feature."""
    numbers: dict[tuple[FeatureKind, Hashable], int] = {}

    @cache
    def numbered(skeleton: str) -> list[int]:
        return [numbers.setdefault(feature, len(numbers)) for feature in _spelling_features(skeleton)]

    def features(word: int) -> list[int]:
        skeleton, written = vocabulary.keys[word].skeleton, vocabulary.written[word].skeleton
        spelt = numbered(skeleton) if skeleton == written else numbered(skeleton) + numbered(written)
        groups = ((FeatureKind.WORD, (group,)) for group in vocabulary.groups[word])
        return [*spelt, *(numbers.setdefault(group, len(numbers)) for group in groups)]

    table = Bags.of_lists([features(word) for word in range(len(vocabulary.words))])
    words = [
        Bags(np.repeat(np.arange(len(side)), [len(segment) for segment in side]), vocabulary.encode(side))
        for side in (a, b)
    ]
    first, second = (VersionFeatures(side, side.expand(table), _letters(side, vocabulary)) for side in words)
    return first, second, np.array([kind for kind, _ in numbers], dtype=np.int64)


def _letters(words: Bags, vocabulary: Vocabulary) -> Ints:
    return np.bincount(words.bags, vocabulary.lengths[words.items] + 1).astype(np.int64)


def _spelling_features(skeleton: str) -> list[tuple[FeatureKind, str]]:
    if skeleton.isdigit():
        return [(FeatureKind.NUMBER, skeleton)]
    padded, kind = f" {skeleton} ", FeatureKind.LETTERS
    return [
        (FeatureKind.WORD, skeleton),
        *[(kind, padded[start : start + 3]) for start in range(len(skeleton))],
    ]
