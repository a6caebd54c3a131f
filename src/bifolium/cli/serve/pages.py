"""The preview's own pages, and what is added to the site's pages as they are sent, never on disk."""

from functools import cache
from pathlib import Path

import jinja2

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._resources import resource_folder
from bifolium._textfile import read_lines
from bifolium.cli.explanation import HOW_TO_PASTE
from bifolium.cli.serve.state import Preview

PREVIEW_PATH = "/.bifolium/"
EXPLAIN_PATH = f"{PREVIEW_PATH}explain"
FOLDER = resource_folder("templates") / "preview"

_MAX_DIAGNOSTICS = 10
_MOST_DETAILS = 8
_EXCERPT_WIDTH = 160


@cache
def _templates() -> jinja2.Environment:
    return jinja2.Environment(loader=jinja2.FileSystemLoader(FOLDER), autoescape=True, trim_blocks=True)


def template(name: str) -> jinja2.Template:
    return _templates().get_template(name)


def appended(page: bytes, html: str) -> bytes:
    """The page with more at the end of its body."""
    end = page.rfind(b"</body>") if b"</body>" in page else len(page)
    return page[:end] + html.encode("ascii", "xmlcharrefreplace") + page[end:]


def missing_page(preview: Preview) -> bytes:
    page = template("missing.html").render(own=PREVIEW_PATH, has_site=preview.site.is_dir())
    return page.encode()


def explain_page(preview: Preview) -> bytes:
    page = template("explain.html")
    values = {"own": PREVIEW_PATH, "how_to_paste": HOW_TO_PASTE, "most_details": _MOST_DETAILS}
    return page.render(values, topics=preview.topics).encode(errors="replace")


def with_overlay(
    page: bytes, preview: Preview, version: str, access: Access, links_to_guesses: bool = True
) -> bytes:
    """The page with the reload script, and the diagnostics that stopped the latest build."""
    faults = preview.faults
    shown = [(fault, _excerpt(fault.location, access)) for fault in faults[:_MAX_DIAGNOSTICS]]
    overlay = template("overlay.html").render(
        own=PREVIEW_PATH, version=version, faults=shown, total=len(faults), links_to_guesses=links_to_guesses
    )
    return appended(page, overlay)


def _excerpt(location: Location, access: Access) -> list[tuple[int, str]]:
    """The line of a diagnostic, with one before and after. Empty for a file that may not be read."""
    path = Path(location.file)
    try:
        lines = read_lines(path, Diagnostics()) if access.permits(path) else []
    except InputError:
        return []
    start = max(location.column - _EXCERPT_WIDTH * 3 // 4, 0)
    numbers = range(max(location.line - 1, 1), min(location.line + 1, len(lines)) + 1)
    return [(number, lines[number - 1][start : start + _EXCERPT_WIDTH]) for number in numbers]
