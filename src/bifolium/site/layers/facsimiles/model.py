"""What is known of page images."""

from msgspec import Struct

from bifolium.site.model.images import FoundImage
from bifolium.site.model.summary import Document


class Zone(Struct):
    name: str
    points: str


class Image(FoundImage, kw_only=True, omit_defaults=False):
    id: str
    caption: str = ""
    zones: list[Zone] = []


ImagesByPage = dict[str, list[Image]]


def images_of(document: Document, pages: ImagesByPage) -> list[tuple[str, Image]]:
    """Each image that the document shows, in order, with the path of the first page that has it."""
    found: dict[str, tuple[str, Image]] = {}
    for path in document.text_paths:
        for image in pages.get(path, ()):
            if image.src:
                found.setdefault(image.id, (path, image))
    return list(found.values())
