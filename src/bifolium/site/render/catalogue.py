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
# More are not listed: an edition with a file for each person has the registers for that.
_MAX_REGISTER_FILES = 30
_URLS_PER_SITEMAP = 50_000
_SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9"


class CatalogueRow(Struct, omit_defaults=True):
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
    rows = [_row(document, language, usual) for document in edition.documents if document.kind != "register"]
    registers = [
        _row(document, language, usual) for document in edition.documents if document.kind == "register"
    ]
    chunks = [rows[start : start + ROWS_PER_PAGE] for start in range(0, len(rows), ROWS_PER_PAGE)] or [[]]
    paths = ["index.html", *(f"list-{number}.html" for number in range(2, len(chunks) + 1))]
    columns = [name for name in ("author", "date", "language") if any(getattr(row, name) for row in rows)]
    facets = [
        name for name in ("author", "correspondent", "language") if len({getattr(r, name) for r in rows}) > 1
    ]
    for path, chunk in zip(paths, chunks, strict=True):
        values = {"rows": chunk, "total": len(rows), "paths": paths, "columns": columns, "facets": facets}
        values |= {
            "registers": registers if path == paths[0] and len(registers) <= _MAX_REGISTER_FILES else []
        }
        site.submit(WritePage("home.html", path, site.frame, values, site.extras[path]))
    site.submit(WriteFile("catalogue.js", data_script("catalogue", rows)))


def _usual_names(documents: Iterable[Document]) -> dict[str, str]:
    """The commonest name for each `@key` or `@ref`, so that a person is listed once in the filter."""
    uses = Counter(
        party
        for metadata in (document.metadata for document in documents)
        for party in zip(metadata.correspondent_keys, metadata.correspondents, strict=True)
    )
    return {key: name for (key, name), _ in reversed(uses.most_common()) if key}


def _row(document: Document, interface_language: str, usual_names: Mapping[str, str]) -> CatalogueRow:
    metadata = document.metadata
    return CatalogueRow(
        href(document.path),
        metadata.title,
        metadata.subtitle
        or ("" if metadata.correspondents or metadata.shelfmark in metadata.title else metadata.shelfmark),
        metadata.authors,
        metadata.date,
        metadata.when,
        (language_name(metadata.language, interface_language),) if metadata.language else (),
        tuple(map(usual_names.get, metadata.correspondent_keys, metadata.correspondents)),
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
