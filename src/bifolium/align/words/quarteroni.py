"""The word alignment of Silvia Quarteroni's report (EPFL, 2003), to whose numbers comments refer.

Where its listings and its prose disagree the prose is followed: see docs/internals/aligner.md.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from bifolium.align.lexicon import Level, LexiconIndex
from bifolium.align.model import Filter, Kind, PairLink, Point, Segment

_MIN_LETTERS = 3
# Table 3.1.
_BY_LEVEL = {Level.MORPHOLOGY: 0.9, Level.CATEGORY: 0.75, Level.FAMILY: 0.75}
_UNRELATED = 0.25
_UNKNOWN = 0.5
# Section 3.4.1 gives the window no size.
_WINDOW = 10
# Section 4.1: a third of the greatest weight, which is 1 × 1 × 0.75.
_THRESHOLD = 0.25
_MIN_WEIGHT = 0.01


class Connection(NamedTuple):
    source: int
    target: int
    weight: float


class _Step(NamedTuple):
    """One cell of the tables T and Val."""

    total: float = 0.0
    weight: float = 0.0
    origin: Point = (-1, -1)
    connected: Point | None = None
    """The last connection on the path that ends here."""


def align_pair(a: Segment, b: Segment, lexicon: LexiconIndex, kept: Filter) -> list[PairLink]:
    """The links of one pair of segments. The confidence of a link is its weight W'."""
    places = [
        [place for place, word in enumerate(side) if sum(map(str.isalpha, word.form)) >= _MIN_LETTERS]
        for side in (a, b)
    ]
    source, target = (
        [side[place].form.lower() for place in long] for side, long in zip((a, b), places, strict=True)
    )
    # Chapter 3 wants no difference between source and target, but the offset looks from one side.
    if source > target:
        path = [Connection(j, i, weight) for i, j, weight in best_path(target, source, lexicon)]
    else:
        path = best_path(source, target, lexicon)
    return [
        PairLink(places[0][i], places[1][j], round(weight, 3), _kind(source[i], target[j]))
        for i, j, weight in apply_filter(
            [one for one in path if one.weight >= _MIN_WEIGHT], kept, source > target
        )
    ]


def _kind(a: str, b: str) -> Kind:
    return "same" if a == b else "variant" if dice(a, b) >= 1 / 3 else "substitution"


def initial_alignment(sources: int, targets: int) -> list[int]:
    """Section 2.1: for each target word the source word on the diagonal."""
    return [math.ceil(j * (sources - 1) / max(targets - 1, 1) - 0.5) for j in range(targets)]


def dice(a: str, b: str) -> float:
    """Equation 3.2, with lengths counted in bigrams so that equal words reach 1."""
    return _dice(_bigrams(a), _bigrams(b))


def _bigrams(word: str) -> frozenset[tuple[str, int]]:
    """Each bigram with the number of its occurrence, so that repeated ones count."""
    counts = Counter(word[start : start + 2] for start in range(len(word) - 1))
    return frozenset((bigram, number) for bigram, count in counts.items() for number in range(count))


def _dice(a: frozenset[tuple[str, int]], b: frozenset[tuple[str, int]]) -> float:
    return 2 * len(a & b) / (len(a) + len(b))


def translation_probability(a: str, b: str, lexicon: LexiconIndex) -> float:
    """Table 3.1."""
    if a == b:
        return 1.0
    if a not in lexicon or b not in lexicon:
        return _UNKNOWN
    level = lexicon.level(a, b)
    return _BY_LEVEL[level] if level else _UNRELATED


def offset_probability(offset: float) -> float:
    """Table 3.2."""
    return 0.75 if abs(offset) <= 3 else 0.5 if abs(offset) <= 5 else 0.15


def best_path(source: Sequence[str], target: Sequence[str], lexicon: LexiconIndex) -> list[Connection]:
    """Chapter 4: every cell on the best path, with its weight."""
    initial = initial_alignment(len(source), len(target))
    source_bigrams, target_bigrams = ([_bigrams(word) for word in side] for side in (source, target))

    def weigh(i: int, j: int, previous: Point | None) -> float:
        # Equations 3.4 and 3.5.
        expected: float = initial[j]
        if previous:
            following = previous[0] + (j - previous[1]) * len(source) / len(target)
            expected = following if abs(following - expected) <= _WINDOW else expected
        shared = _dice(source_bigrams[i], target_bigrams[j])
        return shared and (
            shared * translation_probability(source[i], target[j], lexicon) * offset_probability(i - expected)
        )

    table = [[_Step()] * (len(target) + 1) for _ in range(len(source) + 1)]
    for i in range(len(source)):
        for j in range(len(target)):
            diagonal, above, left = table[i][j], table[i][j + 1], table[i + 1][j]
            weight = weigh(i, j, diagonal.connected)
            if weight > _THRESHOLD:
                step = _Step(diagonal.total + weight, weight, (i - 1, j - 1), (i, j))
            elif above.total > left.total:
                step = _Step(above.total + _THRESHOLD, weight, (i - 1, j), above.connected)
            else:
                step = _Step(left.total + _THRESHOLD, weight, (i, j - 1), left.connected)
            table[i + 1][j + 1] = step

    path = []
    i, j = len(source) - 1, len(target) - 1
    while i >= 0 and j >= 0:
        step = table[i + 1][j + 1]
        path.append(Connection(i, j, step.weight))
        i, j = step.origin
    return path[::-1]


def apply_filter(path: Sequence[Connection], kept: Filter, mirrored: bool = False) -> list[Connection]:
    """Section 5.1: the best connection of each source word, of each target word, or of both."""
    if kept == "source":
        return _best_of_each(path, lambda one: one.source)
    if kept == "target":
        return _best_of_each(path, lambda one: one.target)
    if mirrored:
        return apply_filter(apply_filter(path, "source"), "target")
    return apply_filter(apply_filter(path, "target"), "source")


def _best_of_each(path: Sequence[Connection], word: Callable[[Connection], int]) -> list[Connection]:
    best: dict[int, Connection] = {}
    for one in path:
        if word(one) not in best or one.weight > best[word(one)].weight:
            best[word(one)] = one
    return sorted(best.values())
