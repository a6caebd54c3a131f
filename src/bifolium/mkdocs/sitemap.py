"""The edition's pages in the sitemap of a MkDocs site."""

from collections.abc import Sequence

from lxml import etree

_SITEMAP = "{http://www.sitemaps.org/schemas/sitemap/0.9}"
_MOST_URLS = 50_000


def with_urls(sitemap: str, urls: Sequence[str]) -> str:
    """A theme's sitemap that is no plain list, or would grow too long, stays as it is."""
    try:
        root = etree.fromstring(sitemap.strip().encode(), etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError:
        return sitemap
    if not urls or root.tag != f"{_SITEMAP}urlset" or len(root) + len(urls) > _MOST_URLS:
        return sitemap
    for url in urls:
        etree.SubElement(etree.SubElement(root, f"{_SITEMAP}url"), f"{_SITEMAP}loc").text = url
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8").decode()
