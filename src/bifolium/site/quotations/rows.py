"""Cuts rows out of a parallel text."""

import posixpath
import re
from collections.abc import Iterator
from itertools import count, takewhile
from urllib.parse import unquote

from lxml import html

from bifolium.site.model.paths import href, slug
from bifolium.site.quotations.excerpt import TOO_LONG, Excerpt, Piece, copied
from bifolium.site.quotations.library import Library
from bifolium.site.quotations.reference import QuotationError, Reference, advice
from bifolium.site.quotations.texts import cut_text
from bifolium.tei.marks import link_keys

_MAX_ROWS = 300
_ROW = re.compile(r"r(\d{1,9})")


def link_to_rows(library: Library, reference: Reference) -> str:
    folder, rows = _find(library, reference)
    if not reference.fragment:
        return href(f"{folder}/index.html")
    _page_of(library, folder, rows[-1])
    return href(_page_of(library, folder, rows[0]), f"r{rows[0]}")


def cut_rows(library: Library, reference: Reference) -> Excerpt:
    folder, wanted = _find(library, reference)
    if reference.fragment:
        _page_of(library, folder, wanted[-1])
    found = list(takewhile(lambda row: row[0] in wanted, _rows_from(library, folder, wanted[0])))
    if len(found) > _MAX_ROWS:
        raise QuotationError(TOO_LONG)
    start = found[0][1].path
    table = copied(library.page(start).find_class("bf-parallel")[0])
    body = table.find("tbody")
    assert body is not None
    body.clear()
    pieces = [Piece(start, table), *(Piece(path, copied(row)) for _, (path, row) in found)]
    _choose_versions(pieces, reference.options.get("versions", ""))
    # On its own page, a row's number opens the table of its links.
    for link in (link for _, row in pieces[1:] for link in row.iterfind("th/a")):
        link.attrib.pop("title", None)

    def join(elements: list[html.HtmlElement]) -> list[html.HtmlElement]:
        body.extend(elements[1:])
        return [table]

    place = "–".join(dict.fromkeys((str(found[0][0]), str(found[-1][0]))))
    title = str(library.page(start).xpath("normalize-space(//h1)"))
    return Excerpt(pieces, href(start, f"r{wanted[0]}"), title, place, join)


def _find(library: Library, reference: Reference) -> tuple[str, range]:
    """The folder of the set, and the numbers of the rows."""
    folder = f"parallel/{slug(reference.name)}"
    if f"{folder}/variants.html" not in library.paths:
        if library.has_file(reference.name):
            return _rows_of_text(library, reference)
        sets = [path.split("/")[1] for path in library.paths if re.match("parallel/.+/variants.html", path)]
        hint = advice(reference.name, sets, "give the `id` of a [[parallel]] table, or one of its files")
        raise QuotationError(f"there is no parallel text {reference.name}; {hint}")
    if not reference.fragment:
        return folder, range(1, _MAX_ROWS + 2)
    first, last = map(_ROW.fullmatch, reference.ends)
    if not first or not last:
        raise QuotationError(
            "a set is quoted by rows, such as #r1..r4; to count verses, name one of its files"
        )
    if int(last[1]) < int(first[1]):
        raise QuotationError(f"#{last[0]} comes before #{first[0]}; swap them")
    return folder, range(int(first[1]), int(last[1]) + 1)


def _rows_of_text(library: Library, reference: Reference) -> tuple[str, range]:
    """The rows that hold a passage of one version. Unlike their numbers, its addresses outlive an edit."""
    pieces = cut_text(library, reference).pieces
    links = library.site.links[library.file(reference).key]
    # The elements around the passage count only if it has no verse or paragraph of its own.
    compared = [
        (path, node)
        for path, element in pieces
        for node in element.xpath(".//*[@id]")
        if link_keys.compare(node.get("id", "")) in links
    ]
    inner = [one for one in compared if reference.ends[0] not in one[1].xpath("descendant::*/@id")]
    places = {href(path, node.get("id", "")): node.get("id", "") for path, node in inner or compared[-1:]}
    targets = [links[link_keys.compare(identifier)].href for identifier in places.values()]
    if not targets:
        raise QuotationError(
            f"this part of {reference.name} is in no parallel text; list it under [[parallel]]"
        )
    folder = unquote(posixpath.dirname(targets[0]))
    numbers = [int(one.rpartition("#r")[2]) for one in targets if unquote(one).startswith(f"{folder}/")]
    pages = {href(page.path) for document in library.file(reference).documents for page in document.pages}
    return folder, range(min(numbers), _last_row(library, folder, max(numbers), set(places), pages) + 1)


def _last_row(library: Library, folder: str, last: int, places: set[str], pages: set[str]) -> int:
    """A paragraph runs on through the rows of its later sentences, and past rows that its version lacks."""
    for number, (_, row) in _rows_from(library, folder, last):
        addresses = (one.removeprefix("../../") for one in row.xpath("td/a[@class='bf-place']/@href"))
        own = {address for address in addresses if address.partition("#")[0] in pages}
        if own & places:
            last = number
        elif own and number > last:
            break
    return last


def _pages(library: Library, folder: str) -> list[str]:
    later = (f"{folder}/{number}.html" for number in count(2))
    return [f"{folder}/index.html", *takewhile(library.paths.__contains__, later)]


def _page_of(library: Library, folder: str, row: int) -> str:
    if (path := library.page_with(f"r{row}", _pages(library, folder))) is None:
        raise QuotationError(f"the parallel text has no row {row}; take the number from its page")
    return path


def _rows_from(library: Library, folder: str, first: int) -> Iterator[tuple[int, Piece]]:
    """The rows as they stand in the pages, with their numbers. It stops where a passage would be too long."""
    pages = _pages(library, folder)
    for path in pages[pages.index(_page_of(library, folder, first)) :]:
        for row in library.page(path).find_class("bf-parallel")[0].iterfind("tbody/tr"):
            if (number := int(row.get("id", "")[1:])) > first + _MAX_ROWS:
                return
            if number >= first:
                yield number, Piece(path, row)


def _choose_versions(pieces: list[Piece], names: str) -> None:
    """Keep the columns that are named, in that order."""
    table = pieces[0].element
    labels = [cell.xpath("string(bdi)") for cell in table.xpath("thead/tr/th[@data-version]")]
    wanted = list(dict.fromkeys(name.strip() for name in names.split(",") if name.strip())) or labels
    for name in wanted:
        if name not in labels:
            raise QuotationError(f"the set has no version {name}; choose among {', '.join(labels)}")
    table.set("style", f"--columns: {len(wanted)}")
    for row in (*table.iterfind("thead/tr"), *(row for _, row in pieces[1:])):
        number, *cells = row
        row[:] = [number, *(cells[labels.index(name)] for name in wanted)] if names else list(row)
