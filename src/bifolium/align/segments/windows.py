"""Align two versions window by window: first the segments in order, then the moved ones."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from bifolium.align.model import Bead, Point
from bifolium.align.segments.anchors import Anchor, AnchorIndex
from bifolium.align.segments.beads import BeadModel

_STEP = 32
_OVERLAP = 4
# The most beads scored at once, and the most segments on one side of a window.
_MAX_WINDOW = 1_500_000
_MAX_SIDE = 2000
_MOVED_REACH = 12
_MOVED_ROUNDS = 6

Free = NDArray[np.bool_]


def align_in_order(model: BeadModel, guides: Sequence[Anchor], end: Point) -> list[Bead]:
    """Beads that keep the order. The anchors only say how far each window must reach."""
    most = model.shapes.max(axis=0).tolist()
    rows, columns = [guide.a for guide in guides], [guide.b for guide in guides]
    beads: list[Bead] = []
    i, j = 0, 0
    while i < end[0] and j < end[1]:
        far_enough = min(bisect_left(rows, i + _STEP), bisect_left(columns, j + max(_STEP, 2 * most[1])))
        ahead = max(far_enough, bisect_left(rows, i), bisect_left(columns, j))
        goal = (rows[ahead], columns[ahead]) if ahead < len(guides) else end
        height = min(goal[0] + most[0] + _OVERLAP, end[0]) - i
        width = min(goal[1] + most[1] + _OVERLAP, end[1]) - j
        share = min(
            math.sqrt(_MAX_WINDOW / (height * width * len(model.shapes))), _MAX_SIDE / max(height, width)
        )
        if share < 1:
            # No anchor is near: move towards the next, and keep only the first half of each window.
            height = min(height, max(int(height * share), 2 * most[0]))
            width = min(width, max(int(width * share), 2 * most[1]))
            goal = (
                min(goal[0], i + int((goal[0] - i) * share / 2)),
                min(goal[1], j + int((goal[1] - j) * share / 2)),
            )
        found = model.align(range(i, i + height), range(j, j + width))
        if (i + height, j + width) == end:
            return beads + found
        kept = _up_to(found, goal)
        beads += kept
        reached = max((b.a.stop for b in kept), default=i), max((b.b.stop for b in kept), default=j)
        if 2 * (sum(reached) - i - j) < sum(goal) - i - j or not kept:
            reached = max(reached[0], goal[0]), max(reached[1], goal[1])
        i, j = reached if reached != (i, j) else (i + 1, j + 1)
    return beads


def _up_to(beads: list[Bead], goal: Point) -> list[Bead]:
    count = sum(bead.a.start <= goal[0] and bead.b.start <= goal[1] for bead in beads)
    # Beads that changed places are kept together.
    while 0 < count < len(beads) and min(b.b.start for b in beads[count:]) < max(
        b.b.start for b in beads[:count]
    ):
        count += 1
    return beads[:count]


def add_moved(model: BeadModel, index: AnchorIndex, beads: list[Bead], end: Point) -> list[Bead]:
    """The beads in order, with the passages that the versions have in different places."""
    free = free_segments(beads, end)
    passages: list[list[Bead]] = []
    scores: dict[Point, float] = {}
    for _ in range(_MOVED_ROUNDS):
        count = len(passages)
        # A moved passage needs a higher score than one in its place, since it has more candidates,
        # but less so in versions where many have moved.
        needed = math.log(1 + free[0].sum() * free[1].sum() / (1 + count))
        for anchor in sorted(index.find(*free), key=lambda anchor: -anchor.weight):
            point = anchor.a, anchor.b
            if free[0][anchor.a] and free[1][anchor.b] and scores.get(point, math.inf) > needed:
                passage = _passage_at(model, anchor, free)
                scores[point] = sum(bead.score for bead in passage)
                if scores[point] > needed:
                    passages.append(passage)
                    for bead in passage:
                        _claim(bead, free)
        if len(passages) == count:
            break
    return beads + [bead for passage in passages for bead in passage]


def free_segments(beads: Sequence[Bead], end: Point) -> tuple[Free, Free]:
    """For each version, whether each segment is in no bead."""
    free = np.ones(end[0], dtype=np.bool_), np.ones(end[1], dtype=np.bool_)
    for bead in beads:
        _claim(bead, free)
    return free


def _claim(bead: Bead, free: tuple[Free, Free]) -> None:
    free[0][bead.a.start : bead.a.stop] = free[1][bead.b.start : bead.b.stop] = False


def _passage_at(model: BeadModel, anchor: Anchor, free: tuple[Free, Free]) -> list[Bead]:
    reach = model.shapes.max(axis=0) + _MOVED_REACH
    rows, columns = free_around(anchor.a, free[0], reach[0]), free_around(anchor.b, free[1], reach[1])
    for run in runs(model.align(rows, columns)):
        if any(anchor.a in bead.a and anchor.b in bead.b for bead in run):
            return run
    return []


def free_around(place: int, free: Free, reach: int) -> range:
    start, stop = place, place + 1
    while start > max(0, place - reach) and free[start - 1]:
        start -= 1
    while stop < min(len(free), place + reach) and free[stop]:
        stop += 1
    return range(start, stop)


def runs(beads: Sequence[Bead]) -> Iterator[list[Bead]]:
    """The beads in groups without a gap."""
    run: list[Bead] = []
    for bead in beads:
        if run and (run[-1].a.stop, run[-1].b.stop) != (bead.a.start, bead.b.start):
            yield run
            run = []
        run.append(bead)
    if run:
        yield run


def fits_window(model: BeadModel, rows: range, columns: range) -> bool:
    """Whether the two spans are small enough to be scored at once."""
    cells = len(rows) * len(columns) * len(model.shapes)
    return cells <= _MAX_WINDOW and max(len(rows), len(columns)) <= _MAX_SIDE
