"""A Markdown page once it is read."""

import posixpath
from pathlib import Path

from msgspec import Struct

from bifolium._diagnostics import Location
from bifolium.site.model.summary import Heading

SUFFIXES = (".md", ".markdown")
HOME = "index.html"


class Prose(Struct):
    name: str
    title: str
    menu: str
    """What the menu calls it."""
    language: str
    html: str
    """Safe, but with its links and images as the editor wrote them."""
    headings: list[Heading]
    ids: list[str]
    places: dict[str, Location]
    """Where the address of each link and image is written."""


def is_markdown(name: str) -> bool:
    return name.lower().endswith(SUFFIXES)


def is_home(name: str) -> bool:
    return "/" not in name and Path(name).stem.lower() == "index"


def name_from(referrer: str, path: str) -> str:
    """The path from the source folder of what a page calls `path`."""
    return posixpath.normpath(posixpath.join("/", posixpath.dirname(referrer), path)[1:] or ".")
