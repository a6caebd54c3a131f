"""What is known of page images."""

from msgspec import Struct


class Zone(Struct):
    name: str
    points: str


class Image(Struct):
    id: str
    label: str
    src: str
    """From the site's root, unless it is remote. Empty if it can only be linked."""
    iiif: str = ""
    """The URL of its `info.json`, if it is served by IIIF."""
    caption: str = ""
    box: str = ""
    """The coordinates of the whole image, as an SVG viewBox; empty if zones are in its pixels."""
    zones: list[Zone] = []
    link: str = ""
    """The URL of what browsers cannot show, such as a TIFF or a IIIF manifest."""
    region: str = "full"
    rotation: str = "0"
    size: str = ""
    """As in `RemoteImage`, like the region and the rotation."""


ImagesByPage = dict[str, list[Image]]
