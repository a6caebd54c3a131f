"""Copies the images of a book to where Typst can read them."""

from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path

from lxml import etree

from bifolium._diagnostics import InputError, Location
from bifolium.books.css.nodes import has_class
from bifolium.books.images import content_of, in_common_format
from bifolium.books.pdf.engine.workspace import Workspace
from bifolium.books.pdf.flow.styles import Face
from bifolium.images.header import ImageError
from bifolium.site.engine.jobs import Context
from bifolium.tei.names import Element

_STYLES_OF_NODES = {"is-hypothetical": ("font-style", "italic"), "is-extant": ("font-weight", "bold")}


class Images:
    def __init__(
        self, workspace: Workspace, files: Mapping[str, Path], source: Location, context: Context
    ) -> None:
        """`files` are the local ones, by `src`."""
        self._workspace, self._files, self._source, self._context = workspace, files, source, context
        self._names: dict[str, str] = {}

    def name_of(self, element: Element) -> str:
        """The file for an `img` or an `svg`. Empty, after a warning, if it cannot be printed."""
        src = element.get("src", "") if element.tag == "img" else _drawing(element)
        if src not in self._names:
            self._names[src] = self._copy(src)
        return self._names[src]

    def _copy(self, src: str) -> str:
        if src.startswith(("http://", "https://")):
            self._warn(f"{src} is on another host; put a copy into the folder, and map it with `[catalog]`")
            return ""
        shown = self._files[src].name if src in self._files else "that is written into this file"
        try:
            name = self._workspace.add_file(self._for_print(self._bytes(src)))
            self._workspace.ask("insets", [("image", name, self._workspace.number_of(Face()))], object)
        except ImageError as error:
            self._warn(f"the image {shown} {error}")
            return ""
        except InputError:
            self._warn(f"the image {shown} cannot be read; save it again as PNG, JPEG or SVG")
            return ""
        return name

    def _bytes(self, src: str) -> bytes:
        if src in self._files:
            return self._context.access.read(self._files[src])
        return content_of(src) if src.startswith("data:") else src.encode()

    def _for_print(self, data: bytes) -> bytes:
        return data if b"<svg" in data[:4096] else in_common_format(data, self._context)[1]

    def _warn(self, cause: str) -> None:
        message = f"the PDF has only a description of an image: {cause}"
        self._context.diagnostics.warn(self._source, "book-image", message)


def _drawing(svg: Element) -> str:
    """A graph as a file of its own, with what the theme's CSS does to its letters."""
    svg = deepcopy(svg)
    for element in svg.iter():
        element.attrib.pop("style", None)
        for name in element.get("class", "").split():
            element.attrib.update([_STYLES_OF_NODES[name]] if name in _STYLES_OF_NODES else [])
        if has_class(element, "bf-graph-edge-label"):
            element.attrib.update({"stroke": "white", "stroke-width": "3", "paint-order": "stroke"})
    svg.set("font-family", "Cardo")
    return etree.tostring(svg, encoding="unicode", with_tail=False)
