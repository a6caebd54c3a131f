"""What goes into the job of a parallel set, and what comes out."""

from msgspec import Struct

from bifolium._config import ParallelSet
from bifolium.site.model.frame import Frame
from bifolium.site.model.summary import Link


class VersionPages(Struct):
    """What the job needs to know of a version's reading pages."""

    size: int
    html_ids: dict[str, str]
    """By the page's path, separated by spaces."""
    links: dict[str, Link]
    image_places: dict[str, str] = {}
    """`FileSummary.image_places`, under the witness whose tokens it counts, or "" for the edited text."""


class PlannedSet(Struct, frozen=True):
    set: ParallelSet
    folder: str
    pages: list[list[VersionPages]]
    """For each file of each version."""
    frame: Frame


class ComparedSet(Struct):
    labels: list[str]
    rows: list[dict[str, str]]
    """For each file of each version, the URL of the row in which a verse or paragraph begins, by HTML id."""
    variants: list[tuple[str, str]]
