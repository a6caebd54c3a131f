"""Decides whether an image is local, remote or on a canvas, and reports what is wrong with it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from bifolium._access import is_remote
from bifolium._config import Config
from bifolium._diagnostics import InputError
from bifolium.images.canvases import Canvas, Rectangle, rectangle_in
from bifolium.site.model.images import FoundImage
from bifolium.site.model.paths import web_address
from bifolium.site.model.summary import FileSummary
from bifolium.site.read.images import remote
from bifolium.site.read.images.addresses import CONVERTED, IMAGES, read_address
from bifolium.site.read.images.files import find_file, local_file, why_missing
from bifolium.site.read.images.local import LocalImage
from bifolium.site.read.images.manifests import Manifests
from bifolium.site.read.images.patterns import mapped_address
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import Element

PAGE_FRAGMENT = re.compile(r"page=([1-9]\d{0,5})")
_KINDS = IMAGES | CONVERTED
_INLINE = re.compile(r"data:image/[\w+.-]+;base64,[\w+/=]+")


class ImageFinder:
    def __init__(self, source: Source, summary: FileSummary, config: Config) -> None:
        self._source, self._summary, self._settings = source, summary, config.images
        self._manifests = Manifests(source.access, config)
        self._local_images: dict[tuple[Path, int, bool], FoundImage | None] = {}

    def find(self, element: Element, url: str, with_thumbnail: bool = False) -> FoundImage | None:
        """None if there is nothing to show or link."""
        pointer = self._pointer(element, url)
        if canvas := self._canvas(pointer):
            self._source.diagnostics.add(*self._manifests.faults())
            return self._on_canvas(element, canvas, pointer.url, with_thumbnail)
        if pointer.url and not self._is_mapped(pointer.url):
            return self._remote(element, pointer.url)
        try:
            path = find_file(self._source, element, pointer, CONVERTED)
        except InputError as refusal:
            # Masters are often kept outside the edition, which must still build.
            self._source.warn(element, "missing-image", refusal.diagnostic.message)
            return None
        if path := path or local_file(self._source, element, pointer, IMAGES):
            page = PAGE_FRAGMENT.fullmatch(pointer.fragment or pointer.url.partition("#")[2])
            return self._local(element, path, int(page[1]) if page else 0, with_thumbnail)
        if pointer.url and PurePosixPath(pointer.url).suffix.lower() not in _KINDS:
            # `[catalog]` maps a library's manifests, and its other addresses begin alike.
            return self._remote(element, pointer.url)
        shown = f"{url} ({pointer})" if mapped_address(url.strip(), self._settings.addresses) else url
        self._source.warn(element, "missing-image", why_missing(shown, pointer, _KINDS, "JPEG or PNG"))
        return None

    def is_canvas(self, element: Element, url: str) -> bool:
        return bool(self._settings.manifests and self._canvas(self._pointer(element, url)))

    def region_of(self, element: Element, url: str) -> Rectangle | None:
        """In the coordinates of its canvas, if that is known."""
        canvas = self._canvas(self._pointer(element, url))
        return rectangle_in(url, canvas.width, canvas.height) if canvas else None

    def canvases_of(self, element: Element) -> Iterator[str]:
        """The known canvases that a page or a surface says it is."""
        values = f"{element.get('sameAs', '')} {element.get('corresp', '')}".split()
        return (value for value in values if self.is_canvas(element, value))

    def remote_address(self, element: Element, url: str) -> str:
        """Empty, without a warning, unless it is a remote image that can be shown."""
        address = self._pointer(element, url).url
        return "" if self._is_mapped(address) else read_address(web_address(address)).src

    def obstacle(self, element: Element, url: str) -> int:
        """It is 0 for what is shown as it is, 1 for a file that must be converted, and 2 for the rest."""
        pointer = self._pointer(element, url)
        if self._canvas(pointer):
            return 0
        if pointer.url and not self._is_mapped(pointer.url):
            return 0 if read_address(pointer.url).src else 2
        if PurePosixPath(pointer.file or pointer.url).suffix.lower() in ("", *IMAGES):
            return 0
        with suppress(InputError):
            return 1 if find_file(self._source, element, pointer, CONVERTED) else 2
        return 2

    def _pointer(self, element: Element, url: str) -> Pointer:
        """A pattern is tried on the address as it is written, then as `xml:base` and `prefixDef` make it."""
        pointer = self._source.pointer(element, url.strip())
        for written in (url.strip(), str(pointer)) if self._settings.addresses else ():
            name, mark, fragment = written.partition("#")
            if address := mapped_address(name, self._settings.addresses):
                address += mark + fragment
                return Pointer("", "", address) if is_remote(address) else Pointer(*address.split("#", 1))
        return pointer

    def _is_mapped(self, url: str) -> bool:
        return self._source.access.mapped(url.partition("#")[0]) is not None

    def _canvas(self, pointer: Pointer) -> Canvas | None:
        return self._manifests.canvas(pointer.url) if pointer.url else None

    def _on_canvas(
        self, element: Element, canvas: Canvas, url: str, with_thumbnail: bool
    ) -> FoundImage | None:
        pointer = Pointer("", "", canvas.image)
        if self._is_mapped(canvas.image) and (path := local_file(self._source, element, pointer, _KINDS)):
            image = self._local(element, path, 0, with_thumbnail)
            return image and remote.placed(image, canvas.label, canvas.covered)
        image = remote.on_canvas(canvas, url)
        if not image.src:
            fault = read_address(canvas.image).fault or "is not a web address; correct the manifest"
            self._source.warn(element, "missing-image", f"{canvas.image} {fault}")
        return image if image.src or image.link else None

    def _remote(self, element: Element, url: str) -> FoundImage | None:
        if _INLINE.fullmatch(url):
            return FoundImage(src=url)
        if not (address := web_address(url)):
            return None
        image = remote.at_address(address, self._manifests)
        if not image.src:
            self._source.warn(element, "missing-image", f"{address} {read_address(address).fault}")
            self._source.diagnostics.add(*self._manifests.faults())
        return image

    def _local(self, element: Element, path: Path, page: int, with_thumbnail: bool) -> FoundImage | None:
        key = path, page, with_thumbnail
        if key not in self._local_images:
            name = self._source.access.name_of(path)
            local = LocalImage(name, page, self._summary, self._settings)
            self._local_images[key] = local.describe(path, with_thumbnail)
            if local.fault:
                self._source.warn(element, local.fault[0], f"{name} {local.fault[1]}")
        return self._local_images[key]
