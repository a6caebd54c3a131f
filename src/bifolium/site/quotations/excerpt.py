"""HTML cut out of the finished pages, and the changes that let it stand on another page."""

import copy
import itertools
import posixpath
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from lxml import html
from msgspec import Struct

from bifolium.site.model.paths import href
from bifolium.site.quotations.built_edition import BuiltEdition, find_id
from bifolium.site.quotations.target import QuotationError

MAX_CHARACTERS = 200_000
TOO_LONG = "the passage is too long to quote; choose a shorter range, or link to it"

Relocate = Callable[[str, bool], str]
"""Maps a URL in the site, and whether it is an image's, to the URL to write; empty if there is none."""

_CALLS = "descendant::a[contains(@class, 'bf-call') or contains(@class, 'bf-entry-call')]"
_COMPACT_ABBREVIATIONS = (
    "descendant::abbr[@class = 'tei-abbr'][not(@data-views)][../@class = 'tei-choice'][following-sibling::*]"
)
_ID_ATTRIBUTES = ("data-entry", "aria-labelledby", "aria-describedby")


class Clipping(NamedTuple):
    path: str
    """The page that it comes from."""
    element: html.HtmlElement
    """A copy."""


@dataclass
class Excerpt:
    clippings: list[Clipping]
    source: str
    """Its URL in the site."""
    title: str
    place: str = ""
    """The numbers of its verses or rows."""
    join: Callable[[list[html.HtmlElement]], list[html.HtmlElement]] = field(
        default=lambda clippings: clippings
    )


class Quotation(Struct):
    """All that the template needs. `text`, `notes` and `apparatus` are HTML."""

    kind: str
    view: str
    text: str
    notes: str
    apparatus: str
    href: str
    title: str
    place: str
    caption: str
    page: str
    """The first of the pages that it was cut from."""


def keep_only_view(element: html.HtmlElement, view: str) -> None:
    """Drop the other views: the prose discusses one text, whichever view the reader has chosen."""
    for abbreviation in element.xpath(_COMPACT_ABBREVIATIONS):
        abbreviation.tag = "span"
        (abbreviation if view == "normalised" else abbreviation.getnext()).drop_tree()
    for node in element.xpath("descendant::*[@data-views]"):
        if view not in node.attrib.pop("data-views").split():
            node.drop_tree()
    for line_break in element.xpath("descendant::br[@hidden]"):
        del line_break.attrib["hidden"]
        if view == "normalised":
            line_break.drop_tree()


def drop_notes(element: html.HtmlElement) -> None:
    for call in element.xpath(_CALLS):
        call.drop_tree()
    for lemma in element.xpath("descendant::*[@data-entry]"):
        del lemma.attrib["data-entry"]


def notes_and_entries(clipping: Clipping, built: BuiltEdition, view: str) -> Iterator[Clipping]:
    """The notes and apparatus entries of a clipping, and those of the notes."""
    page, seen, pending = built.page(clipping.path), set(), [clipping.element]
    for element in pending:
        for value in element.xpath(f"{_CALLS}/@href | descendant::*/@data-entry"):
            identifier = value.removeprefix("#")
            if identifier not in seen and (called := find_id(page, identifier)) is not None:
                seen.add(identifier)
                pending.append(copied(called))
                keep_only_view(pending[-1], view)
                yield Clipping(clipping.path, pending[-1])


def copied(element: html.HtmlElement) -> html.HtmlElement:
    duplicate = copy.deepcopy(element)
    duplicate.tail = None
    return duplicate


def rewrite_ids_and_links(clippings: list[Clipping], prefix: str, relocate: Relocate) -> None:
    """Give the clippings ids that begin with `prefix`, and links that work from their new page."""
    for clipping in clippings:
        _remove_page_features(clipping.element)
    nodes = [(clipping.path, node) for clipping in clippings for node in clipping.element.iter("*")]
    used = {value for _, node in nodes for value in _ids_used_in_place(node)}
    numbers = itertools.count(1)
    renamed: dict[str, str] = {}
    for _, node in nodes:
        if (old := node.attrib.pop("id", "")) in used and old not in renamed:
            node.set("id", renamed.setdefault(old, f"{prefix}-{next(numbers)}"))
    for path, node in nodes:
        for name, value in node.items():
            if name in _ID_ATTRIBUTES:
                node.set(name, " ".join(renamed.get(html_id, html_id) for html_id in value.split()))
            elif name == "href" and _ids_used_in_place(node) and value[1:] in renamed:
                node.set(name, f"#{renamed[value[1:]]}")
            elif name in ("href", "src"):
                _relocate(node, name, path, relocate)


def _ids_used_in_place(node: html.HtmlElement) -> list[str]:
    """The ids of notes and labels, which stay inside the quotation. Other links lead into the edition."""
    is_call = {"bf-call", "bf-entry-call", "bf-back"}.intersection(node.classes)
    targets = [node.get("href", "")[1:]] if is_call else []
    return targets + [html_id for name in _ID_ATTRIBUTES for html_id in node.get(name, "").split()]


def _remove_page_features(element: html.HtmlElement) -> None:
    """Remove the links and attributes that work only on the original page."""
    for link in (*element.find_class("bf-compare"), *element.find_class("bf-analyse")):
        link.drop_tree()
    for node in element.iter("*"):
        node.attrib.pop("data-token", None)
        # The card is not copied, but the attribute keeps the name's style.
        if node.get("data-card"):
            node.set("data-card", "")
        # A quotation's headings are no part of the page's outline.
        if re.fullmatch("h[1-6]", str(node.tag)):
            node.tag = "div"


def _relocate(node: html.HtmlElement, name: str, page: str, relocate: Relocate) -> None:
    url = node.get(name, "")
    if re.match(r"[a-zA-Z][\w+.-]*:", url):
        return
    parts = urlsplit(url)
    path = posixpath.join(posixpath.dirname(page), unquote(parts.path)) if parts.path else page
    if moved := relocate(href(posixpath.normpath(path), unquote(parts.fragment)), name == "src"):
        node.set(name, moved)
    elif name == "href":
        node.tag = "span"
        for attribute in ("href", "aria-label", "role", "tabindex", "title"):
            node.attrib.pop(attribute, None)
    else:
        node.drop_tree()


def as_html(elements: list[html.HtmlElement]) -> str:
    text = "".join(html.tostring(element, encoding="unicode") for element in elements)
    if len(text) > MAX_CHARACTERS:
        raise QuotationError(TOO_LONG)
    return text
