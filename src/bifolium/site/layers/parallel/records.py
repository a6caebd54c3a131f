"""What goes into the job of a parallel set, and what comes out."""

from msgspec import Struct

from bifolium._config import ParallelSet
from bifolium.site.model.frame import Frame
from bifolium.site.model.summary import Link


class VersionPages(Struct):
    """What the reading pages of a version are like."""

    size: int
    addresses: dict[str, str]
    """By page."""
    links: dict[str, Link]


class PlannedSet(Struct, frozen=True):
    set: ParallelSet
    folder: str
    pages: list[VersionPages]
    frame: Frame


class Compared(Struct):
    labels: list[str]
    rows: list[dict[str, str]]
    """For each version, the row in which each of its verses and paragraphs begins, by address."""
    variants: list[tuple[str, str]]
