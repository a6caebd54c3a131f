"""Puts a book's images into it. An EPUB may show nothing from elsewhere, so a remote image becomes a link."""

import base64
import binascii
import re
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, unquote_to_bytes

from bifolium._diagnostics import Location
from bifolium.books.epub.archive import Resource
from bifolium.books.epub.svg import inert_svg
from bifolium.books.model import Chapter
from bifolium.books.plan import site_address
from bifolium.site.engine.jobs import Context
from bifolium.site.render.theme import theme_for
from bifolium.tei.names import Element

# The core media types, by their first bytes: a file's name may be wrong.
_SIGNATURES = {
    "png": re.compile(rb"\x89PNG"),
    "jpeg": re.compile(rb"\xff\xd8\xff"),
    "gif": re.compile(rb"GIF8"),
    "webp": re.compile(rb"RIFF....WEBP", re.DOTALL),
}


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
        if src in self._files:
            data, name = self._context.access.read(self._files[src]), str(self._files[src])
        elif src.startswith("data:"):
            data, name = _decoded(src), source
        else:
            return None
        if found := _in_core_type(data):
            kind, data = found
            path = f"images/{len(self.resources) + 1}.{kind.removesuffix('+xml')}"
            return Resource(path, f"image/{kind}", data)
        what = "this image" if src in self._files else "an image that is written into this file"
        message = f"{what} cannot be read, so the EPUB has only its description; save it as JPEG or PNG"
        self._context.diagnostics.warn(Location(name), "book-image", message)
        return None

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


def _decoded(url: str) -> bytes:
    header, _, content = url.partition(",")
    try:
        return base64.b64decode(content) if header.endswith(";base64") else unquote_to_bytes(content)
    except (binascii.Error, ValueError):
        return b""


def _in_core_type(data: bytes) -> tuple[str, bytes] | None:
    for kind, signature in _SIGNATURES.items():
        if signature.match(data):
            return kind, data
    if svg := inert_svg(data):
        return "svg+xml", svg
    return None
