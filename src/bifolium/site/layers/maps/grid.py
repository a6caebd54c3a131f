"""The scale bar and the lines of latitude and longitude. static/map-grid.js redraws them."""

import math

from msgspec import Struct

from bifolium.site.layers.maps.view import View, latitude_at, project

_EQUATOR = 40_075_017
# In minutes of arc.
_STEPS = (3600, 1800, 1200, 600, 300, 120, 60, 30, 20, 10, 5, 2, 1)


class ScaleBar(Struct):
    length: float
    """In percent of the view's width."""
    metres: int
    latitude: str
    """Where it is true, if the scale differs much within the view."""


class GridLine(Struct):
    position: float
    """In percent of the view."""
    angle: str
    side: str
    """The hemisphere, such as "north"; empty for the line between two."""


def scale_bar(view: View) -> ScaleBar:
    latitude = latitude_at(view.y)
    across = _EQUATOR * view.width * math.cos(math.radians(latitude))
    lengths = (digit * 10**power for power in range(8) for digit in (1, 2, 5))
    metres = max(length for length in lengths if length <= max(across / 5, 1))
    where = f"{round(latitude)}°".replace("-", "−") if view.width > 1 / 12 else ""
    return ScaleBar(round(100 * metres / across, 2), metres, where)


def grid_lines(view: View) -> tuple[list[GridLine], list[GridLine]]:
    """The meridians and the parallels."""
    step = next((step for step in _STEPS if step <= view.width * 21600 / 2.5), 1)
    west, east = ((x - 0.5) * 21600 for x in (view.left, view.left + view.width))
    south, north = (latitude_at(y) * 60 for y in (view.top + view.height, view.top))
    meridians = [
        _line((minutes - west) / (east - west), (minutes + 10800) % 21600 - 10800, "east", "west")
        for minutes in _multiples(step, west, east)
    ]
    step = next((step for step in _STEPS if step <= (north - south) / 2), 1)
    parallels = [
        _line(view.position(project(minutes / 60, 0))[1], minutes, "north", "south")
        for minutes in _multiples(step, south, north)
    ]
    return meridians, parallels


def _multiples(step: int, start: float, end: float) -> range:
    return range(math.ceil(start / step) * step, math.floor(end) + 1, step)


def _line(position: float, minutes: int, positive: str, negative: str) -> GridLine:
    degrees, rest = divmod(abs(minutes), 60)
    side = "" if minutes % 10800 == 0 else positive if minutes > 0 else negative
    return GridLine(round(100 * position, 2), f"{degrees}°{rest:02}′" if rest else f"{degrees}°", side)
