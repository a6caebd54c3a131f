"""The edition's stylesheets and scripts, made fit for a shadow tree in another site."""

import re
from urllib.parse import unquote

from bifolium._access import is_remote
from bifolium._resources import resource_folder
from bifolium.mkdocs.shadow_css import Locate, StyleSheet, font_faces, without_fonts
from bifolium.site.quotations.built_edition import BuiltEdition
from bifolium.site.quotations.quoting import SCRIPTS, STYLES

# Popovers belong to a whole page.
_PAGE_SCRIPTS = ("popover", "notes")
_SCRIPT_PLACE = "/* the theme's scripts */"


def stylesheet(library: BuiltEdition, kind: str, locate: Locate) -> str:
    frame = (resource_folder("templates") / "prose" / "embedded.css").read_text(encoding="utf-8")
    sheets = [StyleSheet("", frame), *_sheets(library, ("variables", "text", *STYLES[kind]))]
    text = "\n".join(without_fonts(sheet, locate) for sheet in sheets)
    return re.sub(r"\n\s+", "\n", text).strip()


def fonts(library: BuiltEdition, locate: Locate) -> str:
    sheets = _sheets(library, ("variables", "fonts"))
    return " ".join(face for sheet in sheets for face in font_faces(sheet, locate))


def script(library: BuiltEdition, kind: str) -> str:
    own = (resource_folder("templates") / "prose" / "embedded.js").read_text(encoding="utf-8")
    names = (name for name in SCRIPTS[kind] if name not in _PAGE_SCRIPTS)
    return own.replace(_SCRIPT_PLACE, "\n".join(_read(library, f"static/{name}.js") for name in names))


def _sheets(library: BuiltEdition, names: tuple[str, ...]) -> list[StyleSheet]:
    """The theme's sheets of these names, then all that the edition adds to its pages."""
    theirs = library.edition.customisation.stylesheets
    paths = [
        *(f"static/{name}.css" for name in names),
        *(unquote(one) for one in theirs if not is_remote(one)),
    ]
    return [StyleSheet(path, _read(library, path)) for path in paths]


def _read(library: BuiltEdition, path: str) -> str:
    is_there = path in library.paths
    return (library.folder / path).read_text(encoding="utf-8-sig", errors="replace") if is_there else ""
