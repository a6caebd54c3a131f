"""A graph as shapes and texts with their coordinates, ready to be written as SVG."""

import math
import unicodedata
from itertools import pairwise

from msgspec import Struct

from bifolium.tei.graphs.layout import Point, Size, lay_out
from bifolium.tei.graphs.model import Edge, Graph, Label, Run

# In pixels, for labels that are 18 pixels high and labels of edges that are 14.
_LINE_HEIGHT, _POINT, _MARGIN, _LOOP = 22, 7, 8, 26
_EDGE_LABEL_SCALE = 0.8


class DrawnNode(Struct):
    x: int
    y: int
    """The middle of its first line, or of its point."""
    lines: Label
    is_hypothetical: bool


class DrawnEdge(Struct):
    path: str
    arrow: str
    """The path of its head; empty if its direction is plain without one."""
    is_contamination: bool
    is_uncertain: bool
    label: str
    x: int
    """The middle of the label."""
    y: int


class Drawing(Struct):
    width: int
    height: int
    nodes: list[DrawnNode]
    edges: list[DrawnEdge]


def draw(graph: Graph) -> Drawing:
    """The graph must have a node. Raises `TooLargeError`."""
    sizes = [_size(node.label) for node in graph.nodes]
    label_widths = [_EDGE_LABEL_SCALE * line_width([Run(edge.label)]) for edge in graph.edges]
    loops = [0.0] * len(sizes)
    loop_starts = []
    for edge, width in zip(graph.edges, label_widths, strict=True):
        loop_starts.append(loops[edge.source])
        loops[edge.source] += _LOOP + width if edge.source == edge.target else 0
    rooms = [Size(size.width + 2 * loop, size.height) for size, loop in zip(sizes, loops, strict=True)]
    layout = lay_out(rooms, graph.edges, label_widths)
    centres = [(x + _MARGIN, y + _MARGIN) for x, y in layout.centres]
    # As in a printed stemma, descent has no arrows if it all runs down the page.
    all_descend = all(
        centres[edge.source][1] < centres[edge.target][1]
        for edge in graph.edges
        if edge.is_directed and not edge.is_contamination
    )
    edges = []
    for position, edge in enumerate(graph.edges):
        has_arrow = edge.is_directed and (edge.is_contamination or not all_descend)
        if edge.source == edge.target:
            x, y = centres[edge.source]
            x += sizes[edge.source].width / 2 + 2
            far = x + loop_starts[position] + _LOOP
            points = [(x, y - 4), (far - 6, y - 14), (far - 6, y + 14), (x, y + 4)]
            label_at = (far + label_widths[position] / 2, y)
        else:
            bends = [(x + _MARGIN, y + _MARGIN) for x, y in layout.bends[position]]
            points = _route(edge, centres, sizes, bends)
            label_at = bends[len(bends) // 2] if bends else points[0]
        edges.append(_drawn_edge(edge, points, label_at, has_arrow))
    nodes = [
        DrawnNode(round(x), round(y - _LINE_HEIGHT * max(len(node.label) - 1, 0) / 2), *node)
        for node, (x, y) in zip(graph.nodes, centres, strict=True)
    ]
    width, height = (math.ceil(length) + 2 * _MARGIN for length in layout.size)
    return Drawing(width, height, nodes, edges)


def line_width(line: list[Run]) -> float:
    """An estimate, since the reader's font is not known."""
    width = 0.0
    for run in line:
        for character in run.text:
            if not unicodedata.combining(character):
                is_wide = unicodedata.east_asian_width(character) in "WF" or character in "MW"
                own = 18 if is_wide else 13.5 if character.isupper() else 9.5
                width += own * (0.7 if run.style in ("sup", "sub") else 1)
    return width


def _size(label: Label) -> Size:
    return Size(max(map(line_width, label)), _LINE_HEIGHT * len(label)) if label else Size(_POINT, _POINT)


def _route(edge: Edge, centres: list[Point], sizes: list[Size], bends: list[Point]) -> list[Point]:
    """Descent fans out from under a label. Other edges aim at its middle, so that their arrows stay apart."""
    points = [centres[edge.source], *bends, centres[edge.target]]
    is_descent = not edge.is_contamination and points[0][1] < points[-1][1]
    ends = []
    for node, (x, y), (towards_x, towards_y) in (
        (edge.source, points[0], points[1]),
        (edge.target, points[-1], points[-2]),
    ):
        size, dx, dy = sizes[node], towards_x - x, towards_y - y
        if size.height == _POINT:
            share = _POINT / 2 / math.hypot(dx, dy)
        elif is_descent:
            dx, share = 0, size.height / 2 / abs(dy)
        else:
            share = min((size.width / 2 + 4) / max(abs(dx), 1e-6), (size.height / 2 + 1) / abs(dy))
        ends.append((x + dx * share, y + dy * share))
    return [ends[0], *bends, ends[1]]


def _drawn_edge(edge: Edge, points: list[Point], label_at: Point, has_arrow: bool) -> DrawnEdge:
    path = f"M{_written(points[0])}"
    for (before, bend), (_, after) in pairwise(pairwise(points)):
        path += f"L{_written(_towards(bend, before))}Q{_written(bend)} {_written(_towards(bend, after))}"
    path += f"L{_written(points[-1])}"
    arrow = _arrow(*points[-2:]) if has_arrow else ""
    x, y = map(round, label_at)
    return DrawnEdge(path, arrow, edge.is_contamination, edge.is_uncertain, edge.label, x, y)


def _towards(bend: Point, other: Point) -> Point:
    """Where the rounding of a bend ends."""
    share = min(0.5, 24 / math.dist(bend, other))
    return bend[0] + (other[0] - bend[0]) * share, bend[1] + (other[1] - bend[1]) * share


def _arrow(before: Point, tip: Point) -> str:
    angle = math.atan2(before[1] - tip[1], before[0] - tip[0])
    corners = [
        (tip[0] + 8 * math.cos(angle + turn), tip[1] + 8 * math.sin(angle + turn)) for turn in (-0.35, 0.35)
    ]
    return "M" + "L".join(map(_written, [tip, *corners])) + "Z"


def _written(point: Point) -> str:
    return f"{round(point[0], 1):g},{round(point[1], 1):g}"
