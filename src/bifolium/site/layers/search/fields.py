"""The collections, facets and dates of the lists, as filters of the search."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from msgspec import Struct

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.search.packing import write_data
from bifolium.site.model.catalogue import FEWEST_TO_FILTER, Collection, Item
from bifolium.site.model.paths import natural_order
from bifolium.site.model.summary import FileSummary
from bifolium.tei.metadata.dates import Day

# A longer list of values is loaded when the reader turns to its filter.
_MOST_OPTIONS_IN_THE_PAGE = 60

_Unit = int | str
"""A document's rank in the index, or for a piece of it "rank:number"."""
_Entry = tuple[str, str, list[_Unit]]
"""A value, its label, and the units that have it."""


class FieldFilter(Struct):
    """What the search page shows of a filter."""

    name: str
    """Its parameter in the URL."""
    label: str
    file: str
    options: list[tuple[str, str]]
    """Empty if there are too many."""


class WriteFields(Job[None], frozen=True):
    folder: str
    files: dict[str, list[_Entry]]

    def run(self, context: Context) -> None:
        for name, entries in self.files.items():
            write_data(context, f"{self.folder}/{name}", entries)


class Fields:
    """`files` are those of the index, in its order."""

    def __init__(self, root: Collection, files: Sequence[FileSummary], has_language_filter: bool) -> None:
        self.filters: list[FieldFilter] = []
        self.files: dict[str, list[_Entry]] = {}
        self.date_file = ""
        # The search has its own filters for these.
        left_out = ("collection", "document", "language" if has_language_filter else "")
        labels = {
            name: one.labels[name]
            for one in reversed(list(root.walk()))
            for name in one.facets
            if name not in left_out
        }
        if not labels and not root.children and len(root.items) < FEWEST_TO_FILTER:
            return
        self._listed_in: defaultdict[Item, list[Collection]] = defaultdict(list)
        for collection in root.walk():
            for item in collection.items:
                self._listed_in[item].append(collection)
        self._units = dict(self._find_units(root, files))
        self._add_collections(root)
        for name in dict.fromkeys(name for one in root.walk() for name in one.facets if name in labels):
            self._add_facet(name, labels[name])
        self._add_dates()

    def _find_units(
        self, root: Collection, files: Sequence[FileSummary]
    ) -> Iterator[tuple[_Unit, list[Item]]]:
        """Each with its rows: its own first, then those of the pieces around it, and last its document's."""
        wholes = {document.folder: item for item in root.items for document in item.documents}
        rows: defaultdict[str, list[Item]] = defaultdict(list)
        for item in self._listed_in:
            rows[item.href].append(item)
        first = 0
        for file in files:
            for rank, document in enumerate(file.documents, first):
                if document.folder in wholes:
                    yield rank, [wholes[document.folder]]
            pieces = {piece.number: piece for piece in file.pieces}
            for piece in pieces.values():
                chain, outer = list(rows[piece.href]), pieces.get(piece.outer)
                while outer:
                    chain, outer = chain + rows[outer.href], pieces.get(outer.outer)
                if whole := wholes.get(file.documents[piece.document].folder):
                    yield f"{first + piece.document}:{piece.number}", [*chain, whole]
            first += len(file.documents)

    def _rows_with(self, field: str) -> Iterator[tuple[_Unit, Item]]:
        """A piece has taken over what it should of its document's fields, so those do not count."""
        for unit, rows in self._units.items():
            if row := next((row for row in rows[:-1] or rows if field in row.fields), None):
                yield unit, row

    def _add_collections(self, root: Collection) -> None:
        members: dict[Collection, list[_Unit]] = {collection: [] for collection in root.walk()}
        for unit, rows in self._units.items():
            for collection in {one for row in rows for one in self._listed_in[row]}:
                members[collection].append(unit)
        entries = [
            (one.id, " › ".join(outer.title for outer in one.lineage), units)
            for one, units in members.items()
            if one is not root and units
        ]
        if any(len(units) < len(self._units) for _, _, units in entries):
            self._add_filter("collection", "", entries)

    def _add_facet(self, field: str, label: str) -> None:
        having: defaultdict[str, list[_Unit]] = defaultdict(list)
        for unit, row in self._rows_with(field):
            for text in row.texts(field):
                having[text].append(unit)
        if having:
            entries = [(text, "", having[text]) for text in sorted(having, key=natural_order)]
            self._add_filter(f"field.{field}", label, entries)

    def _add_filter(self, name: str, label: str, entries: list[_Entry]) -> None:
        options = [(value, words or value) for value, words, _ in entries]
        are_few = len(options) <= _MOST_OPTIONS_IN_THE_PAGE
        self.filters.append(FieldFilter(name, label, self._add_file(entries), options if are_few else []))

    def _add_dates(self) -> None:
        """The entries have the first and the last day in the place of a value and its label."""
        having: defaultdict[tuple[Day, Day], list[_Unit]] = defaultdict(list)
        for unit, row in self._rows_with("date"):
            if (dating := row.dating()) and dating.day:
                having[dating.day, dating.end if dating.until and dating.end else dating.day].append(unit)
        if len(having) > 1:
            self.date_file = self._add_file(
                [(str(one[0]), str(one[1]), having[one]) for one in sorted(having)]
            )

    def _add_file(self, entries: list[_Entry]) -> str:
        name = f"x{len(self.files)}"
        self.files[name] = entries
        return name
