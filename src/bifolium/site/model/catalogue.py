"""The lists of the edition: its collections, their items, and why each field was read as it was."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from bifolium.site.model.summary import Document
from bifolium.tei.metadata.candidates import Candidates
from bifolium.tei.metadata.dates import Dating, Day
from bifolium.tei.metadata.values import Values

Verdict = Literal[
    "configured", "first", "fallback", "tells-apart", "shared", "contradicted", "rare", "source"
]
"""Taken: as `configured`, as the `first` origin that has values, as a `fallback` where that has none, or
because it `tells-apart` documents of one title. Passed over: because most documents have the one `shared`
value, because it is `contradicted` by better origins, because it is too `rare` to be the edition's habit,
or because it only dates the `source`."""

FILE_NAME = "$file"
"""The origin of what is taken from the file name."""
CONFIGURED = "configured"
"""The origin of a candidate that the configuration gives."""
FEWEST_TO_FILTER = 6
"""A shorter list needs no filters."""


@dataclass(eq=False)
class Item:
    """One row of a list. What judges, names and sorts items never looks at their documents."""

    href: str
    file: str
    top_file: str
    """The file that includes `file`, or the same. The items of one keep their order."""
    candidates: Candidates
    documents: list[Document]
    """The documents that take their name and fields from it."""
    fields: dict[str, Values] = field(default_factory=dict)
    """Every value has its words, in the interface language."""
    name: str = ""
    """No other item of the edition has it."""
    detail: str = ""
    """The line under the name."""

    def texts(self, name: str) -> list[str]:
        return list(dict.fromkeys(value.text for value in self.fields.get(name, ())))

    def text(self, name: str) -> str:
        return ", ".join(self.texts(name))

    def dating(self, name: str = "date") -> Dating | None:
        return next((value.dating for value in self.fields.get(name, ())), None)

    @property
    def calendar_date(self) -> Day | None:
        """Its day, or else its month or year. An uncertain date has only what its two limits share."""
        dating = self.dating()
        if dating is None or dating.is_of_source or (start := dating.start) is None or start.year < 1:
            return None
        if dating.kind == "lasting" or dating.end == start:
            return start
        if dating.end is None or dating.end.year != start.year:
            return None
        return Day(start.year, start.month if dating.end.month == start.month else 0)


@dataclass
class Choice:
    """What became of one origin of a field in one collection."""

    field: str
    xpath: str
    verdict: Verdict
    found: int
    """The items in which it has a value."""
    used: int = 0
    distinct: int = 0
    commonest: str = ""
    commonest_count: int = 0


@dataclass(eq=False)
class Collection:
    id: str
    """Empty for the whole edition, which is listed on the home page."""
    title: str = ""
    description: str = ""
    introduction: str = ""
    files: tuple[str, ...] = ()
    """Its patterns. For a folder, the one that would configure it."""
    position: int | None = None
    """Among the `[[collection]]` tables; None for a folder."""
    parent: "Collection | None" = None
    children: list["Collection"] = field(default_factory=list)
    own: list[Item] = field(default_factory=list)
    """The items that are at home here: their fields are judged together, and they follow each other."""
    items: list[Item] = field(default_factory=list)
    """All that it lists, in order: those of its children too."""
    lists_pieces: bool = False
    """Whether `items` are pieces of documents. Its `own`, and what other collections list, are whole."""
    columns: list[str] = field(default_factory=list)
    """After the name, which is always the first."""
    facets: list[str] = field(default_factory=list)
    sort: list[str] = field(default_factory=list)
    has_timeline: bool = False
    has_calendar: bool = False
    labels: dict[str, str] = field(default_factory=dict)
    """Of its columns and facets, by field."""
    choices: list[Choice] = field(default_factory=list)

    @property
    def folder(self) -> str:
        """In the site, with a final slash."""
        return f"collections/{self.id}/" if self.id else ""

    @property
    def path(self) -> str:
        return f"{self.folder}index.html"

    @property
    def lineage(self) -> list["Collection"]:
        """From the outermost collection to this one, without the whole edition."""
        return [*self.parent.lineage, self] if self.parent else []

    def walk(self) -> Iterator["Collection"]:
        yield self
        for child in self.children:
            yield from child.walk()
