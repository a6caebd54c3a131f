"""The table of contents and the page list."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from bifolium.books.css.nodes import has_class
from bifolium.books.epub.markup import EPUB_TYPE
from bifolium.books.links import link_to
from bifolium.books.model import Book, Chapter
from bifolium.site.model.summary import Heading
from bifolium.tei.names import Element

# The site's label for a page that has an image and no number.
_UNNUMBERED = "◊"


@dataclass
class Entry:
    title: str
    href: str
    children: list["Entry"] = field(default_factory=list)


def table_of_contents(book: Book, text_label: str) -> list[Heading]:
    """`text_label` is for a text that has no headings."""
    listed = book.contents
    if not listed:
        titles = [chapter.title for chapter in book.chapters] if len(book.chapters) > 1 else [text_label]
        listed = [
            Heading(title or str(number), link_to(chapter.root.get("id", "")), 0)
            for number, (title, chapter) in enumerate(zip(titles, book.chapters, strict=False), 1)
        ]
    sigla, about = (
        [Heading(one.title, link_to(one.root.get("id", "")), 0) for one in part[:1]]
        for part in (book.sigla, book.about)
    )
    return [*sigla, *listed, *about]


def nested(headings: Iterable[Heading]) -> list[Entry]:
    top: list[Entry] = []
    open_lists = [(-1, top)]
    for heading in headings:
        while open_lists[-1][0] >= heading.level:
            open_lists.pop()
        open_lists[-1][1].append(entry := Entry(heading.title, heading.href))
        open_lists.append((heading.level, entry.children))
    return top


def mark_pages(chapters: Sequence[Chapter]) -> list[Heading]:
    """A reader can go to a page of one source only: where there are several, the one with most pages."""
    breaks = [
        element
        for chapter in chapters
        for element in chapter.text.iter("span", "a")
        if has_class(element, "tei-pb") and element.get("data-n", "") not in ("", _UNNUMBERED)
    ]
    most_frequent = [source for source, _ in Counter(map(_source, breaks)).most_common(1)]
    pages = []
    for number, element in enumerate((one for one in breaks if _source(one) in most_frequent), 1):
        label = element.get("data-n", "").removeprefix(f"{_source(element)} ").strip()
        if label and label != _source(element):
            element.tag = "span"
            element.attrib.pop("href", None)
            element.set("id", element.get("id") or f"bf-page-{number}")
            element.attrib.update({EPUB_TYPE: "pagebreak", "role": "doc-pagebreak", "aria-label": label})
            pages.append(Heading(label, link_to(element.get("id", "")), 0))
    return pages


def _source(element: Element) -> str:
    return element.get("data-n", "").partition(" ")[0] if has_class(element, "bf-rival-break") else ""
