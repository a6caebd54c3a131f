"""A Markdown page once it is read."""

import posixpath
from pathlib import Path

from msgspec import Struct

from bifolium._diagnostics import Location
from bifolium.site.model.summary import Heading

SUFFIXES = (".md", ".markdown")


class Prose(Struct):
    name: str
    title: str
    menu: str
    """Its label in the menu."""
    language: str
    html: str
    """Safe, but with its links and images as the editor wrote them."""
    headings: list[Heading]
    ids: list[str]
    locations: dict[str, Location]
    """Where the URL of each link and image is written."""


class PublishedPage(Struct):
    """An introduction has the path and the title of the first list on which it stands."""

    path: str
    title: str
    html: str
    is_introduction: bool


def is_markdown(name: str) -> bool:
    return name.lower().endswith(SUFFIXES)


def is_home(name: str) -> bool:
    return "/" not in name and Path(name).stem.lower() == "index"


def name_from(referrer: str, path: str) -> str:
    """The file name, from the source folder, that the page `referrer` means by `path`."""
    return posixpath.normpath(posixpath.join("/", posixpath.dirname(referrer), path)[1:] or ".")
