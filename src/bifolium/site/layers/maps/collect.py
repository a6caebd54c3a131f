"""Checks a file's coordinates, and collects those of things that may have no entry in a register."""

from msgspec import Struct

from bifolium._wording import shortened
from bifolium.site.read.file_context import FileContext
from bifolium.tei.marks import ENTRY
from bifolium.tei.names import Element, locate, tags, tei
from bifolium.tei.text.coordinates import Coordinates, CoordinatesError, read_coordinates
from bifolium.tei.text.geo import NAMES_OF_PLACES, is_drawn, other_datum, owner_of
from bifolium.tei.text.reading import plain_text

# From the most to the least particular.
_NAMING = tuple(map(tei, ["placeName", "geogName", "name", "orgName", "repository", "settlement", "label"]))
_NOT_THE_NAME = tags("geo location settlement country region district bloc address note desc idno date")


class Position(Struct):
    """Such as the place where an inscription was found."""

    coordinates: Coordinates
    name: str
    town: str
    href: str
    document: str
    """The folder of its document."""


def collect_positions(file: FileContext) -> list[Position] | None:
    if not file.context.config.map.enabled:
        return None
    positions: dict[Element, Position] = {}
    for geo in file.census.named(tei("geo")):
        owner, text = owner_of(geo), " ".join("".join(geo.itertext()).split())
        if owner is None or not text or not (coordinates := _read(file, geo, text)):
            continue
        if owner in positions or owner.get(ENTRY):
            continue
        if shown := file.pages.get(file.parts.part_of(owner)):
            name, url = shortened(_name(owner) or text, 80), file.href_of(owner, "place")
            positions[owner] = Position(coordinates, name, _town(owner), url, shown[0].folder)
    return list(positions.values()) or None


def _read(file: FileContext, geo: Element, text: str) -> Coordinates | None:
    diagnostics = file.context.diagnostics
    if (declaration := other_datum(geo)) is not None:
        effect = "may be drawn a few hundred metres off" if is_drawn(declaration) else "are not on the map"
        message = (
            f"coordinates in {declaration.get('datum')} are not converted, so these places {effect}; "
            "give them in WGS84, or set `enabled = false` under [map]"
        )
        diagnostics.warn(locate(declaration), "datum", message)
    try:
        return (
            read_coordinates(text, file.context.config.map.longitude_first) if is_drawn(declaration) else None
        )
    except CoordinatesError as error:
        diagnostics.warn(locate(geo), "coordinates", f'"{shortened(text, 60)}" is not on the map: it {error}')
        return None


def _name(owner: Element) -> str:
    own = _own_text(owner) if owner.tag in NAMES_OF_PLACES else ""
    if own and (owner.text or "").strip():
        return own
    children = (child for tag in _NAMING for child in owner.iterchildren(tag))
    return next(filter(None, map(_own_text, children)), own)


def _town(owner: Element) -> str:
    """That of a library."""
    if owner.tag not in tags("repository institution"):
        return ""
    towns = (*owner.iterchildren(tei("settlement")), *owner.itersiblings(tei("settlement"), preceding=True))
    return _own_text(towns[0]) if towns else ""


def _own_text(element: Element) -> str:
    pieces = [element.text or ""]
    for child in element:
        if child.tag not in _NOT_THE_NAME and child.find(f".//{tei('geo')}") is None:
            pieces.append(plain_text(child))
        pieces.append(child.tail or "")
    return " ".join("".join(pieces).split()).strip(" ,;:")
