"""The CSS that the site applies to a text: the theme's, then the edition's own."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from bifolium._css import local_references
from bifolium._diagnostics import Diagnostics, Location
from bifolium._resources import resource_folder
from bifolium._suffixes import FONT_SUFFIXES
from bifolium._textfile import read_text
from bifolium.books.css.rules import font_faces
from bifolium.site.engine.jobs import Context
from bifolium.site.render.assets import pieces_of
from bifolium.site.render.theme import theme_for

_THEME = ("variables", "text", "margin", "document", "record", "notes", "milestones", "rules")


class _Stylesheet(NamedTuple):
    path: Path
    css: str


def site_stylesheets(context: Context) -> list[str]:
    custom, static = theme_for(context).custom, resource_folder("templates") / "static"
    names = [piece for name in _THEME for piece in pieces_of(f"{name}.css")]
    paths = [Path(custom.theme_files.get(f"static/{name}", static / name)) for name in names]
    theme = [_read(path, context) for path in (static.parent / "books/page.css", *paths)]
    return [*theme, custom.odd_css, *(sheet.css for sheet in _own_stylesheets(context))]


def _own_stylesheets(context: Context) -> list[_Stylesheet]:
    """The edition's local files, each after those that it imports."""
    seen: set[Path] = set()

    def with_imports(path: Path) -> Iterator[_Stylesheet]:
        if path not in seen and context.access.exists(path, Location(str(path))):
            seen.add(path)
            css = _read(path, context)
            for imported in _files_named_in(css, path, context):
                if imported.suffix.lower() == ".css":
                    yield from with_imports(imported)
            yield _Stylesheet(path, css)

    return [sheet for path in theme_for(context).custom.style_files for sheet in with_imports(Path(path))]


def own_font_faces(context: Context) -> Iterator[tuple[dict[str, str], list[Path]]]:
    """The descriptors of each `@font-face` of the edition, with the font files that are there for it."""
    for sheet in _own_stylesheets(context):
        for face in font_faces(sheet.css):
            files = _files_named_in(face.get("src", ""), sheet.path, context)
            yield face, [path for path in files if path.suffix.lower() in FONT_SUFFIXES]


def _files_named_in(css: str, path: Path, context: Context) -> Iterator[Path]:
    """The local files that are there. The site reports the others."""
    for url, line in local_references(css):
        if found := context.access.find(url, Location(str(path), line)):
            yield found


def _read(path: Path, context: Context) -> str:
    if not path.is_relative_to(resource_folder("templates")):
        context.access.consult(path)
    return read_text(path, Diagnostics())
