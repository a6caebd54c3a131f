"""The places on the map: the entries of the registers that have coordinates, and whatever else has some."""

import re
from collections import defaultdict
from collections.abc import Iterable

from msgspec import Struct

from bifolium._wording import shortened
from bifolium.site.layers.maps.collect import Position
from bifolium.site.layers.maps.view import Point, project
from bifolium.site.layers.registers.model import EntryWithMentions, Register
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import href, short_hash
from bifolium.site.model.summary import Link
from bifolium.tei.text.coordinates import Coordinates

PAGE = "map/index.html"
_LABEL_LENGTH = 30


class Place(Struct):
    point: Point
    name: str
    label: str
    """A shorter name, to print beside its marker."""
    href: str
    mentions: int
    anchor: str
    register: str = ""
    """The name of the register that lists it."""
    documents: list[Link] = []
    """If no register lists it: where its coordinates stand."""
    within: list[str] = []
    """The `href` of each place in which it lies."""


def find_places(edition: Edition, registers: list[Register], positions: Iterable[Position]) -> list[Place]:
    """The most mentioned come first, then short names, which are more often of towns than of streets."""
    at: defaultdict[Coordinates, list[Place]] = defaultdict(list)
    for register in registers:
        by_id = {listed.entry.id: listed for listed in register.entries}
        for listed in register.entries:
            if geo := listed.entry.geo:
                name, anchor = listed.entry.name, listed.anchor
                place = Place(project(*geo), name, _label_of(name), listed.href, listed.count, anchor)
                place.register, place.within = register.name, _within(listed, by_id)
                at[geo].append(place)
    _add_positions(at, positions, {one.folder: one.name for one in edition.documents})
    places = [place for here in at.values() for place in here]
    return sorted(places, key=lambda place: (-place.mentions, len(place.name), place.name, place.href))


def _within(listed: EntryWithMentions, by_id: dict[str, EntryWithMentions]) -> list[str]:
    ids = list(dict.fromkeys(listed.entry.within))
    for one in ids:
        if one in by_id:
            ids += [larger for larger in by_id[one].entry.within if larger not in ids]
    return [by_id[one].href for one in ids if one in by_id and by_id[one].entry.geo and by_id[one].href]


def _add_positions(
    at: defaultdict[Coordinates, list[Place]], positions: Iterable[Position], titles: dict[str, str]
) -> None:
    listed_names = {place.name for here in at.values() for place in here}
    counted = set()
    for position in positions:
        here = at[position.coordinates]
        place = next((one for one in here if one.register or one.name == _full_name(position)), None)
        if place and place.register:
            # A library is better known by its town.
            place.label = _label_of(position.town) if position.town else place.label
            continue
        # A register keeps one point for a library, whose files may each give another.
        if position.town and position.name in listed_names:
            continue
        if place is None:
            here.append(place := _unlisted(position))
        if (place.anchor, position.document) not in counted:
            counted.add((place.anchor, position.document))
            place.documents.append(Link(position.href, titles[position.document]))
            place.mentions += 1


def _full_name(position: Position) -> str:
    return ", ".join(filter(None, (position.town, position.name)))


def _label_of(name: str) -> str:
    """Without a remark in brackets, such as the country, which the map shows anyway."""
    return shortened(re.split(r" [(\[]", name)[0], _LABEL_LENGTH)


def _unlisted(position: Position) -> Place:
    name, label = _full_name(position), _label_of(position.town or position.name)
    anchor = f"place-{short_hash(f'{name} {position.coordinates}')}"
    return Place(project(*position.coordinates), name, label, href(PAGE, anchor), 0, anchor)
