"""The paragraphs of the index, once the pages of the text are known."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from urllib.parse import quote

from bifolium.books.index import IndexEntry
from bifolium.books.pdf.flow.chapters import heading
from bifolium.books.pdf.flow.model import Block
from bifolium.books.pdf.layout.listings import PageNumber, index_entry
from bifolium.books.pdf.layout.page import Page

Located = tuple[IndexEntry, list[PageNumber]]


def page_id(number: int) -> str:
    """By which a link leads to a page of the text."""
    return f"bf-book-page-{number}"


def located(entries: Sequence[IndexEntry], pages: Sequence[Page]) -> Iterator[Located]:
    """Those that stand on a page."""
    numbers: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
    for number, page in enumerate(pages, 1):
        for kind in ("name", "id"):
            for value in page.values(kind):
                numbers[kind, value].add(number)
    for entry in entries:
        if own := numbers["name", entry.card].union(*(numbers["id", mark] for mark in entry.marks)):
            yield entry, [PageNumber(number, f"#{quote(page_id(number))}") for number in sorted(own)]


def index_blocks(entries: Sequence[Located]) -> Iterator[Block]:
    has_several = len({entry.register for entry, _ in entries}) > 1
    for register, own in groupby(entries, key=lambda one: one[0].register):
        if has_several:
            title = heading(register, "", level=2)
            title.space = 1.0
            yield title
        previous: tuple[str, ...] = ()
        for entry, pages in own:
            *broader, term = entry.terms
            for level, upper in enumerate(broader):
                # A heading that has no pages of its own.
                if previous[: level + 1] != entry.terms[: level + 1]:
                    yield index_entry(upper, "", [], level)
            yield index_entry(term, entry.dates, pages, len(broader))
            previous = entry.terms
