"""The first step of a layered drawing: the row of each node."""

from collections import deque
from collections.abc import Sequence
from graphlib import TopologicalSorter

from bifolium.tei.graphs.model import Edge


def components(count: int, edges: Sequence[Edge]) -> list[list[int]]:
    """The groups of connected nodes, each in breadth-first order from its first node."""
    neighbours: list[list[int]] = [[] for _ in range(count)]
    for edge in edges:
        neighbours[edge.source].append(edge.target)
        neighbours[edge.target].append(edge.source)
    seen: set[int] = set()
    groups = []
    for start in range(count):
        group, waiting = [], deque([start])
        while waiting:
            if (node := waiting.popleft()) not in seen:
                seen.add(node)
                group.append(node)
                waiting.extend(neighbours[node])
        if group:
            groups.append(group)
    return groups


def downward_ends(count: int, edges: Sequence[Edge]) -> dict[int, tuple[int, int]]:
    """The upper and lower end of each edge that is no loop, by its position.

    An edge that would close a cycle points up. Descent is placed first, so that contamination gives way.
    """
    order = [node for group in components(count, edges) for node in group]
    reached = {node: position for position, node in enumerate(order)}
    below: list[list[int]] = [[] for _ in range(count)]
    ends = {}
    for position in sorted(range(len(edges)), key=lambda one: edges[one].is_contamination):
        edge = edges[position]
        upper, lower = edge.source, edge.target
        if upper == lower:
            continue
        if not edge.is_directed and reached[lower] < reached[upper]:
            upper, lower = lower, upper
        if _leads_to(below, lower, upper):
            upper, lower = lower, upper
        below[upper].append(lower)
        ends[position] = upper, lower
    return ends


def _leads_to(below: list[list[int]], start: int, goal: int) -> bool:
    seen, waiting = {start}, [start]
    while waiting:
        new = set(below[waiting.pop()]) - seen
        seen |= new
        waiting += new
    return goal in seen


def ranks(count: int, ends: Sequence[tuple[int, int]]) -> list[int]:
    """Each node stands just below its lowest parent, and a root just above its highest child."""
    parents: dict[int, list[int]] = {node: [] for node in range(count)}
    children: list[list[int]] = [[] for _ in range(count)]
    for upper, lower in ends:
        parents[lower].append(upper)
        children[upper].append(lower)
    rank = [0] * count
    for node in TopologicalSorter(parents).static_order():
        rank[node] = max((rank[parent] + 1 for parent in parents[node]), default=0)
    for node in range(count):
        if children[node] and not parents[node]:
            rank[node] = min(rank[child] for child in children[node]) - 1
    return rank
