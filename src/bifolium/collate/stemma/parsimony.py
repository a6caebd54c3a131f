"""Rearranges a tree until no move of a branch lessens the number of changes that it needs (Fitch).

A distance between two witnesses rests on other passages than one between two others if any has
lacunae. Parsimony judges each variant by itself, so that missing text is simply missing. DendroPy can
score a tree but not search for one.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Neighbours = list[list[int]]
"""An unrooted binary tree. The witnesses are its first nodes."""
Views = dict[tuple[int, int], int]
"""By (node, neighbour): the best states for the part of the tree at `node`, as seen from the neighbour."""

MOST_STATES = 63


class Parsimony:
    """Holds the possible states of all units in one integer, a field of bits for each unit."""

    def __init__(self, states: NDArray[np.int64]) -> None:
        """`states` has a row for each witness. They are below `MOST_STATES`, and negative if unknown."""
        most = int(states.max(initial=0)) + 1
        self._width = next(width for width in (8, 16, 32, 64) if most < width)
        kind = np.dtype(f"<u{self._width // 8}")
        top = 1 << (self._width - 1)
        masks = np.where(states < 0, top - 1, 1 << np.maximum(states, 0)).astype(kind)
        self._leaves = [int.from_bytes(row.tobytes(), "little") for row in masks]
        self._tops = int.from_bytes(np.full(states.shape[1], top, kind).tobytes(), "little")
        self._any = self._tops - (self._tops >> (self._width - 1))

    def _disjoint(self, one: int, other: int) -> int:
        """The top bit of each field in which the two share no state: adding carries into the others'."""
        return self._tops & ~((one & other) + self._any)

    def _joined(self, one: int, other: int) -> int:
        shared = one & other
        disjoint = self._tops & ~(shared + self._any)
        return shared | ((one | other) & (disjoint - (disjoint >> (self._width - 1))))

    def possible_changes(self, views: Views, node: int, other: int) -> list[int]:
        """The units whose change may be put on the branch between two nodes."""
        return self._units(self._disjoint(views[node, other], views[other, node]))

    def necessary_changes(self, tree: Neighbours, views: Views, node: int, other: int) -> list[int]:
        """The units that would need one more change without this inner branch.

        Next to a witness that lacks the passage, a change may lie on either side, and proves neither.
        """
        first, second = (views[one, node] for one in tree[node] if one != other)
        third, fourth = (views[one, other] for one in tree[other] if one != node)
        near, far = first & second, third & fourth
        apart = self._disjoint(near, third | fourth) & self._disjoint(far, first | second)
        return self._units(apart & ~self._disjoint(first, second) & ~self._disjoint(third, fourth))

    def _units(self, tops: int) -> list[int]:
        fields = np.frombuffer(tops.to_bytes(tops.bit_length() // 8, "little"), np.uint8)
        units: list[int] = (np.flatnonzero(fields) * 8 // self._width).tolist()
        return units

    def views(self, tree: Neighbours) -> Views:
        edges = outward_edges(tree)
        views: Views = {}
        for node, towards in (*((child, parent) for parent, child in reversed(edges)), *edges):
            if node < len(self._leaves):
                views[node, towards] = self._leaves[node]
            else:
                first, second, third = tree[node]
                first, second = (
                    (third if first == towards else first),
                    (third if second == towards else second),
                )
                views[node, towards] = self._joined(views[first, node], views[second, node])
        return views

    def improve(self, tree: Neighbours, reach: int) -> Views:
        """Prune and regraft subtrees, in place, each at most `reach` branches away."""
        views = self.views(tree)
        joints = range(len(self._leaves), len(tree))
        moves = [(joint, side) for joint in joints for side in range(3)]
        tried = position = 0
        while tried < len(moves):
            joint, side = moves[position % len(moves)]
            position, tried = position + 1, tried + 1
            pruned = tree[joint][side]
            if edge := self._better_place(tree, views, joint, pruned, reach):
                _regraft(tree, joint, pruned, edge)
                views, tried = self.views(tree), 0
        return views

    def _better_place(
        self, tree: Neighbours, views: Views, joint: int, pruned: int, reach: int
    ) -> tuple[int, int] | None:
        subtree = views[pruned, joint]
        fewest, best = self._disjoint(subtree, views[joint, pruned]).bit_count(), None
        for edge, states in self._places(tree, views, joint, pruned, reach) if fewest else ():
            if (count := self._disjoint(subtree, states).bit_count()) < fewest:
                fewest, best = count, edge
        return best

    def _places(
        self, tree: Neighbours, views: Views, joint: int, pruned: int, reach: int
    ) -> Iterator[tuple[tuple[int, int], int]]:
        """The branches of the tree without the subtree, each with its best states."""
        one, other = (node for node in tree[joint] if node != pruned)
        waiting = [(one, joint, views[other, joint], reach), (other, joint, views[one, joint], reach)]
        while waiting:
            node, origin, behind, steps = waiting.pop()
            if node < len(self._leaves) or not steps:
                continue
            onward = [neighbour for neighbour in tree[node] if neighbour != origin]
            for ahead, aside in (onward, onward[::-1]):
                passed = self._joined(behind, views[aside, node])
                yield (node, ahead), self._joined(passed, views[ahead, node])
                waiting.append((ahead, node, passed, steps - 1))


def outward_edges(tree: Neighbours) -> list[tuple[int, int]]:
    """Each branch as (nearer, farther) from the first witness, the nearest first."""
    edges = [(0, tree[0][0])]
    for parent, node in edges:
        edges += [(node, child) for child in tree[node] if child != parent]
    return edges


def _regraft(tree: Neighbours, joint: int, pruned: int, edge: tuple[int, int]) -> None:
    one, other = (node for node in tree[joint] if node != pruned)
    for node, old, new in ((one, joint, other), (other, joint, one), (*edge, joint), (*edge[::-1], joint)):
        tree[node][tree[node].index(old)] = new
    tree[joint] = [pruned, *edge]
