"""What the preview adds to the site, on the way to the browser and never on disk."""

from functools import cache
from pathlib import Path

import jinja2

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._resources import resource_folder
from bifolium._textfile import read_lines
from bifolium.cli.serve.state import Preview

OWN_PATH = "/.bifolium/"
FOLDER = resource_folder("templates") / "preview"

_MOST_FAULTS = 10
_EXCERPT_WIDTH = 160


@cache
def _templates() -> jinja2.Environment:
    return jinja2.Environment(loader=jinja2.FileSystemLoader(FOLDER), autoescape=True, trim_blocks=True)


def missing_page(preview: Preview) -> bytes:
    page = _templates().get_template("missing.html").render(own=OWN_PATH, has_site=preview.site.is_dir())
    return page.encode()


def with_overlay(page: bytes, preview: Preview, version: str, access: Access) -> bytes:
    """The page with the reload script, and the faults of the latest build."""
    faults = preview.faults
    shown = [(fault, _excerpt(fault.location, access)) for fault in faults[:_MOST_FAULTS]]
    template = _templates().get_template("overlay.html")
    overlay = template.render(own=OWN_PATH, version=version, faults=shown, total=len(faults))
    end = page.rfind(b"</body>") if b"</body>" in page else len(page)
    return page[:end] + overlay.encode("ascii", "xmlcharrefreplace") + page[end:]


def _excerpt(location: Location, access: Access) -> list[tuple[int, str]]:
    """The faulty line between its neighbours. A file that a build may not read is not shown either."""
    path = Path(location.file)
    try:
        lines = read_lines(path, Diagnostics()) if access.permits(path) else []
    except InputError:
        return []
    start = max(location.column - _EXCERPT_WIDTH * 3 // 4, 0)
    numbers = range(max(location.line - 1, 1), min(location.line + 1, len(lines)) + 1)
    return [(number, lines[number - 1][start : start + _EXCERPT_WIDTH]) for number in numbers]
