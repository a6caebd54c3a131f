"""A layered drawing of a graph, after Sugiyama: ancestors above, descendants below."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from bifolium.tei.graphs.model import Edge
from bifolium.tei.graphs.ranking import components, downward_ends, ranks
from bifolium.tei.graphs.rows import Rows, Vertex, ordered_rows, place

_MOST_VERTICES = 2_000
_DESCENT, _CONTAMINATION = 8.0, 1.0
_ROW_GAP, _MOST_ROW_GAP, _COMPONENT_GAP = 24.0, 110.0, 30.0

Point = tuple[float, float]


class Size(NamedTuple):
    width: float
    height: float


class Layout(NamedTuple):
    """The origin is at the top left."""

    size: Size
    centres: list[Point]
    bends: list[list[Point]]
    """For each edge, the points that it passes between its source and its target."""


class TooLargeError(Exception):
    """The graph would take too long to lay out, and could not be read if it were."""


def lay_out(sizes: Sequence[Size], edges: Sequence[Edge], label_widths: Sequence[float]) -> Layout:
    """`sizes` are those of the nodes. An edge's label has room at its middle bend."""
    if len(sizes) + len(edges) > 2 * _MOST_VERTICES:
        raise TooLargeError
    ends = downward_ends(len(sizes), edges)
    # Labels and parallel edges need a row of bends between the rows of nodes.
    step = 2 if any(label_widths) or max(Counter(ends.values()).values(), default=0) > 1 else 1
    rank = ranks(len(sizes), list(ends.values()))
    nodes = [Vertex(step * own, size.width) for own, size in zip(rank, sizes, strict=True)]
    if len(nodes) + sum(nodes[low].rank - nodes[up].rank - 1 for up, low in ends.values()) > _MOST_VERTICES:
        raise TooLargeError
    bends: list[list[Vertex]] = [[] for _ in edges]
    for position, (upper, lower) in ends.items():
        edge = edges[position]
        chain = _link(nodes[upper], nodes[lower], _CONTAMINATION if edge.is_contamination else _DESCENT)
        bends[position] = chain if upper == edge.source else chain[::-1]
        if chain:
            bends[position][len(chain) // 2].width = label_widths[position]
    left = 0.0
    for group in components(len(nodes), edges):
        members = set(group)
        own = [
            bend for edge, chain in zip(edges, bends, strict=True) if edge.source in members for bend in chain
        ]
        left = _place_from(left, ordered_rows([nodes[node] for node in sorted(group)] + own)) + _COMPONENT_GAP
    rows = list(_row_centres(nodes, sizes, bends, step))
    height = max(rows[node.rank] + size.height / 2 for node, size in zip(nodes, sizes, strict=True))
    return Layout(
        Size(left - _COMPONENT_GAP, height),
        [(node.x, rows[node.rank]) for node in nodes],
        [[(bend.x, rows[bend.rank]) for bend in chain] for chain in bends],
    )


def _link(upper: Vertex, lower: Vertex, weight: float) -> list[Vertex]:
    """Join two nodes through a bend in each row between them, and return the bends."""
    bends = [Vertex(rank, 0, is_bend=True) for rank in range(upper.rank + 1, lower.rank)]
    for above, below in pairwise([upper, *bends, lower]):
        above.below.append((below, weight))
        below.above.append((above, weight))
    return bends


def _place_from(left: float, rows: Rows) -> float:
    """Place the rows with their left edge at `left`, and return their right edge."""
    place(rows)
    vertices = [vertex for row in rows for vertex in row]
    shift = left - min(vertex.x - vertex.width / 2 for vertex in vertices)
    for vertex in vertices:
        vertex.x += shift
    return max(vertex.x + vertex.width / 2 for vertex in vertices)


def _row_centres(
    nodes: list[Vertex], sizes: Sequence[Size], bends: list[list[Vertex]], step: int
) -> Iterator[float]:
    """Rows are further apart where their edges reach far sideways, so that no edge lies flat."""
    heights = [0.0] * (max(node.rank for node in nodes) + 1)
    for node, size in zip(nodes, sizes, strict=True):
        heights[node.rank] = max(heights[node.rank], size.height)
    reaches = [0.0] * len(heights)
    for vertex in (*nodes, *(bend for chain in bends for bend in chain)):
        reaches[vertex.rank] = max(
            [reaches[vertex.rank], *(abs(low.x - vertex.x) for low, _ in vertex.below)]
        )
    top = 0.0
    for height, reach in zip(heights, reaches, strict=True):
        yield top + height / 2
        top += height + min(max(_ROW_GAP + 6 * (step == 1), reach / 3.5), _MOST_ROW_GAP)
