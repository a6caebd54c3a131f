"""Cuts rows out of a parallel text."""

import posixpath
import re
from collections.abc import Iterator
from itertools import count, takewhile
from urllib.parse import unquote

from lxml import html

from bifolium.site.model.paths import href, slug
from bifolium.site.quotations.built_edition import BuiltEdition
from bifolium.site.quotations.excerpt import TOO_LONG, Clipping, Excerpt, copied
from bifolium.site.quotations.target import QuotationError, Target, advice
from bifolium.site.quotations.texts import cut_text
from bifolium.tei.marks import link_keys

_MAX_ROWS = 300
_ROW = re.compile(r"r(\d{1,9})")


def link_to_rows(built: BuiltEdition, target: Target) -> str:
    folder, rows = _find(built, target)
    if not target.fragment:
        return href(f"{folder}/index.html")
    _page_of(built, folder, rows[-1])
    return href(_page_of(built, folder, rows[0]), f"r{rows[0]}")


def cut_rows(built: BuiltEdition, target: Target) -> Excerpt:
    folder, wanted = _find(built, target)
    if target.fragment:
        _page_of(built, folder, wanted[-1])
    rows = list(takewhile(lambda row: row[0] in wanted, _rows_from(built, folder, wanted[0])))
    if len(rows) > _MAX_ROWS:
        raise QuotationError(TOO_LONG)
    start = rows[0][1].path
    table = copied(built.page(start).find_class("bf-parallel")[0])
    body = table.find("tbody")
    assert body is not None
    body.clear()
    clippings = [Clipping(start, table), *(Clipping(path, copied(row)) for _, (path, row) in rows)]
    _choose_versions(clippings, target.options.get("versions", ""))
    # On its own page, a row's number opens the table of its links.
    for link in (link for _, row in clippings[1:] for link in row.iterfind("th/a")):
        link.attrib.pop("title", None)
    for link in [link for _, row in clippings[1:] for link in row.find_class("bf-row-words")]:
        link.drop_tree()

    def join(elements: list[html.HtmlElement]) -> list[html.HtmlElement]:
        body.extend(elements[1:])
        return [table]

    place = "–".join(dict.fromkeys((str(rows[0][0]), str(rows[-1][0]))))
    title = str(built.page(start).xpath("normalize-space(//h1)"))
    return Excerpt(clippings, href(start, f"r{wanted[0]}"), title, place, join)


def _find(built: BuiltEdition, target: Target) -> tuple[str, range]:
    """The folder of the set, and the numbers of the rows."""
    folder = f"parallel/{slug(target.name)}"
    if f"{folder}/variants.html" not in built.paths:
        if built.has_file(target.name):
            return _rows_of_text(built, target)
        sets = [path.split("/")[1] for path in built.paths if re.match("parallel/.+/variants.html", path)]
        hint = advice(target.name, sets, "give the `id` of a [[parallel]] table, or one of its files")
        raise QuotationError(f"there is no parallel text {target.name}; {hint}")
    if not target.fragment:
        return folder, range(1, _MAX_ROWS + 2)
    first, last = map(_ROW.fullmatch, target.ends)
    if not first or not last:
        raise QuotationError(
            "a set is quoted by rows, such as #r1..r4; to count verses, name one of its files"
        )
    if int(last[1]) < int(first[1]):
        raise QuotationError(f"#{last[0]} comes before #{first[0]}; swap them")
    return folder, range(int(first[1]), int(last[1]) + 1)


def _rows_of_text(built: BuiltEdition, target: Target) -> tuple[str, range]:
    """The rows that hold a stretch of one version. Its ids, unlike row numbers, survive an edit."""
    clippings = cut_text(built, target).clippings
    links = built.site.links[built.file(target).key]
    # The elements around the quotation count only if it has no verse or paragraph of its own.
    compared = [
        (path, node)
        for path, element in clippings
        for node in element.xpath(".//*[@id]")
        if link_keys.compare(node.get("id", "")) in links
    ]
    inner = [(path, node) for path, node in compared if target.ends[0] not in node.xpath("descendant::*/@id")]
    ids_by_url = {href(path, node.get("id", "")): node.get("id", "") for path, node in inner or compared[-1:]}
    row_urls = [links[link_keys.compare(html_id)].href for html_id in ids_by_url.values()]
    if not row_urls:
        raise QuotationError(f"this part of {target.name} is in no parallel text; list it under [[parallel]]")
    folder = unquote(posixpath.dirname(row_urls[0]))
    numbers = [int(url.rpartition("#r")[2]) for url in row_urls if unquote(url).startswith(f"{folder}/")]
    pages = {href(page.path) for document in built.file(target).documents for page in document.pages}
    return folder, range(min(numbers), _last_row(built, folder, max(numbers), set(ids_by_url), pages) + 1)


def _last_row(built: BuiltEdition, folder: str, last: int, quoted_urls: set[str], pages: set[str]) -> int:
    """A paragraph runs on through the rows of its later sentences, and past rows that its version lacks."""
    for number, (_, row) in _rows_from(built, folder, last):
        urls = (link.removeprefix("../../") for link in row.xpath("td/a[@class='bf-place']/@href"))
        in_version = {url for url in urls if url.partition("#")[0] in pages}
        if in_version & quoted_urls:
            last = number
        elif in_version and number > last:
            break
    return last


def _pages(built: BuiltEdition, folder: str) -> list[str]:
    later = (f"{folder}/{number}.html" for number in count(2))
    return [f"{folder}/index.html", *takewhile(built.paths.__contains__, later)]


def _page_of(built: BuiltEdition, folder: str, row: int) -> str:
    if (path := built.page_with(f"r{row}", _pages(built, folder))) is None:
        raise QuotationError(f"the parallel text has no row {row}; take the number from its page")
    return path


def _rows_from(built: BuiltEdition, folder: str, first: int) -> Iterator[tuple[int, Clipping]]:
    """The rows of the pages, with their numbers, up to one more than a quotation may have."""
    pages = _pages(built, folder)
    for path in pages[pages.index(_page_of(built, folder, first)) :]:
        for row in built.page(path).find_class("bf-parallel")[0].iterfind("tbody/tr"):
            if (number := int(row.get("id", "")[1:])) > first + _MAX_ROWS:
                return
            if number >= first:
                yield number, Clipping(path, row)


def _choose_versions(clippings: list[Clipping], names: str) -> None:
    """Keep the columns that are named, in that order."""
    table = clippings[0].element
    labels = [cell.xpath("string(bdi)") for cell in table.xpath("thead/tr/th[@data-version]")]
    wanted = list(dict.fromkeys(name.strip() for name in names.split(",") if name.strip())) or labels
    for name in wanted:
        if name not in labels:
            raise QuotationError(f"the set has no version {name}; choose among {', '.join(labels)}")
    table.set("style", f"--columns: {len(wanted)}")
    for row in (*table.iterfind("thead/tr"), *(row for _, row in clippings[1:])):
        number, *cells = row
        row[:] = [number, *(cells[labels.index(name)] for name in wanted)] if names else list(row)
