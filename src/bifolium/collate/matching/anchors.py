"""Words that surely correspond, because their neighbours do. They cut a long text into short stretches."""

from collections import defaultdict
from collections.abc import Sequence

from rapidfuzz.distance import Indel

from bifolium.align.chains import rising_chain

Keys = Sequence[str]
Pair = tuple[int, int]


def find_anchors(base: Keys, own: Keys, size: int) -> list[Pair]:
    """The middles of the phrases of `size` words that both texts have equally often, as far as in order."""
    in_base, in_own = _phrases(base, size), _phrases(own, size)
    pairs = sorted(
        pair
        for phrase, places in in_base.items()
        if len(places) == len(others := in_own.get(phrase, ())) and (size > 2 or len(places) == 1)
        for pair in zip(places, others, strict=True)
    )
    return [pairs[index] for index in rising_chain([place for _, place in pairs])]


def _phrases(keys: Keys, size: int) -> dict[tuple[str, ...], list[int]]:
    found = defaultdict(list)
    for place, phrase in enumerate(zip(*(keys[shift:] for shift in range(size)), strict=False), size // 2):
        found[phrase].append(place)
    return found


def common_runs(base: Keys, own: Keys) -> list[Pair]:
    """For a text so repetitive that it has no anchors: the runs of a plain comparison."""
    numbers: dict[str, int] = {}
    first, second = ([numbers.setdefault(key, len(numbers)) for key in keys] for keys in (base, own))
    return [
        (block.a + shift, block.b + shift)
        for block in Indel.opcodes(first, second).as_matching_blocks()
        if block.size > 2
        for shift in range(block.size)
    ]
