"""The fonts of a book: those of Bifolium and of Typst, and those that the edition's CSS names."""

import logging
from io import BytesIO
from pathlib import Path

import typst

from bifolium._diagnostics import Location
from bifolium.books.stylesheets import files_named_in, own_stylesheets
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.fonts.shipped import CARDO, SUPPLEMENTS

_SUFFIXES = (".woff2", ".woff", ".ttf", ".otf")


def shipped_folders() -> list[Path]:
    return [font.path(font.faces["normal"]).parent for font in (CARDO, *SUPPLEMENTS)]


def copy_own_fonts(context: Context, folder: Path) -> list[str]:
    """Returns the names of their families, in the order of the CSS."""
    named = (
        path for sheet in own_stylesheets(context) for path in files_named_in(sheet.css, sheet.path, context)
    )
    families: list[str] = []
    for number, path in enumerate(one for one in dict.fromkeys(named) if one.suffix.lower() in _SUFFIXES):
        own = folder / f"{number:03}"
        own.mkdir(parents=True)
        (own / "font.otf").write_bytes(_unpacked(context.access.read(path)))
        found = typst.Fonts(False, False, [own]).families()
        if not found:
            message = "this font cannot be read, so the book is printed without it; get the file again"
            context.diagnostics.warn(Location(str(path)), "unreadable-font", message)
        families += found
    return list(dict.fromkeys(families))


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
