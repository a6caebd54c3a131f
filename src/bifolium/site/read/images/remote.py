"""An image on another host, by its own address or by that of its canvas."""

import re

from msgspec.structs import replace

from bifolium.images.canvases import Canvas, Rectangle, rectangle_in
from bifolium.site.model.images import FoundImage
from bifolium.site.model.paths import web_address
from bifolium.site.read.images.addresses import RemoteImage, read_address, read_request
from bifolium.site.read.images.manifests import Manifests

_THUMBNAIL_WIDTH = 240
_SIZE_IN_REQUEST = re.compile(r"/[^/]+(/[^/]+/[^/?]+(?:\?.*)?)$")


def at_address(url: str, manifests: Manifests) -> FoundImage:
    """A manifest that has the same image supplies its size and its service."""
    remote = read_address(url)
    if not remote.src:
        return FoundImage(link=url)
    image = _described(remote)
    canvas = manifests.canvas_showing(remote.information.rpartition("/info.json")[0] or url)
    if canvas is None:
        return image
    own = read_address(canvas.image)
    is_same = (remote.size and own.size) or remote.src == own.src
    width, height = canvas.image_size if is_same else (0, 0)
    thumbnail = _thumbnail(canvas, image) if remote.region == "full" else image.thumbnail
    stated = replace(image, service=canvas.service, width=width, height=height, thumbnail=thumbnail)
    # The proportions of the canvas are those of the whole image at any size.
    is_whole = (remote.region, remote.rotation) == (own.region, own.rotation)
    return replace(stated, proportions=canvas.covered[2:]) if is_whole else stated


def on_canvas(canvas: Canvas, url: str) -> FoundImage:
    """If the address has a region and a service can cut it out, that region."""
    service, address = canvas.service, web_address(canvas.image)
    remote = read_request(address) or RemoteImage(address if not read_address(address).fault else "")
    if service and not remote.information and (service.level != "level0" or not remote.src):
        remote = read_address(web_address(service.request()))
    if not remote.src:
        return FoundImage(link=address)
    image = _described(remote._replace(size="any" if remote.size and service else ""))
    width, height = canvas.image_size if remote.size or remote.src == address else (0, 0)
    image = replace(image, width=width, height=height, service=service, thumbnail=_thumbnail(canvas, image))
    region = rectangle_in(url, canvas.width, canvas.height)
    is_plain = (image.region, image.rotation) == ("full", "0") and canvas.covered[:2] == (0, 0)
    if region and service and service.level != "level0" and is_plain:
        scale = width / canvas.covered[2] if remote.size and width and canvas.covered[2] else 1
        pixels = ",".join(str(round(value * scale)) for value in region)
        cut = _described(read_address(web_address(service.request(pixels))))
        return placed(replace(cut, service=service), canvas.label, region)
    return placed(image, canvas.label, canvas.covered)


def placed(image: FoundImage, label: str, covered: Rectangle) -> FoundImage:
    """Zones are in the coordinates of the canvas, whatever the size of its image."""
    if not all(covered[2:]):
        return replace(image, label=label)
    box = " ".join(f"{value:.10g}" for value in covered)
    return replace(image, label=label, box=box, proportions=covered[2:])


def _described(remote: RemoteImage) -> FoundImage:
    small = _SIZE_IN_REQUEST.sub(rf"/{_THUMBNAIL_WIDTH},\1", remote.src) if remote.information else ""
    return FoundImage(
        src=remote.src,
        thumbnail=small,
        iiif=remote.information,
        region=remote.region,
        rotation=remote.rotation,
        size=remote.size,
    )


def _thumbnail(canvas: Canvas, image: FoundImage) -> str:
    """A service of level 0 scales nothing on request."""
    scales = canvas.service and canvas.service.level != "level0"
    return (image.thumbnail if scales else "") or web_address(canvas.thumbnail)
