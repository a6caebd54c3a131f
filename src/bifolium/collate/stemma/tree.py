"""The unrooted tree of the witnesses, with the support and the variants of each branch."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from bifolium.collate.stemma.agreement import state_table
from bifolium.collate.stemma.evidence import weigh_evidence
from bifolium.collate.stemma.joining import join_neighbours
from bifolium.collate.stemma.matrix import MISSING, Matrix, Remark, Unit
from bifolium.collate.stemma.parsimony import MOST_STATES, Neighbours, Parsimony, outward_edges

REPLICATES = 100
LEAST_SUPPORT = 15
"""In percent. A branch with less is one of many that would do as well, and is not drawn."""
_SEED = 1
_FEWEST_WITNESSES = 4
# A smaller fragment fits in many places, and would lower the support of every branch between them.
_LEAST_EXTANT = 0.2
_THIN_EVIDENCE = 10
_REACH, _REACH_IN_REPLICATES = 10, 3


@dataclass(eq=False)
class Node:
    """With the branch that leads to it from the middle of the tree, which is no root."""

    witnesses: list[int]
    """Those at it or beyond it, by their positions in the matrix."""
    children: list["Node"] = field(default_factory=list)
    changes: list[int] = field(default_factory=list)
    """The positions of the units that change on the branch."""
    support: int | None = None
    """In percent, for a branch between two groups."""

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass
class WitnessTree:
    middle: Node | None
    """None if the evidence is too little; the remarks say why."""
    units: list[Unit]
    """The evidence that the tree was drawn from."""
    informative: int
    """The number of units in which two readings each have two witnesses."""
    remarks: list[Remark]


def infer_tree(matrix: Matrix) -> WitnessTree:
    units, remarks = weigh_evidence(matrix)
    varying = [position for position, unit in enumerate(units) if unit.varies]
    states = state_table(units, len(matrix.ids))[:, varying]
    extant = (states != MISSING).sum(axis=1)
    kept = [one for one, count in enumerate(extant) if count >= _LEAST_EXTANT * extant.max()]
    if fragments := tuple(siglum for one, siglum in enumerate(matrix.sigla) if one not in kept):
        remarks.append(Remark("fragments", fragments))
    if len(kept) < _FEWEST_WITNESSES:
        return WitnessTree(None, units, 0, [*remarks, Remark("few_witnesses", count=len(kept))])
    shared = _shared_states(states[kept])
    informative = int((shared.max(axis=0) > 0).sum())
    middle = _Search(states[kept], shared, kept, varying).middle() if informative else None
    if middle is None or not any(child.children for child in middle.children):
        return WitnessTree(None, units, informative, [*remarks, Remark("no_evidence")])
    if informative < max(_THIN_EVIDENCE, len(kept)):
        remarks.append(Remark("thin_evidence", count=informative))
    return WitnessTree(middle, units, informative, remarks)


class _Search:
    """`witnesses` and `units` give the positions in the matrix of the rows and columns of `states`."""

    def __init__(
        self, states: NDArray[np.int64], shared: NDArray[np.int64], witnesses: list[int], units: list[int]
    ) -> None:
        self._states, self._shared, self._witnesses, self._units = states, shared, witnesses, units
        self._informative = np.flatnonzero(shared.max(axis=0) > 0)
        self._parsimony = Parsimony(shared[:, self._informative])
        self._tree = join_neighbours(states)
        self._views = self._parsimony.improve(self._tree, _REACH)
        self._found = _bootstrap(shared, self._tree)
        self._beyond = _witnesses_beyond(self._tree)

    def middle(self) -> Node:
        """The last node on the way out from the first witness that has half of all beyond it."""
        count, sizes = len(self._witnesses), [bits.bit_count() for bits in self._beyond]
        joint = min(
            (node for node in range(count, len(sizes)) if 2 * sizes[node] >= count), key=sizes.__getitem__
        )
        return _group([one for node in self._tree[joint] for one in self._nodes_at(node, joint)], [], None)

    def _nodes_at(self, node: int, parent: int) -> list[Node]:
        """If the branch between the two is not known, the node's children stand in its place."""
        possible = self._informative[self._parsimony.possible_changes(self._views, node, parent)].tolist()
        if node < len(self._witnesses):
            singular = np.flatnonzero((self._shared[node] == MISSING) & (self._states[node] != MISSING))
            return [Node([self._witnesses[node]], [], self._positions([*possible, *singular.tolist()]))]
        children = [
            one for child in self._tree[node] if child != parent for one in self._nodes_at(child, node)
        ]
        necessary = self._parsimony.necessary_changes(self._tree, self._views, node, parent)
        support = round(100 * self._found[min(self._beyond[node], self._beyond[parent])] / REPLICATES)
        if not necessary or support < LEAST_SUPPORT:
            return children
        inside = np.isin(self._witnesses, [one for child in children for one in child.witnesses])
        # A reading of just these witnesses belongs here, even if a neighbour lacks the passage.
        own = [unit for unit in possible if _is_only_in(self._shared[:, unit], inside)]
        return [_group(children, self._positions([*self._informative[necessary].tolist(), *own]), support)]

    def _positions(self, columns: Sequence[int]) -> list[int]:
        return sorted({self._units[column] for column in columns})


def _is_only_in(states: NDArray[np.int64], inside: NDArray[np.bool_]) -> bool:
    state = states[inside][0]
    return bool(state != MISSING and np.array_equal(states == state, inside))


def _group(children: Sequence[Node], changes: list[int], support: int | None) -> Node:
    ordered = sorted(children, key=lambda child: child.witnesses[0])
    return Node(sorted(one for child in children for one in child.witnesses), ordered, changes, support)


def _shared_states(states: NDArray[np.int64]) -> NDArray[np.int64]:
    """Renumbered, with the reading of a single witness as missing: it costs one change in any tree."""
    shared = np.full_like(states, MISSING)
    for unit, column in enumerate(states.T.tolist()):
        counts = Counter(state for state in column if state != MISSING)
        repeated = [state for state, count in counts.most_common(MOST_STATES - 1) if count > 1]
        numbers = {state: number for number, state in enumerate(repeated)}
        shared[:, unit] = [numbers.get(state, MISSING) for state in column]
    return shared


def _witnesses_beyond(tree: Neighbours) -> list[int]:
    """For each node, as bits, the witnesses at it or beyond it as seen from the first witness."""
    beyond = [1 << node if len(neighbours) == 1 else 0 for node, neighbours in enumerate(tree)]
    for parent, child in reversed(outward_edges(tree)):
        beyond[parent] |= beyond[child]
    return beyond


def _bootstrap(shared: NDArray[np.int64], best: Neighbours) -> Counter[int]:
    """In how many samples of the units each group is found. Each search starts where the last one ended."""
    generator = random.Random(_SEED)
    count = shared.shape[1]
    is_informative = shared.max(axis=0) > 0
    tree = [list(neighbours) for neighbours in best]
    found: Counter[int] = Counter()
    for _ in range(REPLICATES):
        sample = np.array([int(generator.random() * count) for _ in range(count)])
        parsimony = Parsimony(shared[:, sample[is_informative[sample]]])
        views = parsimony.improve(tree, _REACH_IN_REPLICATES)
        beyond = _witnesses_beyond(tree)
        for parent, child in outward_edges(tree):
            is_inner = min(parent, child) >= len(shared)
            if is_inner and parsimony.necessary_changes(tree, views, parent, child):
                found[beyond[child]] += 1
    return found
