"""Where a place is, by its `geo`."""

import re

from bifolium.tei.names import Element, tei

Coordinates = tuple[float, float]
"""Latitude and longitude, in degrees."""

_WITH_DECIMAL_COMMAS = re.compile(r"([-+]?\d+(?:,\d+)?)[\s;]+([-+]?\d+(?:,\d+)?)")
# A third number is a height, or the zoom of the map from which the two were copied.
_WITH_DECIMAL_POINTS = re.compile(
    r"([-+]?\d+(?:\.\d+)?)[\s,;]+([-+]?\d+(?:\.\d+)?)(?:[\s,;]+[-+]?\d+(?:\.\d+)?z?)?"
)


def coordinates_of(place: Element) -> Coordinates | None:
    """The first readable `geo` that is the place's own, and not that of another place which it names."""
    for holder in (place, *place.iterchildren(tei("location"))):
        if holder is not place and any(child.get("ref") for child in holder.iterchildren(tei("placeName"))):
            continue
        for geo in holder.iterchildren(tei("geo")):
            if found := read_coordinates(geo.text or ""):
                return found
    return None


def read_coordinates(text: str) -> Coordinates | None:
    text = text.strip().replace("−", "-")
    match = _WITH_DECIMAL_COMMAS.fullmatch(text) or _WITH_DECIMAL_POINTS.fullmatch(text)
    if match is None:
        return None
    latitude, longitude = (float(number.replace(",", ".")) for number in match.groups())
    return (latitude, longitude) if abs(latitude) <= 90 and abs(longitude) <= 180 else None
