"""What a `geo` element locates, and in which datum."""

import re
from contextlib import suppress

from bifolium.tei.elements import NAMES
from bifolium.tei.names import XML_ID, Element, tags, tei
from bifolium.tei.text.coordinates import Coordinates, CoordinatesError, read_coordinates

NAMES_OF_PLACES = NAMES | tags("origPlace pubPlace repository institution")
_ENTRIES = tags("place org")
_OF_ANOTHER_PLACE = re.compile(r"(?i)located.?in|part.?of|within|parent")
_WGS84 = re.compile(r"(?i)|WGS[ _-]?(19)?84|EPSG:+4326")
# Latitude and longitude on these differ from WGS84 by a few hundred metres at most.
_NEAR_WGS84 = re.compile(r"(?i)ED[ _-]?50|ETRS[ _-]?89|NAD[ _-]?(27|83)|WGS[ _-]?72")


def coordinates_of(place: Element, longitude_first: bool) -> Coordinates | None:
    """The first readable `geo` that is the place's own."""
    for geo in place.iter(tei("geo")):
        if owner_of(geo) is place and is_drawn(other_datum(geo)):
            with suppress(CoordinatesError):
                return read_coordinates("".join(geo.itertext()), longitude_first)
    return None


def owner_of(geo: Element) -> Element | None:
    """What it locates. None if it belongs to the larger place in which something is said to lie."""
    owner = geo.getparent()
    if owner is not None and owner.tag == tei("location"):
        location, owner = owner, owner.getparent()
        if owner is not None and owner.tag not in _ENTRIES | NAMES_OF_PLACES:
            return location if any(child.tag in NAMES for child in location) else owner
        if _is_of_another_place(location):
            return None
    if owner is not None and owner.tag in NAMES:
        entry = owner.getparent()
        if entry is not None and entry.tag == tei("place"):
            return entry
    return owner


def larger_places(place: Element) -> list[str]:
    """The ids of the places in which it lies, by its `location` or by being nested in them."""
    ids = [outer.get(XML_ID, "") for outer in place.iterancestors(tei("place"))]
    for location in filter(_is_of_another_place, place.iterchildren(tei("location"))):
        ids += [(name.get("ref") or name.get("key", "")).rpartition("#")[2] for name in location]
    return list(filter(None, ids))


def _is_of_another_place(location: Element) -> bool:
    """By its type, or because its `placeName` points to another entry."""
    if _OF_ANOTHER_PLACE.search(location.get("type", "")):
        return True
    place = location.getparent()
    own_id = None if place is None else place.get(XML_ID)
    pointers = [name.get("ref", "") for name in location.iterchildren(tei("placeName"))]
    return any(one and "//" not in one and one.rpartition("#")[2] != own_id for one in pointers)


def other_datum(geo: Element) -> Element | None:
    """The `geoDecl` that applies to it, unless that declares WGS84."""
    declaration = _declaration(geo)
    is_default = declaration is None or _WGS84.fullmatch(declaration.get("datum", "").strip())
    return None if is_default else declaration


def is_drawn(declaration: Element | None) -> bool:
    """Whether coordinates under this result of `other_datum` can stand for WGS84."""
    return declaration is None or bool(_NEAR_WGS84.fullmatch(declaration.get("datum", "").strip()))


def _declaration(geo: Element) -> Element | None:
    """The one that the nearest `@decls` names, else the default one of the nearest header."""
    ancestors = list(geo.iterancestors())
    path = f"{tei('teiHeader')}/{tei('encodingDesc')}/{tei('geoDecl')}"
    documents = (node for node in ancestors if node.tag in tags("TEI teiCorpus"))
    headers = [own for node in documents if (own := node.findall(path))]
    if not headers:
        return None
    by_id = {one.get(XML_ID): one for own in reversed(headers) for one in own}
    for node in (geo, *ancestors):
        for pointer in node.get("decls", "").split():
            if (name := pointer.rpartition("#")[2]) in by_id:
                return by_id[name]
    return next((one for one in headers[0] if one.get("default") in ("true", "1")), headers[0][0])
