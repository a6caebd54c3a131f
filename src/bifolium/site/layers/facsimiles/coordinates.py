"""Where zones and images lie on a surface."""

import math
import re
from itertools import takewhile

from bifolium.tei.names import Element, tags, tei

Points = list[tuple[float, float]]

_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(?:/(-?\d+))?")
_REGION = re.compile(r"(?:xywh=(?:pixel:)?)?(\d+(?:\.\d+)?(?:,\s*\d+(?:\.\d+)?){3})")
_CORNERS = ("ulx", "uly", "lrx", "lry")


class CoordinateError(Exception):
    """Why a zone cannot be drawn, and what to do."""


def outline(element: Element, surface: Element | None) -> Points:
    """The shape of a zone in the coordinates of `surface`, which holds it; empty if it has none."""
    points = _own_outline(element)
    for inner in takewhile(lambda one: one is not surface, element.iterancestors(tei("surface"))):
        if points and (grid := _bounds(_own_outline(inner))):
            points = _placed(points, grid, inner)
    return points


def is_slanted(zone: Element) -> bool:
    """Whether a rectangle is said to be turned. TEI names no centre, so it cannot be drawn so."""
    rotation = _NUMBER.fullmatch(zone.get("rotate", "").strip())
    return rotation is not None and not zone.get("points") and float(rotation[1]) % 90 != 0


def view_box(graphic: Element, surface: Element | None) -> str:
    """The SVG viewBox of an image, which fills the zone or surface that holds it."""
    for holder in (graphic, *graphic.iterancestors(*tags("zone surface"))):
        # The outline of an inner surface is in its own coordinates; the zone around it comes next.
        if holder is surface or holder.tag == tei("zone"):
            try:
                if bounds := _bounds(_own_outline(holder) if holder is surface else outline(holder, surface)):
                    return " ".join(f"{value:.10g}" for value in bounds)
            except CoordinateError:
                pass
        if holder is surface:
            break
    size = [
        re.fullmatch(r"(\d+(?:\.\d+)?)(?:px)?", graphic.get(name, "").strip()) for name in ("width", "height")
    ]
    return f"0 0 {size[0][1]} {size[1][1]}" if size[0] and size[1] else ""


def region(value: str) -> Points:
    """The rectangle of `x,y,width,height`, which may be a media fragment; empty if it is something else."""
    if not (found := _REGION.fullmatch(value.strip())):
        return []
    left, top, width, height = map(float, found[1].split(","))
    return _rectangle(left, top, left + width, top + height)


def as_attribute(points: Points) -> str:
    return " ".join(f"{x:.10g},{y:.10g}" for x, y in points)


def _placed(points: Points, grid: tuple[float, ...], inner: Element) -> Points:
    """From the coordinates of an inner surface to those of the zone that it fills."""
    zone = next(inner.iterancestors(*tags("zone surface")), inner)
    is_upright = zone.tag == tei("zone") and not _number(zone.get("rotate", "0")) % 360
    if not is_upright or not (place := _bounds(_own_outline(zone))):
        remedy = "put that surface in an upright zone with coordinates, or give it an image"
        raise CoordinateError(f"its surface has no known place on the image; {remedy}")
    return [
        (place[0] + (x - grid[0]) * place[2] / grid[2], place[1] + (y - grid[1]) * place[3] / grid[3])
        for x, y in points
    ]


def _own_outline(element: Element) -> Points:
    written = re.sub(r"\s*,\s*", ",", element.get("points", "")).split()
    # The corners of a surface define its coordinates, even if it has points too.
    if "lrx" in element.attrib and "lry" in element.attrib and (not written or element.tag == tei("surface")):
        return _rectangle(*(_number(element.get(name, "0")) for name in _CORNERS))
    pairs = [pair.split(",") for pair in written]
    if any(len(pair) != 2 for pair in pairs):
        raise CoordinateError('@points is not a list of pairs; write it as "0,0 9,0 9,5"')
    return [(_number(x), _number(y)) for x, y in pairs]


def _number(written: str) -> float:
    """A decimal number, one with an exponent, or a ratio such as 1/3."""
    found = _NUMBER.fullmatch(written.strip())
    divisor = float(found[2] or 1) if found else 0
    if not found or not divisor or not math.isfinite(value := float(found[1]) / divisor):
        raise CoordinateError(f'"{written}" is not a number; correct it')
    return value


def _rectangle(left: float, top: float, right: float, bottom: float) -> Points:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _bounds(points: Points) -> tuple[float, ...]:
    """Left, top, width and height; empty if the points enclose nothing."""
    xs, ys = [x for x, _ in points], [y for _, y in points]
    if not points or min(xs) == max(xs) or min(ys) == max(ys):
        return ()
    return min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
