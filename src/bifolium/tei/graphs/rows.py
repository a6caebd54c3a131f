"""The second and third steps of a layered drawing: the order within each row, and the distances."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations

_SWEEPS = 4
_MOST_TRIES = 24
# The pairs of links that the search for an order may compare, which bounds its time on a large graph.
_EFFORT = 400_000
_ROUNDS = 40
_GAP, _BEND_GAP = 22.0, 14.0


@dataclass(eq=False)
class Vertex:
    """A node, or a bend: the place where an edge passes through a row."""

    rank: int
    width: float
    is_bend: bool = False
    above: list[tuple["Vertex", float]] = field(default_factory=list)
    """The neighbours in the row above, each with the weight of its link."""
    below: list[tuple["Vertex", float]] = field(default_factory=list)
    x: float = 0.0
    """While the rows are being ordered, the position in its row."""


Rows = list[list[Vertex]]


def ordered_rows(vertices: list[Vertex]) -> Rows:
    """Rows with few crossings. A tree keeps the order of its edges; the same input gives the same order."""
    best = _depth_first(vertices, None)
    fewest = _crossings(best)
    pairs = sum(sum(len(vertex.below) for vertex in row) ** 2 for row in best)
    chance = random.Random(0)
    for attempt in range(min(_MOST_TRIES, _EFFORT // (_SWEEPS * pairs + 1) + 1)):
        rows = _depth_first(vertices, chance if attempt else None)
        for sweep in range(_SWEEPS):
            if not fewest:
                return best
            _sort_by_neighbours(rows, downwards=sweep % 2 == 0)
            _swap_neighbours(rows)
            if (crossings := _crossings(rows)) < fewest:
                best, fewest = [list(row) for row in rows], crossings
    return best


def _depth_first(vertices: list[Vertex], chance: random.Random | None) -> Rows:
    """The order in which the lines of descent reach the vertices."""
    rows: Rows = [[] for _ in range(max(vertex.rank for vertex in vertices) + 1)]
    waiting = [vertex for vertex in reversed(vertices) if not vertex.above]
    seen = set()
    while waiting:
        if (vertex := waiting.pop()) in seen:
            continue
        seen.add(vertex)
        vertex.x = len(rows[vertex.rank])
        rows[vertex.rank].append(vertex)
        children = [child for child, weight in vertex.below if weight == max(one for _, one in child.above)]
        if chance:
            children.sort(key=lambda _: chance.random())
        waiting += reversed(children)
    return rows


def _mean_x(links: list[tuple[Vertex, float]], default: float) -> float:
    total = sum(weight for _, weight in links)
    return sum(vertex.x * weight for vertex, weight in links) / total if total else default


def _sort_by_neighbours(rows: Rows, downwards: bool) -> None:
    for row in rows if downwards else reversed(rows):
        # A vertex with no neighbour on that side keeps its place.
        linked = [vertex for vertex in row if (vertex.above if downwards else vertex.below)]
        in_order = iter(sorted(linked, key=lambda one: _mean_x(one.above if downwards else one.below, 0)))
        moving = set(linked)
        row[:] = [next(in_order) if vertex in moving else vertex for vertex in row]
        for position, vertex in enumerate(row):
            vertex.x = position


def _swap_neighbours(rows: Rows) -> None:
    def cost(left: Vertex, right: Vertex) -> float:
        return _crossed(left.above, right.above) + _crossed(left.below, right.below)

    for row in (*rows, *reversed(rows)):
        for position in range(len(row) - 1):
            left, right = row[position : position + 2]
            if cost(right, left) < cost(left, right):
                row[position : position + 2] = right, left
                left.x, right.x = right.x, left.x


def _crossed(left: list[tuple[Vertex, float]], right: list[tuple[Vertex, float]]) -> float:
    return sum(
        weight * other_weight for one, weight in left for other, other_weight in right if one.x > other.x
    )


def _crossings(rows: Rows) -> float:
    return sum(_crossed(left.below, right.below) for row in rows for left, right in combinations(row, 2))


def place(rows: Rows) -> None:
    """Set each `x`: children under their parents and parents over their children, in turn."""
    for row in rows:
        _place_row(row, [(0.0, 1.0)] * len(row))
    for _ in range(_ROUNDS):
        for row in rows:
            _place_row(row, [_wish(vertex, vertex.above) for vertex in row])
        for row in reversed(rows):
            _place_row(row, [_wish(vertex, vertex.below) for vertex in row])


def _wish(vertex: Vertex, links: list[tuple[Vertex, float]]) -> tuple[float, float]:
    """Where the vertex would best stand, and how much that matters."""
    if vertex.is_bend:
        return _mean_x(vertex.above + vertex.below, 0), vertex.above[0][1] / 2
    heaviest = max((weight for _, weight in vertex.above + vertex.below), default=1)
    # Contamination does not pull a node away from its own line of descent.
    ends = [other.x for other, weight in links if weight == heaviest]
    return ((min(ends) + max(ends)) / 2, heaviest) if ends else (vertex.x, heaviest / 20)


def _offsets(row: list[Vertex]) -> Iterator[float]:
    """The positions of the vertices when they stand as close as they may."""
    offset = 0.0
    for position, vertex in enumerate(row):
        if position:
            before = row[position - 1]
            offset += (before.width + vertex.width) / 2 + (
                _BEND_GAP if before.is_bend or vertex.is_bend else _GAP
            )
        yield offset


def _place_row(row: list[Vertex], wishes: list[tuple[float, float]]) -> None:
    """The least-squares positions that keep order and distance: vertices that collide move as one block."""
    offsets = list(_offsets(row))
    blocks: list[tuple[float, float, int]] = []
    for offset, (wish, weight) in zip(offsets, wishes, strict=True):
        shift, size = wish - offset, 1
        while blocks and blocks[-1][0] > shift:
            other_shift, other_weight, other_size = blocks.pop()
            shift = (shift * weight + other_shift * other_weight) / (weight + other_weight)
            weight, size = weight + other_weight, size + other_size
        blocks.append((shift, weight, size))
    shifts = [shift for shift, _, size in blocks for _ in range(size)]
    for vertex, offset, shift in zip(row, offsets, shifts, strict=True):
        vertex.x = offset + shift
