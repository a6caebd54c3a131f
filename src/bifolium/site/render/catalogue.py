"""The lists of documents: the home page's, and each collection's."""

from collections.abc import Iterator
from typing import Any

from bifolium.site.model.catalogue import Collection, Item
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.site.render.calendar_pages import calendar_paths, submit_calendar
from bifolium.site.render.theme import WriteFile, WritePage, data_script
from bifolium.tei.metadata.dates import Dating, Day

ROWS_PER_PAGE = 300
# More are not listed: an edition with a file for each person has the registers for that.
_MAX_REGISTER_FILES = 30
# The search box of a list finds these even where they are no column.
_ALWAYS_IN_A_ROW = ("author", "correspondent", "language")

Row = dict[str, Any]
"""`CatalogueRow` in types/bifolium.d.ts."""


def list_paths(site: Site) -> Iterator[str]:
    """The first page of each list, and the pages of its calendar."""
    for collection in site.edition.catalogue.walk():
        yield collection.path
        if collection.has_calendar:
            yield from calendar_paths(collection).values()


def submit_lists(site: Site) -> None:
    """Without scripts a list is read page by page; with them, it is sorted and filtered whole."""
    registers = [
        {"href": href(document.path), "title": document.name}
        for document in site.edition.documents
        if document.kind == "register"
    ]
    for collection in site.edition.catalogue.walk():
        is_home = collection.parent is None
        _submit_list(site, collection, registers if is_home and len(registers) <= _MAX_REGISTER_FILES else [])


def _submit_list(site: Site, collection: Collection, registers: list[Row]) -> None:
    fields = list(dict.fromkeys((*collection.columns, *collection.facets, *_ALWAYS_IN_A_ROW)))
    rows = [_row(item, fields, collection.columns) for item in collection.items]
    chunks = [rows[start : start + ROWS_PER_PAGE] for start in range(0, len(rows), ROWS_PER_PAGE)] or [[]]
    names = ["index.html", *(f"list-{number}.html" for number in range(2, len(chunks) + 1))]
    shared = {
        "collection": _card(collection),
        "above": [Link(href(one.path), one.title) for one in collection.lineage[:-1]],
        "data": href(f"{collection.folder}catalogue.js"),
        "total": len(rows),
        "paths": names,
        "columns": collection.columns,
        "facets": collection.facets,
        "labels": collection.labels,
        "has_timeline": collection.has_timeline,
        "calendar_href": submit_calendar(site, collection) if collection.has_calendar else "",
        "has_years": len({row["when"] for row in rows if row["when"]}) > 1,
    }
    for number, (name, chunk) in enumerate(zip(names, chunks, strict=True)):
        values = shared | {
            "rows": chunk,
            "number": number,
            "collections": [] if number else [_card(child) for child in collection.children],
            "registers": [] if number else registers,
        }
        template, path = "collection.html" if collection.parent else "home.html", collection.folder + name
        site.submit(WritePage(template, path, site.frame, values, site.extras[path]))
    without_blanks = [{key: value for key, value in row.items() if value} for row in rows]
    site.submit(WriteFile(f"{collection.folder}catalogue.js", data_script("catalogue", without_blanks)))


def _row(item: Item, fields: list[str], columns: list[str]) -> Row:
    dating = item.dating()
    return {field: item.texts(field) for field in fields} | {
        "href": item.href,
        "title": item.name,
        "detail": "" if item.detail in map(item.text, columns) else item.detail,
        "date": item.text("date"),
        "when": dating.when if dating else "",
        "until": dating.until if dating else "",
        "order": {name: other.when for name in fields if name != "date" and (other := item.dating(name))},
    }


def _card(collection: Collection) -> dict[str, Any]:
    """What leads to a collection, and stands at its head."""
    datings = [
        dating
        for item in collection.items
        if (dating := item.dating()) and dating.day and not dating.is_of_source
    ]
    years = [limit.year for dating in datings for limit in (dating.start, dating.end) if limit and limit.year]
    is_dated = 2 * len(datings) > len(collection.items)
    return {
        "href": href(collection.path),
        "title": collection.title,
        "description": collection.description,
        "count": len(collection.items),
        "years": Dating("", Day(min(years)), Day(max(years)), "lasting") if is_dated else None,
    }
