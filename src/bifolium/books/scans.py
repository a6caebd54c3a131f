"""Gives a book the converted and reduced copies that the site shows of its figures."""

import base64
from collections.abc import Iterable

from bifolium._diagnostics import Location
from bifolium.site.engine.jobs import Context
from bifolium.site.model.images import ImageCopy
from bifolium.site.model.paths import href
from bifolium.tei.names import Element


def embed_copies(roots: Iterable[Element], copies: Iterable[ImageCopy], context: Context) -> None:
    """They are no files of the edition, so they become `data:` URLs."""
    by_src = {href(copy.path): copy for copy in copies}
    urls: dict[str, str] = {}
    for image in (one for root in roots for one in root.iter("img")) if by_src else ():
        if (src := image.get("src", "")) in by_src:
            if src not in urls:
                urls[src] = _data_url(by_src[src], context)
            image.set("src", urls[src] or src)


def _data_url(copy: ImageCopy, context: Context) -> str:
    from bifolium.images.convert import convert_image
    from bifolium.images.header import ImageError

    path = context.access.path_of(copy.name)
    context.access.consult(path)
    try:
        converted = convert_image(path, copy.longest, copy.page, context.config.images.max_megapixels)
    except ImageError as error:
        context.diagnostics.warn(Location(str(path)), error.kind, f"{copy.name} {error}")
        return ""
    return f"data:{converted.media_type};base64,{base64.b64encode(converted.data).decode()}"
