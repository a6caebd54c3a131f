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
    """The positions of the units that must change on the branch."""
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
    """Those of the matrix, with the states that the tree was drawn from."""
    informative: int
    """The number of units in which two readings each have two witnesses."""
    remarks: list[Remark]


def infer_tree(matrix: Matrix) -> WitnessTree:
    units, remarks = weigh_evidence(matrix)
    states = state_table(units, len(matrix.ids))
    varying = [position for position, unit in enumerate(units) if unit.varies]
    extant = (states[:, varying] != MISSING).sum(axis=1)
    kept = [one for one, count in enumerate(extant) if count >= _LEAST_EXTANT * max(extant)]
    if fragments := tuple(siglum for one, siglum in enumerate(matrix.sigla) if one not in kept):
        remarks.append(Remark("fragments", fragments))
    if len(kept) < _FEWEST_WITNESSES:
        return WitnessTree(None, units, 0, [*remarks, Remark("few_witnesses", count=len(kept))])
    states = states[kept][:, varying]
    shared = _shared_states(states)
    informative = np.flatnonzero(shared.max(axis=0) > 0)
    no_tree = WitnessTree(None, units, len(informative), [*remarks, Remark("no_evidence")])
    if not len(informative):
        return no_tree

    tree = join_neighbours(states)
    parsimony = Parsimony(shared[:, informative])
    views = parsimony.improve(tree, _REACH)
    support = _bootstrap(shared, tree)
    singular = (shared == MISSING) & (states != MISSING)
    beyond = _witnesses_beyond(tree)

    def nodes_at(node: int, parent: int) -> list[Node]:
        """A branch on which nothing need change is not known, so its two ends are one node."""
        changes = {
            int(informative[one]) for one in parsimony.changes(views[node, parent], views[parent, node])
        }
        if node < len(kept):
            changes.update(np.flatnonzero(singular[node]).tolist())
            return [Node([kept[node]], [], [varying[one] for one in sorted(changes)])]
        children = [one for child in tree[node] if child != parent for one in nodes_at(child, node)]
        if not changes:
            return children
        split = beyond[node] if beyond[node] < beyond[parent] else beyond[parent]
        percent = round(100 * support[split] / REPLICATES)
        return [_group(children, [varying[one] for one in sorted(changes)], percent)]

    # The last node on the way out from the first witness that has most of the others beyond it.
    joint = min(
        (node for node in range(len(kept), len(tree)) if 2 * beyond[node].bit_count() >= len(kept)),
        key=lambda node: beyond[node].bit_count(),
    )
    middle = _group([one for neighbour in tree[joint] for one in nodes_at(neighbour, joint)], [], None)
    if not any(child.children for child in middle.children):
        return no_tree
    if len(informative) < max(_THIN_EVIDENCE, len(kept)):
        remarks.append(Remark("thin_evidence", count=len(informative)))
    return WitnessTree(middle, units, len(informative), remarks)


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
            if parsimony.needs_change(views[parent, child], views[child, parent]):
                found[beyond[child]] += 1
    return found
