"""The faults of the table [map] that its types do not show."""

import re

from bifolium._config import CONFIG_FILE
from bifolium._toml import toml_location
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import web_address


def check_settings(edition: Edition) -> bool:
    """Whether they can be used."""
    settings, faults = edition.config.map, {}
    if settings.tiles:
        placeholders = set(re.findall(r"\{[^}]*\}", settings.tiles))
        if placeholders != {"{z}", "{x}", "{y}"} or not re.match(
            r"(?i)https?://[^\s/]+/\S+$", settings.tiles
        ):
            faults["tiles"] = (
                "must be a web address with {z}, {x} and {y} and no other placeholder, "
                'such as "https://tiles.example.org/{z}/{x}/{y}.png"'
            )
        elif not settings.attribution.strip():
            faults["tiles"] = "needs `attribution`; add the credit that the server's owner asks for"
    if settings.attribution_url and not web_address(settings.attribution_url):
        faults["attribution_url"] = "must be a web address that begins with https://"
    if not 0 <= settings.max_zoom <= 22:
        faults["max_zoom"] = "must be a number from 0 to 22"
    if settings.bounds and not _is_an_area(settings.bounds):
        faults["bounds"] = "must be [south, west, north, east] in degrees, such as [45.5, 5.5, 48, 11]"
    for key, fault in faults.items():
        location = toml_location(edition.folder / CONFIG_FILE, "map", key)
        edition.diagnostics.error(location, "config", f"`map.{key}` {fault}")
    return not faults


def _is_an_area(bounds: tuple[float, ...]) -> bool:
    if len(bounds) != 4:
        return False
    south, west, north, east = bounds
    return -90 <= south < north <= 90 and abs(west) <= 180 and abs(east) <= 180 and west != east
