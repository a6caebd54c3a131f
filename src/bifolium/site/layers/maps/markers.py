"""Which places get a marker and a label in a view, so that none covers another.

static/map-markers.js does the same after each pan or zoom.
"""

import math
import unicodedata
from collections import Counter
from collections.abc import Sequence

from msgspec import Struct

from bifolium.site.layers.maps.places import Place
from bifolium.site.layers.maps.view import View

# The least widths in pixels of a wide and of a narrow map; see static/map.css.
_WIDE, _NARROW = 620, 300
_NARROW_SCALE = 0.7
_MOST_MARKERS = 150
_LABEL_HEIGHT = 16
_GAP = 3
_ROOM_IF_UNMENTIONED = 14
_ALWAYS_NAMED = 3

Box = tuple[float, float, float, float]


class Marker(Struct):
    place: Place
    x: float
    y: float
    """In percent of the view."""
    radius: float
    nearby: list[Place] = []
    """The places that lie too near it for a marker of their own."""
    wide_side: str = ""
    narrow_side: str = ""
    """Where its label stands, if there is room for it; "covered" if it lies under another's label."""

    @property
    def others(self) -> int:
        return len(self.nearby)

    @property
    def label(self) -> str:
        """A town's marker is named after the town, even if one of its streets is mentioned more."""
        places = (self.place, *self.nearby)
        held = Counter(larger for place in places for larger in place.within)
        for town in places:
            may_hold_first = town is self.place or town.href in self.place.within or not self.place.within
            if town.mentions and may_hold_first and 4 * held[town.href] >= len(places):
                return town.label
        return self.place.label


def radius_of(mentions: int, most: int) -> float:
    """The area grows with the mentions, from a least size that can be seen."""
    if not mentions:
        return 2.5
    largest = min(16, 4 * math.sqrt(most))
    return round(4 + (largest - 4) * math.sqrt((mentions - 1) / max(most - 1, 1)), 1)


def place_markers(places: Sequence[Place], view: View, most: int, first_radius: float = 0) -> list[Marker]:
    """Earlier places go first. The very first has at least `first_radius`."""
    aspect = view.width / view.height
    markers: list[Marker] = []
    for place in places:
        if not view.contains(place.point):
            continue
        x, y = (100 * part for part in view.position(place.point))
        radius = max(radius_of(place.mentions, most), 0 if markers else first_radius)
        for marker in markers:
            distance = math.hypot(marker.x - x, (marker.y - y) / aspect) * _WIDE / 100
            if distance < marker.radius + radius + (1 if place.mentions else _ROOM_IF_UNMENTIONED):
                marker.nearby.append(place)
                break
        else:
            if len(markers) < _MOST_MARKERS:
                markers.append(Marker(place, round(x, 2), round(y, 2), radius))
    wide, narrow = _sides(markers, _WIDE, aspect, 1), _sides(markers, _NARROW, aspect, _NARROW_SCALE)
    for marker, wide_side, narrow_side in zip(markers, wide, narrow, strict=True):
        marker.wide_side, marker.narrow_side = wide_side, narrow_side
    return markers


def _sides(markers: Sequence[Marker], width: int, aspect: float, scale: float) -> list[str]:
    height = width / aspect
    circles = [(one.x * width / 100, one.y * height / 100, one.radius * scale) for one in markers]
    dots = [(x - radius, y - radius, x + radius, y + radius) for x, y, radius in circles]
    taken: list[Box] = [(0, height - 34, max(width * 0.25, 110), height)]  # The scale bar.
    sides = [""] * len(markers)
    for rank, (marker, (x, y, radius)) in enumerate(zip(markers, circles, strict=True)):
        boxes = _label_boxes(x, y, radius + _GAP, _text_width(marker.label))
        covered = {
            side: [other for other, dot in enumerate(dots) if _overlap(box, dot)]
            for side, box in boxes.items()
            if min(box) >= 0 and box[2] <= width and box[3] <= height
            if not any(_overlap(box, other) for other in taken)
        }
        # The first places are named even if lesser markers must give way.
        first_to_give_way = _ALWAYS_NAMED if rank < _ALWAYS_NAMED else len(markers)
        allowed = [side for side in covered if all(other >= first_to_give_way for other in covered[side])]
        if allowed and not sides[rank]:
            sides[rank] = best = min(allowed, key=lambda side: len(covered[side]))
            taken.append(boxes[best])
            for other in covered[best]:
                sides[other] = "covered"
    return sides


def _label_boxes(x: float, y: float, distance: float, width: float) -> dict[str, Box]:
    top, bottom = y - _LABEL_HEIGHT / 2, y + _LABEL_HEIGHT / 2
    return {
        "right": (x + distance, top, x + distance + width, bottom),
        "left": (x - distance - width, top, x - distance, bottom),
        "above": (x - width / 2, y - distance - _LABEL_HEIGHT, x + width / 2, y - distance),
        "below": (x - width / 2, y + distance, x + width / 2, y + distance + _LABEL_HEIGHT),
    }


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def _text_width(text: str) -> float:
    """A generous estimate in pixels, since the reader's font is not known."""
    width = 4.0
    for letter in text:
        if unicodedata.east_asian_width(letter) in "WF" or letter in "MWmw":
            width += 14
        elif not unicodedata.combining(letter):
            width += 10.5 if letter.isupper() else 7
    return width
