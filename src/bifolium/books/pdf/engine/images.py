"""Copies the images of a book to where Typst can read them."""

import base64
import binascii
from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from urllib.parse import unquote_to_bytes

from lxml import etree

from bifolium._diagnostics import InputError, Location
from bifolium._wording import shortened
from bifolium.books.pdf.engine.workspace import Workspace
from bifolium.books.pdf.flow.styles import Face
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
            self._warn(f"{src} is on another host", "put a copy into the folder, or map it with `[catalog]`")
            return ""
        name = self._workspace.add_file(self._bytes(src))
        try:
            self._workspace.ask("insets", [("image", name, self._workspace.number_of(Face()))], object)
        except InputError:
            shown = self._files[src].name if src in self._files else shortened(src, 40)
            self._warn(f"the image {shown} cannot be read", "save it again as PNG, JPEG or SVG")
            return ""
        return name

    def _bytes(self, src: str) -> bytes:
        if src in self._files:
            return self._context.access.read(self._files[src])
        if not src.startswith("data:"):
            return src.encode()
        kind, _, data = src.partition(",")
        try:
            return base64.b64decode(data) if kind.endswith(";base64") else unquote_to_bytes(data)
        except binascii.Error:
            return b""

    def _warn(self, cause: str, remedy: str) -> None:
        message = f"{cause}, so the book has only its description; {remedy}"
        self._context.diagnostics.warn(self._source, "book-image", message)


def _drawing(svg: Element) -> str:
    """A graph as a file of its own, with what the theme's CSS does to its letters."""
    svg = deepcopy(svg)
    for element in svg.iter():
        element.attrib.pop("style", None)
        for name in element.get("class", "").split():
            element.attrib.update([_STYLES_OF_NODES[name]] if name in _STYLES_OF_NODES else [])
        if str(element.tag).endswith("}text"):
            element.attrib.update({"stroke": "white", "stroke-width": "3", "paint-order": "stroke"})
    svg.set("font-family", "Cardo")
    return etree.tostring(svg, encoding="unicode", with_tail=False)
