"""What goes into the job of a parallel set, and what comes out."""

from msgspec import Struct, field

from bifolium._config_tables import ParallelSet
from bifolium.site.model.frame import Frame
from bifolium.site.model.image_places import ImagePlaces
from bifolium.site.model.summary import Link


class VersionPages(Struct):
    """What the job needs to know of a version's reading pages."""

    size: int
    html_ids: dict[str, str]
    """By the page's path, separated by spaces."""
    links: dict[str, Link]
    image_places: dict[str, str] = {}
    """`FileSummary.image_places`, under the witness whose tokens it counts, or "" for the edited text."""
    page_starts: dict[str, list[tuple[int, str]]] = {}
    """The first token and the path of each page, under the witness in the same way."""


class PlannedSet(Struct, frozen=True):
    set: ParallelSet
    folder: str
    pages: list[list[VersionPages]]
    """For each file of each version."""
    frame: Frame
    collated: list[int] = []
    """The positions of the versions that are collated, the base first."""


class ComparedSet(Struct):
    labels: list[str]
    rows: list[dict[str, str]]
    """For each file of each version, the URL of the row in which a verse or paragraph begins, by HTML id."""
    variants: list[tuple[str, str]]
    collated_rows: str = ""
    """The store's key for its `CollatedRows`, if it is collated."""


class WitnessCell(Struct, array_like=True):
    words: list[int]
    """Their positions among the words of the version."""
    href: str
    opens_block: bool
    """Whether a verse or a paragraph begins with it, so that `href` is exact."""


class WitnessRows(Struct):
    label: str
    title: str
    language: str
    direction: str
    forms: list[str]
    cells: dict[int, WitnessCell] = {}
    """By row."""
    images: ImagePlaces = field(default_factory=ImagePlaces)
    """By word, not by token."""
    page_starts: list[tuple[int, str]] = []
    """The first word and the URL of each reading page, as far as they are known."""


class CollatedRows(Struct):
    witnesses: list[WitnessRows]
    """The base first."""
    references: list[str]
    page_names: list[str]
    page_rows: list[tuple[int, int]]
    """The first row of each page, and the first after it."""
