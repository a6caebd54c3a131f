"""The square images behind the places: Bifolium's own, or a tile server's. See also static/map-tiles.js."""

import math
from collections.abc import Iterable, Iterator

from msgspec import Struct

from bifolium.site.layers.maps.view import Point, View

FINEST_LEVEL = 6
"""At this level a pixel is about a kilometre, as is the error of the data."""
LAST_ZOOM = 10.5
"""Nearer than this, the coasts and rivers would mislead, and are not shown."""
OWN_TILES = "map/base/{z}-{x}-{y}.svg"
TILE_UNITS = 2048
# How far around a place, in tiles, there is detail: enough for the map on its own page.
_REACH = 0.71

Tile = tuple[int, int, int]
"""Level, column and row. Level n has 2^n columns."""


class Image(Struct):
    """A square of a view, in percent, and the image that fills it."""

    x: float
    y: float
    width: float
    height: float
    url: str
    scale: int = 1
    column: int = 0
    row: int = 0
    """An image of a coarser level is `scale` squares wide, and this is the square to show."""


class TileSource(Struct):
    url: str
    finest_level: int
    written: set[Tile] | None = None
    """None for a tile server, which has every tile."""

    def images(self, view: View) -> list[Image]:
        if self.written is not None and view.zoom > LAST_ZOOM:
            return []
        # A server's tiles are half as wide.
        level = max(0, min(round(view.zoom) + (self.written is None), self.finest_level))
        return [self._image(view, level, column, row) for column, row in _squares(view, level)]

    def _image(self, view: View, level: int, column: int, row: int) -> Image:
        count, up = 1 << level, 0
        x = column % count
        while self.written is not None and (level - up, x >> up, row >> up) not in self.written:
            up += 1
        box = (
            (column / count - view.left) / view.width,
            (row / count - view.top) / view.height,
            # Slightly larger, so that no seam shows.
            1 / count / view.width + 0.001,
            1 / count / view.height + 0.001,
        )
        left, top, width, height = (round(100 * part, 2) for part in box)
        url = tile_url(self.url, (level - up, x >> up, row >> up))
        return Image(left, top, width, height, url, 1 << up, x % (1 << up), row % (1 << up))


def tile_url(pattern: str, tile: Tile) -> str:
    for name, value in zip(("{z}", "{x}", "{y}"), tile, strict=True):
        pattern = pattern.replace(name, str(value))
    return pattern


def wanted_tiles(points: Iterable[Point], overview: View) -> set[Tile]:
    """The whole world coarsely, the overview, and ever more detail towards the points."""
    tiles = {(level, x, y) for level in (0, 1) for x in range(1 << level) for y in range(1 << level)}
    areas = [(overview, max(0, min(round(overview.zoom), FINEST_LEVEL)))]
    for point in set(points):
        for level in range(2, FINEST_LEVEL + 1):
            size = 2 * _REACH / (1 << level)
            areas.append((View(point.x, point.y, size, size), level))
    for view, level in areas:
        tiles.update((level, column % (1 << level), row) for column, row in _squares(view, level))
    return tiles


def _squares(view: View, level: int) -> Iterator[tuple[int, int]]:
    count = 1 << level
    for row in range(
        max(0, math.floor(view.top * count)), min(count, math.ceil((view.top + view.height) * count))
    ):
        for column in range(math.floor(view.left * count), math.ceil((view.left + view.width) * count)):
            yield column, row
