"""Puts the parts of a book in order: contents, sigla, the text, the header and the index."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from bifolium.books.css.counters import numeral
from bifolium.books.index import IndexEntry
from bifolium.books.links import linked_id
from bifolium.books.pdf.flow.chapters import heading
from bifolium.books.pdf.flow.model import Flow, Paragraph
from bifolium.books.pdf.index import index_blocks, located
from bifolium.books.pdf.layout.column import Column, Numbering
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.facing import steps_of
from bifolium.books.pdf.layout.listings import Listing, PageNumber, set_contents, set_index
from bifolium.books.pdf.layout.page import Page
from bifolium.books.pdf.layout.pagination import paginate
from bifolium.site.model.summary import Heading
from bifolium.site.render.theme import Theme

FIRST_FRONT_PAGE = 3
"""The title page and its back come before it."""

# The contents lose their deepest level while they have more lines than this.
_LONGEST_CONTENTS = 160
# A text of so few pages needs no contents.
_FEWEST_PAGES = 6


@dataclass
class Manuscript:
    """All that is to be printed."""

    texts: list[Sequence[Flow]]
    """Each is one text, or two that face each other."""
    sigla: Flow
    about: Flow
    contents: list[Heading]
    index: Sequence[IndexEntry]
    labels: Sequence[str] = ()
    """Of the versions that face each other."""

    def flows(self) -> Iterator[Flow]:
        yield from (self.sigla, self.about, *(flow for text in self.texts for flow in text))


@dataclass
class Volume:
    front: list[Page] = field(default_factory=list)
    """Those with roman numbers."""
    pages: list[Page] = field(default_factory=list)
    bookmarks: list[Heading] = field(default_factory=list)


class Binder:
    def __init__(self, compositor: Compositor, theme: Theme) -> None:
        self._compositor, self._theme, self._volume = compositor, theme, Volume()

    def bind(self, manuscript: Manuscript) -> Volume:
        volume = self._volume
        chapters = {linked_id(one.href) for one in manuscript.contents if not one.level}
        for flows in manuscript.texts:
            self._add_text(flows, chapters, manuscript.labels)
        volume.bookmarks = list(manuscript.contents)
        has_contents = len(volume.pages) > _FEWEST_PAGES and len(self._listings()) > 1
        index = list(located(manuscript.index, volume.pages))
        if manuscript.about.blocks:
            volume.pages += self._part("about", manuscript.about, len(volume.pages) + 1, "")
        if index:
            title = self._title(
                "book.index" if all(one.is_name for one, _ in index) else "book.general_index"
            )
            volume.pages += set_index(self._compositor, title, list(index_blocks(index)))
        listings, later = self._listings(), volume.bookmarks
        volume.bookmarks = []
        if has_contents:
            volume.front += set_contents(self._compositor, self._title("contents"), listings)
        if manuscript.sigla.blocks:
            first = FIRST_FRONT_PAGE + len(volume.front)
            volume.front += self._part("book.sigla", manuscript.sigla, first, "lower-roman")
        volume.front += [Page()] * (len(volume.front) % 2)
        volume.bookmarks += later
        return volume

    def _add_text(self, flows: Sequence[Flow], chapters: set[str], labels: Sequence[str]) -> None:
        pages = self._volume.pages
        numbering = Numbering(self._theme.config.book.line_numbers, self._theme.text("book.page"))
        columns = [Column(self._compositor, flow, numbering, chapters) for flow in flows]
        if len(columns) == 1:
            own = paginate(columns, ((line,) for line in columns[0].lines), len(pages) + 1, str)
        else:
            # The first version stands on the back of each leaf.
            pages += [Page()] * (1 - len(pages) % 2)
            own = paginate(columns, steps_of(columns[0].lines, columns[1].lines), len(pages) + 1, str)
            for number, page in enumerate(own):
                page.version = labels[number % 2]
        pages += own

    def _part(self, key: str, flow: Flow, first: int, numerals: str) -> list[Page]:
        flow.blocks.insert(0, self._title(key))
        column = Column(self._compositor, flow, Numbering(False, ""), set())
        return paginate([column], ((line,) for line in column.lines), first, lambda n: numeral(n, numerals))

    def _title(self, key: str) -> Paragraph:
        text, html_id = self._theme.text(key), f"bf-book-{key}"
        self._volume.bookmarks.append(Heading(text, f"#{html_id}", 0))
        title = heading(text, html_id)
        title.starts_page = True
        return title

    def _listings(self) -> list[Listing]:
        numbers: dict[str, int] = {}
        for number, page in enumerate(self._volume.pages, 1):
            for html_id in page.values("id"):
                numbers.setdefault(html_id, number)
        listings = [
            Listing(one.title, one.level, PageNumber(numbers[html_id], one.href))
            for one in self._volume.bookmarks
            if (html_id := linked_id(one.href)) in numbers
        ]
        while len(listings) > _LONGEST_CONTENTS and (deepest := max(one.level for one in listings)):
            listings = [one for one in listings if one.level < deepest]
        return listings
