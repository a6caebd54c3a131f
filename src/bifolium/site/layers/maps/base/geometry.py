"""Clipping and simplifying lines. A line is an array of points; a ring is a line that ends where it began."""

import numpy as np
from numpy.typing import NDArray

Line = NDArray[np.float64]


def clip_ring(ring: Line, low: float, high: float) -> Line:
    """The part inside a square, by the method of Sutherland and Hodgman. It may be empty."""
    if low <= ring.min() and ring.max() <= high:
        return ring
    for axis, limit, sign in ((0, low, 1), (0, high, -1), (1, low, 1), (1, high, -1)):
        depth = (ring[:, axis] - limit) * sign
        inside = depth >= 0
        if inside.all():
            continue
        crossed = np.flatnonzero(inside[:-1] != inside[1:])
        share = depth[crossed] / (depth[crossed] - depth[crossed + 1])
        crossings = ring[crossed] + share[:, None] * (ring[crossed + 1] - ring[crossed])
        ring = np.insert(ring, crossed + 1, crossings, axis=0)[np.insert(inside, crossed + 1, True)]
        if len(ring) and not inside[0]:
            ring = np.concatenate([ring, ring[:1]])
    return ring


def clip_line(line: Line, low: float, high: float) -> list[Line]:
    """The runs of segments that may touch a square."""
    if low <= line.min() and line.max() <= high:
        return [line]
    starts, ends = line[:-1], line[1:]
    near = ((np.maximum(starts, ends) >= low) & (np.minimum(starts, ends) <= high)).all(axis=1)
    changes = np.flatnonzero(np.diff(near, prepend=False, append=False))
    return [line[start : end + 1] for start, end in changes.reshape(-1, 2)]


def simplify(lines: list[Line], tolerance: float) -> list[Line]:
    """By the method of Douglas and Peucker, for all lines at once because there are thousands."""
    if not lines:
        return []
    points = np.concatenate(lines)
    ends = np.cumsum([len(line) for line in lines])
    kept = np.zeros(len(points), dtype=bool)
    kept[0] = kept[ends - 1] = kept[ends[:-1]] = True
    while True:
        corners = np.flatnonzero(kept)
        stretch = np.cumsum(kept) - 1
        following = corners[np.minimum(stretch + 1, len(corners) - 1)]
        distances = _squared_distances(points, points[corners[stretch]], points[following])
        farthest = np.maximum.reduceat(distances, corners)[stretch]
        candidates = np.flatnonzero((distances == farthest) & (distances > tolerance * tolerance))
        if not len(candidates):
            return np.split(points[kept], np.cumsum(kept)[ends[:-1] - 1])
        kept[candidates[np.unique(stretch[candidates], return_index=True)[1]]] = True


def _squared_distances(points: Line, starts: Line, ends: Line) -> Line:
    """From each point to its segment."""
    (along_x, along_y), (x, y) = (ends - starts).T, (points - starts).T
    share = ((x * along_x + y * along_y) / np.maximum(along_x * along_x + along_y * along_y, 1e-12)).clip(
        0, 1
    )
    distances: Line = np.square(x - share * along_x) + np.square(y - share * along_y)
    return distances
