"""The registers and the lists of documents as CSV."""

import csv

from bifolium._config import Config
from bifolium._spreadsheet import SPREADSHEET_ENCODING, Cell, table_text
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.exports.addresses import absolute
from bifolium.site.layers.registers.model import Register
from bifolium.site.model.catalogue import Collection

_SEPARATOR = " | "
_ALWAYS_LISTED = ("author", "recipient", "place", "language", "shelfmark")
_OWN_COLUMNS = ("title", "date", "earliest", "latest", "file", "url")


class WriteTable(Job[None], frozen=True):
    path: str
    columns: list[str]
    rows: list[list[Cell]]

    def run(self, context: Context) -> None:
        # Some spreadsheets also cut at semicolons, unless the text is quoted.
        table = table_text([self.columns, *self.rows], quoting=csv.QUOTE_NONNUMERIC)
        context.write(self.path, table.encode(SPREADSHEET_ENCODING))


def register_path(register: Register) -> str:
    return f"registers/{register.name}/{register.name}.csv"


def documents_path(collection: Collection) -> str:
    return f"{collection.folder}documents.csv"


def register_table(register: Register, config: Config) -> WriteTable:
    has_coordinates = register.kind == "places" or any(listed.entry.geo for listed in register.entries)
    columns = [
        "id",
        "name",
        "filed_under",
        "dates",
        "description",
        "identifiers",
        "mentions",
        "documents",
        "url",
    ]
    root, rows = absolute(config, ""), list[list[Cell]]()
    for listed in register.entries:
        entry = listed.entry
        row: list[Cell] = [entry.id, entry.name, entry.filed_under, entry.dates, entry.description]
        row += [_SEPARATOR.join(entry.urls), listed.count, len(listed.mentions), root + listed.href]
        rows.append([*row, *(entry.geo or ("", ""))] if has_coordinates else row)
    return WriteTable(register_path(register), columns + ["latitude", "longitude"] * has_coordinates, rows)


def documents_table(collection: Collection, config: Config) -> WriteTable:
    present = {name for item in collection.items for name in item.fields}
    wanted = dict.fromkeys((*collection.columns, *collection.facets, *_ALWAYS_LISTED, *config.fields))
    fields = [name for name in wanted if name in present and name not in _OWN_COLUMNS]
    root, rows = absolute(config, ""), list[list[Cell]]()
    for item in collection.items:
        dating = item.dating()
        limits = [str(limit or "") for limit in ((dating.start, dating.end) if dating else (None, None))]
        values = [_SEPARATOR.join(item.texts(name)) for name in fields]
        rows.append([item.name, item.text("date"), *limits, *values, item.file, root + item.href])
    return WriteTable(documents_path(collection), [*_OWN_COLUMNS[:4], *fields, *_OWN_COLUMNS[4:]], rows)
