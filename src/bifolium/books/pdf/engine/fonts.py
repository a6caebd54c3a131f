"""The fonts of a book: those of Bifolium and of Typst, and those that the edition's CSS names."""

import logging
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import typst

from bifolium._diagnostics import Location
from bifolium.books.stylesheets import own_font_faces
from bifolium.site.engine.jobs import Context
from bifolium.site.model.shipped_fonts import CARDO, SUPPLEMENTS


class OwnFont(NamedTuple):
    name: str
    """In the CSS."""
    family: str
    """In the file, which is what Typst knows."""


def shipped_folders() -> list[Path]:
    return [font.face().parent for font in (CARDO, *SUPPLEMENTS)]


def copy_own_fonts(context: Context, folder: Path) -> list[OwnFont]:
    """In the order of the CSS."""
    named = {
        path: face.get("font-family", "").strip("\"'")
        for face, paths in own_font_faces(context)
        for path in paths
    }
    fonts: list[OwnFont] = []
    for number, (path, name) in enumerate(named.items()):
        own = folder / f"{number:03}"
        own.mkdir(parents=True)
        (own / "font.otf").write_bytes(_unpacked(context.access.read(path)))
        families = typst.Fonts(False, False, [own]).families()
        if not families:
            message = "this font cannot be read, so the book is printed without it; get the file again"
            context.diagnostics.warn(Location(str(path)), "unreadable-font", message)
        fonts += (OwnFont(name, family) for family in families)
    return fonts


def text_fonts(own: Sequence[OwnFont], font_family: str) -> list[str]:
    """Cardo and the edition's own, in the order of the pages' `font-family`, and then the others."""
    names = [name.strip(" \"'").lower() for name in font_family.split(",")]
    fonts = [OwnFont(CARDO.name, CARDO.name), *own]
    fonts.sort(key=lambda font: [*names, font.name.lower()].index(font.name.lower()))
    return list(dict.fromkeys(font.family for font in fonts))


def _unpacked(font: bytes) -> bytes:
    """Typst does not read the compressed formats of the web."""
    if not font.startswith(b"wOF"):
        return font
    from fontTools.ttLib import TTFont

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    try:
        face = TTFont(BytesIO(font), recalcTimestamp=False)
        face.flavor = None
        face.save(data := BytesIO())
    except Exception:
        # fontTools raises errors of many kinds for a damaged file.
        return b""
    return data.getvalue()
