"""The images of a book, in formats that e-readers and Typst know."""

import base64
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import unquote_to_bytes

from bifolium._diagnostics import Location
from bifolium.images.convert import convert_image
from bifolium.images.header import ImageError, read_header
from bifolium.site.engine.jobs import Context
from bifolium.site.model.images import ImageCopy
from bifolium.site.model.paths import href
from bifolium.tei.names import Element

# WebP is a core media type of EPUB too, but older readers do not show it.
_COMMON_TYPES = ("image/png", "image/jpeg", "image/gif")


def in_common_format(image: Path | bytes, context: Context, longest: int = 0) -> tuple[str, bytes]:
    """Its media type and data, reduced to the side `longest` unless that is 0. Raises `ImageError`."""
    limit = context.config.images.max_megapixels
    # The type is taken from the content, since a file's name may be wrong.
    header = read_header(image, max_megapixels=limit)
    if header.media_type in _COMMON_TYPES and not 0 < longest < max(header.width, header.height):
        return header.media_type, context.access.read(image) if isinstance(image, Path) else image
    converted = convert_image(image, longest, max_megapixels=limit)
    return converted.media_type, converted.data


def content_of(data_url: str) -> bytes:
    """Empty if it cannot be decoded."""
    header, _, content = data_url.partition(",")
    try:
        return base64.b64decode(content) if header.endswith(";base64") else unquote_to_bytes(content)
    except ValueError:
        return b""


def embed_copies(roots: Iterable[Element], copies: Iterable[ImageCopy], context: Context) -> None:
    """Converted and reduced copies are no files of the edition, so they become `data:` URLs."""
    by_src = {href(copy.path): copy for copy in copies}
    urls: dict[str, str] = {}
    for image in (one for root in roots for one in root.iter("img")) if by_src else ():
        if (src := image.get("src", "")) in by_src:
            if src not in urls:
                urls[src] = _data_url(by_src[src], context)
            image.set("src", urls[src] or src)


def _data_url(copy: ImageCopy, context: Context) -> str:
    path = context.access.path_of(copy.name)
    context.access.consult(path)
    try:
        converted = convert_image(path, copy.longest, copy.page, context.config.images.max_megapixels)
    except ImageError as error:
        context.diagnostics.warn(Location(str(path)), error.kind, f"{copy.name} {error}")
        return ""
    return f"data:{converted.media_type};base64,{base64.b64encode(converted.data).decode()}"
