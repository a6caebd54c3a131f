"""What is known of an image that a source names."""

from msgspec import Struct

from bifolium.images.canvases import Service


class FoundImage(Struct, kw_only=True, omit_defaults=True):
    """Its URLs are from the site's root, unless they are remote."""

    src: str = ""
    """What a page shows at first. Empty if the image can only be linked."""
    full: str = ""
    """The full resolution, if `src` is a reduced copy."""
    thumbnail: str = ""
    link: str = ""
    """The URL of what browsers cannot show, such as a remote TIFF."""
    width: int = 0
    height: int = 0
    """The pixels of the full resolution; 0 if they are unknown."""
    proportions: tuple[float, float] = (0, 0)
    """Its width and height in any unit, as a canvas, a drawing or a surface states them."""
    media_type: str = ""
    label: str = ""
    box: str = ""
    """The coordinates of the whole image, as an SVG viewBox; empty for pixels that are yet to be counted."""
    iiif: str = ""
    """The URL of its `info.json`, if it is served by IIIF."""
    service: Service | None = None
    """What a manifest says of that service."""
    region: str = "full"
    rotation: str = "0"
    size: str = ""
    """As in `RemoteImage`, like the region and the rotation."""


class ImageCopy(Struct, frozen=True, order=True, array_like=True):
    """A converted or reduced copy that a page needs."""

    name: str
    page: int
    longest: int
    """Its longer side; 0 for the full resolution."""
    path: str
