"""The increasing subsequence of greatest weight. It tells the items in order from those that moved."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise


def rising_chain(values: Sequence[int], weights: Sequence[float] | None = None) -> list[int]:
    """Indices of the strictly increasing subsequence of greatest weight."""
    if all(before < after for before, after in pairwise(values)):
        return list(range(len(values)))
    if weights is None:
        return _longest_chain(values)
    rank = {value: number for number, value in enumerate(sorted(set(values)), 1)}
    # A Fenwick tree of the best chain that ends at or below each rank, as (weight, -last index).
    tree = [(0.0, 1)] * (len(rank) + 1)
    previous = []
    best = (0.0, 1)
    for index, value in enumerate(values):
        below, node = (0.0, 1), rank[value] - 1
        while node:
            below = max(below, tree[node])
            node &= node - 1
        previous.append(-below[1])
        ending = (below[0] + (weights[index] if weights else 1.0), -index)
        best = max(best, ending)
        node = rank[value]
        while node < len(tree):
            tree[node] = max(tree[node], ending)
            node += node & -node
    chain, index = [], -best[1]
    while index >= 0:
        chain.append(index)
        index = previous[index]
    return chain[::-1]


def _longest_chain(values: Sequence[int]) -> list[int]:
    """The same for equal weights, by patience sorting, which is several times faster."""
    piles: list[list[int]] = []
    tops: list[int] = []
    for index, value in enumerate(values):
        if (length := bisect_left(tops, value)) == len(piles):
            piles.append([])
            tops.append(value)
        piles[length].append(index)
        tops[length] = value
    chain = [piles[-1][0]]
    for pile in reversed(piles[:-1]):
        chain.append(pile[bisect_right(pile, -values[chain[-1]], key=lambda index: -values[index])])
    return chain[::-1]
