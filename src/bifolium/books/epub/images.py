"""Puts a book's images into it. An EPUB may show nothing from elsewhere, so a remote image becomes a link."""

import re
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from bifolium._diagnostics import Location, split_message
from bifolium.books.epub.archive import Resource
from bifolium.books.epub.svg import inert_svg
from bifolium.books.images import content_of, in_common_format
from bifolium.books.model import Chapter
from bifolium.images.header import ImageError
from bifolium.site.engine.jobs import Context
from bifolium.site.model.paths import site_address
from bifolium.site.render.theme import theme_for
from bifolium.tei.names import Element

_LONGEST_SIDE = 2000
_XML = re.compile(rb"[\s\x00\xef\xbb\xbf\xfe\xff]*<")


class Images:
    def __init__(self, files: Mapping[str, Path], context: Context) -> None:
        self._files, self._context = files, context
        self._by_src: dict[str, Resource | None] = {}
        self._text = theme_for(context).text
        self.are_described = True
        """Whether each has an alternative text of the editor's."""

    @property
    def resources(self) -> list[Resource]:
        return [resource for resource in self._by_src.values() if resource]

    def embed(self, chapter: Chapter) -> None:
        for element in list(chapter.root.iter("img", "audio", "video", "iframe")):
            src = element.get("src", "")
            if element.tag == "img" and src not in self._by_src:
                self._by_src[src] = self._resource(src, chapter.file)
            if resource := self._by_src.get(src) if element.tag == "img" else None:
                element.set("src", resource.path)
                element.attrib.pop("srcset", None)
                self.are_described &= element.get("alt") not in (None, self._text("image"))
            else:
                self._as_link(element, src)

    def _resource(self, src: str, source: str) -> Resource | None:
        path = self._files.get(src)
        if path is None and not src.startswith("data:"):
            return None
        try:
            media_type, data = self._for_readers(path or content_of(src))
        except ImageError as error:
            subject = "this image" if path else "an image that is written into this file"
            cause, remedy = split_message(str(error))
            message = f"{subject} {cause}, so the EPUB has only its description; {remedy}"
            self._context.diagnostics.warn(Location(str(path or source)), "book-image", message)
            return None
        suffix = media_type.removeprefix("image/").removesuffix("+xml")
        return Resource(f"images/{len(self.resources) + 1}.{suffix}", media_type, data)

    def _for_readers(self, image: Path | bytes) -> tuple[str, bytes]:
        """Its media type and data."""
        access = self._context.access
        if isinstance(image, Path) and image.suffix.lower() == ".svg":
            image = access.read(image)
        if isinstance(image, Path):
            access.consult(image)
        elif _XML.match(image):
            return "image/svg+xml", inert_svg(image)
        return in_common_format(image, self._context, _LONGEST_SIDE)

    def _as_link(self, element: Element, src: str) -> None:
        is_web = src.startswith(("https://", "http://"))
        url = (
            src if is_web else site_address(self._context.config.base_url, src) if src in self._files else ""
        )
        label = self._text("image" if element.tag == "img" else "book.recording")
        name = element.get("alt") or ("" if src.startswith("data:") else unquote(PurePosixPath(src).name))
        kept = {"id": own_id} if (own_id := element.get("id")) else {}
        element.clear(keep_tail=True)
        element.attrib.update({**kept, "class": "bf-absent"})
        element.text = f"[{label}: {name}]" if name not in ("", label) else f"[{label}]"
        element.tag = "a" if url and next(element.iterancestors("a"), None) is None else "span"
        if element.tag == "a":
            element.set("href", url)
