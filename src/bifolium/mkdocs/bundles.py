"""The edition's stylesheets and scripts, made fit for a shadow tree in another site."""

import posixpath
import re
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import unquote

from bifolium._access import is_remote
from bifolium._resources import resource_folder
from bifolium.site.model.paths import href
from bifolium.site.quotations.built_edition import BuiltEdition
from bifolium.site.quotations.quoting import SCRIPTS, STYLES

_FONT_FACE = re.compile(r"@font-face\s*\{[^}]*\}")
_URL = re.compile(r"""url\(\s*(["']?)(?!#)(.*?)\1\s*\)""")
_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
# The host may give the root any font size; Material's is a quarter larger.
_REM = re.compile(r"(?<![\w.])(\d*\.?\d+)rem\b")
# Popovers belong to a whole page.
_PAGE_SCRIPTS = ("popover", "notes")
_SCRIPT_PLACE = "/* the theme's scripts */"


class Sheet(NamedTuple):
    path: str
    text: str


def stylesheet(library: BuiltEdition, kind: str, locate: Callable[[str], str]) -> str:
    """`locate` gives the address to write for a file of the site."""
    frame = (resource_folder("templates") / "prose" / "embedded.css").read_text(encoding="utf-8")
    sheets = [Sheet("", frame), *_sheets(library, ("variables", "text", *STYLES[kind]))]
    text = "\n".join(_located(Sheet(path, _FONT_FACE.sub("", text)), locate) for path, text in sheets)
    text = _REM.sub(lambda size: f"{float(size[1]) * 16:g}px", _COMMENT.sub("", text))
    return re.sub(r"\n\s+", "\n", text.replace(":root", ".bf-root")).strip()


def fonts(library: BuiltEdition, locate: Callable[[str], str]) -> str:
    sheets = _sheets(library, ("variables",))
    return " ".join(
        _located(Sheet(path, face), locate) for path, text in sheets for face in _FONT_FACE.findall(text)
    )


def script(library: BuiltEdition, kind: str) -> str:
    own = (resource_folder("templates") / "prose" / "embedded.js").read_text(encoding="utf-8")
    names = (name for name in SCRIPTS[kind] if name not in _PAGE_SCRIPTS)
    return own.replace(_SCRIPT_PLACE, "\n".join(_read(library, f"static/{name}.js") for name in names))


def _sheets(library: BuiltEdition, names: tuple[str, ...]) -> list[Sheet]:
    """The theme's sheets of these names, then all that the edition adds to its pages."""
    theirs = library.edition.customisation.stylesheets
    paths = [
        *(f"static/{name}.css" for name in names),
        *(unquote(one) for one in theirs if not is_remote(one)),
    ]
    return [Sheet(path, _read(library, path)) for path in paths]


def _read(library: BuiltEdition, path: str) -> str:
    is_there = path in library.paths
    return (library.folder / path).read_text(encoding="utf-8-sig", errors="replace") if is_there else ""


def _located(sheet: Sheet, locate: Callable[[str], str]) -> str:
    def moved(url: re.Match[str]) -> str:
        if is_remote(url[2]) or url[2].startswith("/"):
            return url[0]
        path = posixpath.join(posixpath.dirname(sheet.path), unquote(re.split("[?#]", url[2])[0]))
        return f'url("{locate(href(posixpath.normpath(path)))}")'

    return _URL.sub(moved, sheet.text)
