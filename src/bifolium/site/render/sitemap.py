"""The sitemap, for search engines."""

from collections.abc import Iterable

from lxml import etree

from bifolium.site.model.paths import href, site_address
from bifolium.site.render.theme import WriteFile

_URLS_PER_SITEMAP = 50_000
_SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9"


def sitemaps(base_url: str, pages: Iterable[str]) -> list[WriteFile]:
    base = site_address(base_url, "")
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
