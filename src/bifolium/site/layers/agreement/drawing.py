"""The tree as lines and labels with their coordinates, ready to be written as SVG."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from bifolium.collate.stemma.tree import Node
from bifolium.tei.graphs.drawing import line_width
from bifolium.tei.graphs.model import Run

Point = tuple[float, float]

# In pixels, for sigla that are 18 pixels high.
_LINE_HEIGHT, _MARGIN, _SUPPORT_WIDTH = 24, 8, 26
_SHORTEST, _SHORTEST_INNER = 14, 44
_MOST_IN_A_STAR = 24
_LONGEST_IN_A_STAR, _LONGEST_IN_ROWS = (70, 100, 140), 36


@dataclass
class Branch:
    node: Node
    points: list[Point]
    label_at: Point
    """The middle of the siglum, or of the support."""
    label_width: float


@dataclass
class Drawing:
    branches: list[Branch]
    is_star: bool
    """False if it is set in rows, where the left edge may be mistaken for a root."""

    @property
    def box(self) -> tuple[int, int, int, int]:
        """Left, top, width and height."""
        points = [point for branch in self.branches for point in (*branch.points, *_corners(branch))]
        left, top = (math.floor(min(axis)) - _MARGIN for axis in zip(*points, strict=True))
        right, bottom = (math.ceil(max(axis)) + _MARGIN for axis in zip(*points, strict=True))
        return left, top, right - left, bottom - top


def draw_tree(middle: Node, sigla: Sequence[str]) -> Drawing:
    """With branches in all directions, which shows best that there is no root, if the labels then fit."""
    widths = [line_width([Run(siglum)]) for siglum in sigla]
    most = max(len(node.changes) for node in middle.walk())

    def lengths(longest: int) -> dict[Node, float]:
        """By the square root, or one eccentric witness would leave no room for the rest."""
        return {
            node: (_SHORTEST_INNER if node.children else _SHORTEST)
            + longest * math.sqrt(len(node.changes) / most)
            for node in middle.walk()
        }

    for longest in _LONGEST_IN_A_STAR if len(middle.witnesses) <= _MOST_IN_A_STAR else ():
        share = 2 * math.pi / len(middle.witnesses)
        branches = _radiate(middle, (0, 0), math.pi, share, lengths(longest), widths)
        if not any(_overlap(*pair) for pair in combinations(branches, 2)):
            return Drawing(branches, True)
    return Drawing(_in_rows(middle, 0, 0, lengths(_LONGEST_IN_ROWS), widths)[0], False)


def _radiate(
    node: Node, start: Point, angle: float, share: float, lengths: dict[Node, float], widths: Sequence[float]
) -> list[Branch]:
    """Felsenstein's equal angles: each witness has the same `share` of the circle, from `angle` on."""
    branches = []
    for child in node.children:
        wedge = share * len(child.witnesses)
        dx, dy = math.cos(angle + wedge / 2), math.sin(angle + wedge / 2)
        end = (start[0] + dx * lengths[child], start[1] + dy * lengths[child])
        if child.children:
            halfway = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
            branches.append(Branch(child, [start, end], halfway, _SUPPORT_WIDTH))
            branches += _radiate(child, end, angle, share, lengths, widths)
        else:
            width = widths[child.witnesses[0]]
            beyond = (end[0] + dx * (width / 2 + 5), end[1] + dy * (_LINE_HEIGHT / 2 + 1))
            branches.append(Branch(child, [start, end], beyond, width))
        angle += wedge
    return branches


def _in_rows(
    node: Node, x: float, row: int, lengths: dict[Node, float], widths: Sequence[float]
) -> tuple[list[Branch], float]:
    """A witness a row. Also returns the height at which the node stands."""
    own, further = [], []
    for child in node.children:
        end = x + lengths[child]
        if child.children:
            inner, y = _in_rows(child, end, row, lengths, widths)
            further += inner
            own.append(Branch(child, [(x, y), (end, y)], ((x + end) / 2, y), _SUPPORT_WIDTH))
        else:
            y, width = row * _LINE_HEIGHT, widths[child.witnesses[0]]
            own.append(Branch(child, [(x, y), (end, y)], (end + 4 + width / 2, y), width))
        row += len(child.witnesses)
    height = (own[0].points[0][1] + own[-1].points[0][1]) / 2
    for branch in own:
        branch.points.insert(0, (x, height))
    return own + further, height


def _corners(branch: Branch) -> tuple[Point, Point]:
    (x, y), width, height = branch.label_at, branch.label_width / 2, _LINE_HEIGHT / 2 - 3
    return (x - width, y - height), (x + width, y + height)


def _overlap(one: Branch, other: Branch) -> bool:
    (first_start, first_end), (second_start, second_end) = _corners(one), _corners(other)
    return all(
        first_start[axis] < second_end[axis] and second_start[axis] < first_end[axis] for axis in (0, 1)
    )
