"""The HTML of a file's pages, by the site's own XSLT."""

from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from bifolium.books.model import Chapter
from bifolium.books.plan import BookFile
from bifolium.site.engine.jobs import Context
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Document, Page
from bifolium.site.render.theme import theme_for
from bifolium.site.render.transform import Part, Rendered, transform
from bifolium.tei.marks import PART, SPLIT
from bifolium.tei.names import Element
from bifolium.tei.pages.parts import Parts, parsed

_XHTML = "{http://www.w3.org/1999/xhtml}"
_PARSER = etree.XMLParser(huge_tree=True, collect_ids=False, remove_comments=True, remove_pis=True)


class RenderedPage(NamedTuple):
    chapter: Chapter
    document: Document
    paths: list[str]
    """Those of the pages of the site that it stands for."""
    is_header: bool


def render_pages(file: BookFile, context: Context, whole: bool) -> Iterator[RenderedPage]:
    """With `whole`, the pages of each document are rendered as one, so that no division is cut."""
    groups: list[tuple[Document, list[Page], bool]] = []
    for document in file.documents:
        for pages, is_header in ((document.pages, False), (document.about, True)):
            groups += (
                [(document, pages, is_header)] if whole else [(document, [one], is_header) for one in pages]
            )
    groups = [group for group in groups if group[1]]
    tree, numbers = context.fetch(file.tree, str), {pages[0].part: pages[0].part for _, pages, _ in groups}
    if joined := {page.part for _, pages, _ in groups for page in pages[1:]}:
        tree, numbers = _without_cuts(tree, joined)
    parts = [Part(numbers[pages[0].part], href(pages[0].path)) for _, pages, _ in groups]
    rendered = transform(tree, file.path, parts, "", file.links, theme_for(context), as_xml=True)
    for (document, pages, is_header), html in zip(groups, rendered, strict=True):
        root = _article(html, document, is_header, context.config.language)
        root.set("id", f"bf-part-{pages[0].part}")
        chapter = Chapter(
            "" if whole else pages[0].title, root, root[0], root[1][0], root[2][0], file=file.path
        )
        yield RenderedPage(chapter, document, [page.path for page in pages], is_header)


def _without_cuts(tree: str, joined: set[int]) -> tuple[str, dict[int, int]]:
    """Join each of these parts to the one before it. Returns the new number of each other part too."""
    root = parsed(tree)
    starts: dict[int, Element] = {}
    for element in root.iter("*"):
        number = element.attrib.pop(PART, None) or element.attrib.pop(SPLIT, None)
        if number is not None and element is not root:
            starts.setdefault(int(number), element)
    kept = {number: start for number, start in starts.items() if number not in joined}
    return Parts(root, list(kept.values())).as_xml(), {number: new for new, number in enumerate(kept)}


def _article(html: Rendered, document: Document, is_header: bool, interface_language: str) -> Element:
    """With the elements around the text that the selectors of the site expect."""
    pieces = ('<article><div class="bf-text">', html.text, '</div><section class="bf-apparatus"><ul>')
    rest = (
        html.apparatus,
        '</ul></section><section class="bf-notes"><ol>',
        html.notes,
        "</ol></section></article>",
    )
    root = etree.fromstring("".join((*pieces, *rest)), _PARSER)
    for element in list(root.iter(f"{_XHTML}*")):
        element.tag = str(element.tag).removeprefix(_XHTML)
    etree.cleanup_namespaces(root)
    if is_header:
        root.attrib.update({"class": "bf bf-record", "lang": interface_language})
    else:
        root.set("class", "bf bf-reading bf-record" if document.kind == "register" else "bf bf-reading")
        root.attrib.update(
            {"lang": document.metadata.language or interface_language, "dir": document.direction}
        )
    return root
