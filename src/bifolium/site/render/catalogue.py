"""The home page with its list of documents, and the sitemap."""

from collections import Counter
from collections.abc import Iterable, Mapping

from lxml import etree
from msgspec import Struct

from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Document
from bifolium.site.render.theme import WriteFile, WritePage, data_script
from bifolium.tei.languages import language_name

ROWS_PER_PAGE = 300
# An edition with a file for each person has its indexes for them.
_MOST_LISTS = 30
_URLS_PER_SITEMAP = 50_000
_SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9"


class Row(Struct, omit_defaults=True):
    href: str
    title: str
    detail: str = ""
    author: tuple[str, ...] = ()
    date: str = ""
    when: str = ""
    language: tuple[str, ...] = ()
    correspondent: tuple[str, ...] = ()


def submit_home(site: Site) -> None:
    """Without scripts the list is read page by page; with them, it is sorted and filtered whole."""
    edition = site.edition
    language, usual = edition.config.language, _usual_names(edition.documents)
    rows = [_row(one, language, usual) for one in edition.documents if one.kind != "register"]
    registers = [_row(one, language, usual) for one in edition.documents if one.kind == "register"]
    chunks = [rows[start : start + ROWS_PER_PAGE] for start in range(0, len(rows), ROWS_PER_PAGE)] or [[]]
    paths = ["index.html", *(f"list-{number}.html" for number in range(2, len(chunks) + 1))]
    columns = [name for name in ("author", "date", "language") if any(getattr(row, name) for row in rows)]
    facets = [
        name for name in ("author", "correspondent", "language") if len({getattr(r, name) for r in rows}) > 1
    ]
    for path, chunk in zip(paths, chunks, strict=True):
        values = {"rows": chunk, "total": len(rows), "paths": paths, "columns": columns, "facets": facets}
        values |= {"registers": registers if path == paths[0] and len(registers) <= _MOST_LISTS else []}
        site.submit(WritePage("home.html", path, site.frame, values, site.extras[path]))
    site.submit(WriteFile("catalogue.js", data_script("catalogue", rows)))


def _usual_names(documents: Iterable[Document]) -> dict[str, str]:
    """By `@key` or `@ref`: a correspondent who changes name is still one person in the filter."""
    uses = Counter(
        party
        for about in (document.metadata for document in documents)
        for party in zip(about.correspondent_keys, about.correspondents, strict=True)
    )
    return {key: name for (key, name), _ in reversed(uses.most_common()) if key}


def _row(document: Document, interface: str, usual_names: Mapping[str, str]) -> Row:
    about = document.metadata
    return Row(
        href(document.path),
        about.title,
        about.subtitle or ("" if about.correspondents or about.shelfmark in about.title else about.shelfmark),
        about.authors,
        about.date,
        about.when,
        (language_name(about.language, interface),) if about.language else (),
        tuple(map(usual_names.get, about.correspondent_keys, about.correspondents)),
    )


def sitemaps(base_url: str, pages: Iterable[str]) -> list[WriteFile]:
    base = base_url.rstrip("/") + "/"
    urls = [base + href(path) for path in sorted(pages)]
    if len(urls) <= _URLS_PER_SITEMAP:
        return [_sitemap("sitemap.xml", "urlset", "url", urls)]
    chunks = [urls[start : start + _URLS_PER_SITEMAP] for start in range(0, len(urls), _URLS_PER_SITEMAP)]
    files = [
        _sitemap(f"sitemap-{number}.xml", "urlset", "url", chunk) for number, chunk in enumerate(chunks, 1)
    ]
    return [*files, _sitemap("sitemap.xml", "sitemapindex", "sitemap", [base + file.path for file in files])]


def _sitemap(path: str, root_name: str, entry_name: str, urls: list[str]) -> WriteFile:
    root = etree.Element(f"{{{_SITEMAP}}}{root_name}", nsmap={None: _SITEMAP})
    for url in urls:
        etree.SubElement(
            etree.SubElement(root, f"{{{_SITEMAP}}}{entry_name}"), f"{{{_SITEMAP}}}loc"
        ).text = url
    return WriteFile(
        path, etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True).decode()
    )
