"""The path data of one tile."""

from functools import cache
from pathlib import Path

import numpy as np

from bifolium.site.layers.maps.base.geometry import Line, clip_line, clip_ring, simplify
from bifolium.site.layers.maps.base.shapes import read_shapes
from bifolium.site.layers.maps.tiles import FINEST_LEVEL, TILE_UNITS, Tile

# The data's crude, low and intermediate resolutions are true to 25, 5 and 1 km.
_RESOLUTIONS = "clliiii"
_FIRST_LEVEL_WITH_RIVERS = 3
# In a tile's units, four to the pixel.
_MARGIN = 16
_TOLERANCE = 2.4
_SMALLEST_ISLAND = 9


class TileDrawer:
    def __init__(self, folder: Path) -> None:
        self._shapes = cache(lambda kind, resolution: read_shapes(folder, kind, resolution))

    def paths(self, tile: Tile) -> dict[str, str]:
        # The finest level is also shown enlarged, so it keeps all that the data has.
        share = 0.25 if tile[0] == FINEST_LEVEL else 1
        low, high = -_MARGIN, TILE_UNITS + _MARGIN
        rings = [clip_ring(ring, low, high) for ring in self._near(tile, "gshhs", _SMALLEST_ISLAND * share)]
        rings = simplify([ring for ring in rings if len(ring) > 3], _TOLERANCE * share)
        rivers = []
        if tile[0] >= _FIRST_LEVEL_WITH_RIVERS:
            rivers = [run for line in self._near(tile, "rivers", 1) for run in clip_line(line, low, high)]
        return {
            "shores": "".join(f"{_path(ring[:-1])}z" for ring in rings if len(ring) > 3),
            "rivers": "".join(map(_path, simplify(rivers, _TOLERANCE * share))),
        }

    def _near(self, tile: Tile, kind: str, least_size: float) -> list[Line]:
        """In the tile's units."""
        level, column, row = tile
        scale = TILE_UNITS << level
        corner = np.array([column, row], dtype=np.float64) * TILE_UNITS
        low, high = (corner - _MARGIN) / scale, (corner + TILE_UNITS + _MARGIN) / scale
        shapes = self._shapes(kind, _RESOLUTIONS[level])
        return [line * scale - corner for line in shapes.within(low, high, least_size / scale)]


def _path(line: Line) -> str:
    """In whole units, each point relative to the one before, which is the shortest to write."""
    points = np.rint(line).astype(np.int64)
    steps = " ".join(map(str, (points[1:] - points[:-1]).ravel().tolist()))
    return f"M{points[0, 0]} {points[0, 1]}l{steps}".replace(" -", "-")
