"""A first tree, by DendroPy's neighbour joining."""

import dendropy
import numpy as np
from dendropy.calculate.phylogeneticdistance import PhylogeneticDistanceMatrix
from numpy.typing import NDArray

from bifolium.collate.stemma.agreement import count_agreements
from bifolium.collate.stemma.parsimony import Neighbours


class _Witness(dendropy.Taxon):  # type: ignore[misc]
    """DendroPy breaks ties by the order of a set of taxa, which would follow their addresses in memory."""

    def __init__(self, position: int) -> None:
        self.position = position
        super().__init__(str(position))

    def __hash__(self) -> int:
        return self.position


def join_neighbours(states: NDArray[np.int64]) -> Neighbours:
    """The distance of two witnesses is their share of disagreement where both are extant."""
    agreeing, compared = count_agreements(states)
    average = 1 - agreeing.sum() / max(compared.sum(), 1)
    distances = np.where(compared > 0, 1 - agreeing / np.maximum(compared, 1), average)
    taxa = [_Witness(position) for position in range(len(states))]
    table = PhylogeneticDistanceMatrix()
    table.compile_from_dict(
        {
            taxon: dict(zip(taxa, row, strict=True))
            for taxon, row in zip(taxa, distances.tolist(), strict=True)
        },
        dendropy.TaxonNamespace(taxa),
    )
    joined = table.nj_tree()
    joined.deroot()
    tree: Neighbours = [[] for _ in taxa]
    numbers = {}
    for node in joined.postorder_node_iter():
        if node.is_leaf():
            numbers[node] = node.taxon.position
            continue
        numbers[node] = len(tree)
        tree.append([numbers[child] for child in node.child_nodes()])
        for child in tree[-1]:
            tree[child].append(numbers[node])
    return tree
