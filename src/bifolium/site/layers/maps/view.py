"""The projection, and the part of the world that a map shows.

The projection is Web Mercator, which tile servers use. The world is a square from 0 to 1, with north at 0.
"""

import math
from collections.abc import Sequence
from statistics import median

from msgspec import Struct

TILE = 512
"""The width in pixels of the world at zoom 0. Each further zoom doubles it."""
WIDTH = 720
"""The width in pixels for which a view's zoom is chosen."""
MAX_LATITUDE = 85.0511
_CLOSEST_ZOOM = 14
_ZOOM_FOR_ONE_PLACE = 6
_CORE_SHARE = 0.9
_OUTLIER_FACTOR = 2.5


class Point(Struct, frozen=True):
    x: float
    y: float


def project(latitude: float, longitude: float) -> Point:
    angle = math.radians(max(-MAX_LATITUDE, min(MAX_LATITUDE, latitude)))
    # Rounded to some 40 cm, so that the last digit of a system's logarithm does not reach the site.
    return Point(round(longitude / 360 + 0.5, 8), round(0.5 - math.asinh(math.tan(angle)) / math.tau, 8))


def latitude_at(y: float) -> float:
    return math.degrees(math.atan(math.sinh((0.5 - y) * math.tau)))


def nearest_copy(x: float, other: float) -> float:
    """The world repeats to the east and west."""
    return x - round(x - other)


class View(Struct, frozen=True):
    """Its centre and size, as parts of the world's width."""

    x: float
    y: float
    width: float
    height: float

    @property
    def zoom(self) -> float:
        return math.log2(WIDTH / TILE / self.width)

    @property
    def left(self) -> float:
        return self.x - self.width / 2

    @property
    def top(self) -> float:
        return self.y - self.height / 2

    def position(self, point: Point) -> tuple[float, float]:
        """From 0 to 1 inside the view."""
        return (nearest_copy(point.x, self.x) - self.left) / self.width, (point.y - self.top) / self.height

    def contains(self, point: Point) -> bool:
        x, y = self.position(point)
        return 0 <= x <= 1 and 0 <= y <= 1


def width_at(zoom: float) -> float:
    return WIDTH / TILE / math.pow(2, zoom)


def view_around(centre: Point, width: float, aspect: float) -> View:
    """It stays between the poles."""
    width = round(min(width, 1), 8)
    height = width / aspect
    return View(
        round(centre.x % 1, 8), round(max(height / 2, min(1 - height / 2, centre.y)), 8), width, height
    )


def view_of_bounds(bounds: Sequence[float], aspect: float) -> View:
    south, west, north, east = bounds
    first, last = project(north, west), project(south, east if east > west else east + 360)
    centre = Point((first.x + last.x) / 2, (first.y + last.y) / 2)
    width = max(last.x - first.x, (last.y - first.y) * aspect, width_at(_CLOSEST_ZOOM))
    return view_around(centre, width, aspect)


def fit(points: Sequence[Point], aspect: float) -> View:
    """The view of all these points."""
    xs, ys = _unwrapped(points), [point.y for point in points]
    # A few places need more of their surroundings to be recognised.
    padding = 1.2 + 1.5 / len(points)
    width = max(max(xs) - min(xs), (max(ys) - min(ys)) * aspect) * padding
    if width < width_at(_CLOSEST_ZOOM) / 50:
        width = width_at(_ZOOM_FOR_ONE_PLACE)
    centre = Point((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2)
    return view_around(centre, max(width, width_at(_CLOSEST_ZOOM)), aspect)


def without_outliers(points: Sequence[Point], weights: Sequence[int]) -> list[Point]:
    """Leaves out the few points that lie far beyond nine tenths of the points, and of their weight."""
    xs = _unwrapped(points)
    x, y = median(xs), median(point.y for point in points)
    distances = [math.hypot(nearest_copy(point.x, x) - x, point.y - y) for point in points]
    ranked = sorted(zip(distances, weights, strict=True))
    may_leave = max(len(points) >= 6, int(len(points) * (1 - _CORE_SHARE)))
    spare_weight = sum(weights) * max(1 - _CORE_SHARE, 1 / len(points)) + 1e-9
    for _ in range(may_leave):
        spare_weight -= ranked[-1][1]
        if spare_weight < 0:
            break
        ranked.pop()
    reach = ranked[-1][0] * _OUTLIER_FACTOR or math.inf
    return [point for point, distance in zip(points, distances, strict=True) if distance <= reach]


def _unwrapped(points: Sequence[Point]) -> list[float]:
    """Each x, with the world cut at the widest gap between the points and not at the date line."""
    xs = sorted(point.x for point in points)
    gaps = [(east - west, east) for west, east in zip([xs[-1] - 1, *xs], xs, strict=False)]
    # Places all round the world are expected with Greenwich in the middle.
    widest, start = max(gaps)
    if widest < 0.3 and gaps[0][0] > 0.1:
        start = xs[0]
    return [point.x + (point.x < start) for point in points]
