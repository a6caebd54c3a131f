"""Reads the registers of a built edition."""

import posixpath
from urllib.parse import unquote

from editions import squeezed


def entries(edition, kind):
    """The heading of each entry on the first page, with the addresses of its mentions."""
    return {
        heading: [link.get("href").lstrip("./") for link in links]
        for heading, links in _mention_links(edition, kind)
    }


def passages(edition, kind):
    return {
        heading: [squeezed(link.text_content()) for link in links]
        for heading, links in _mention_links(edition, kind)
    }


def _mention_links(edition, kind):
    for entry in edition.page(f"registers/{kind}/index.html").cssselect(".bf-register > div"):
        links = []
        for count in entry.cssselect(".bf-count a"):
            path = posixpath.normpath(f"registers/{kind}/{unquote(count.get('href').partition('#')[0])}")
            links = edition.page(path).get_element_by_id(entry.get("id")).cssselect("li a")
        yield squeezed(entry.cssselect("h2")[0].text_content()), links
