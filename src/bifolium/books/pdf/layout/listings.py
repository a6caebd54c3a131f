"""The contents and the index, which are set once the pages of the text are known."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from bifolium.books.pdf.flow.model import (
    AUTO_ISOLATE,
    END_ISOLATE,
    Block,
    Item,
    Paragraph,
    Text,
    paragraphs_in,
)
from bifolium.books.pdf.flow.styles import Face
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.galley import set_blocks
from bifolium.books.pdf.layout.model import Line, Span, Stroke
from bifolium.books.pdf.layout.page import Page

_GUTTER, _NUMBER_WIDTH = 1.6, 2.4
_CONTENTS, _INDEX = Face(0.95), Face(0.85)
# Contents of more lines than this take two columns, if their titles are short enough.
_LONG_CONTENTS, _SHORT_TITLE = 40, 24


class PageNumber(NamedTuple):
    number: int
    link: str


class Listing(NamedTuple):
    """A line of the contents."""

    title: str
    level: int
    page: PageNumber


def set_contents(compositor: Compositor, title: Paragraph, listings: Sequence[Listing]) -> list[Page]:
    em, is_nested = compositor.geometry.em, any(one.level for one in listings)
    paragraphs = [
        Paragraph(
            start=1.2 * (one.level + 1),
            end=_NUMBER_WIDTH,
            space=0.45 * (is_nested and not one.level),
            items=_isolated(Text(one.title, _CONTENTS, one.page.link)),
            face=_CONTENTS,
            indent=-1.2,
        )
        for one in listings
    ]
    compositor.prepare([title, *paragraphs])
    is_narrow = len(listings) > _LONG_CONTENTS and all(len(one.title) <= _SHORT_TITLE for one in listings)
    width, lines = _column_width(compositor, 1 + is_narrow), list[Line]()
    for paragraph, listing in zip(paragraphs, listings, strict=True):
        lines += set_blocks(compositor, [paragraph], width)
        last, number = lines[-1], Text(str(listing.page.number), _CONTENTS, listing.page.link)
        last.spans.append(Span(0, width, "right", False, [number]))
        if (gap := width - last.length - (_NUMBER_WIDTH + 0.3) * em) > em:
            last.strokes.append(Stroke(last.length + 0.6 * em, last.ascent, gap, "leader"))
    return _in_columns(compositor, title, lines, 1 + is_narrow)


def index_entry(name: str, remark: str, pages: Sequence[PageNumber], level: int) -> Paragraph:
    """Three or more pages in a row are given as a range."""
    items = [
        *_isolated(Text(name, _INDEX)),
        Text(f" ({remark})" if remark else "", _INDEX),
        Text("\u2002", _INDEX),
    ]
    for position, run in enumerate(_runs(pages)):
        items.append(Text(", " if position else " ", _INDEX))
        items.append(
            Text(f"{run[0].number}–{run[-1].number}" if run[1:] else str(run[0].number), _INDEX, run[0].link)
        )
    return Paragraph(
        start=1.6 + 0.8 * level, keeps_with_next=not pages, items=items, face=_INDEX, indent=-1.6
    )


def set_index(compositor: Compositor, title: Paragraph, blocks: Sequence[Block]) -> list[Page]:
    compositor.prepare(paragraphs_in([title, *blocks]))
    return _in_columns(compositor, title, set_blocks(compositor, blocks, _column_width(compositor, 2)), 2)


def _isolated(text: Text) -> list[Item]:
    return [text._replace(text=sign) for sign in (AUTO_ISOLATE, text.text, END_ISOLATE)]


def _runs(pages: Sequence[PageNumber]) -> Iterator[Sequence[PageNumber]]:
    start = 0
    for end in range(1, len(pages) + 1):
        if end == len(pages) or pages[end].number != pages[end - 1].number + 1:
            yield from [pages[start:end]] if end - start > 2 else ([page] for page in pages[start:end])
            start = end


def _column_width(compositor: Compositor, count: int) -> float:
    return (compositor.geometry.width - (count - 1) * _GUTTER * compositor.geometry.em) / count


def _in_columns(compositor: Compositor, title: Paragraph, lines: list[Line], count: int) -> list[Page]:
    geometry, pages = compositor.geometry, list[Page]()
    step, done = _column_width(compositor, count) + _GUTTER * geometry.em, 0
    while not pages or done < len(lines):
        page, top = Page(), 0.0
        if not pages:
            page.text = list(_stacked(set_blocks(compositor, [title], geometry.width), 2 * geometry.line))
            top = page.text[-1][0] + 1.5 * geometry.line
        # The columns of the last page are equally long.
        left = sum(line.height + line.space for line in lines[done : done + 400])
        bottom = min(geometry.height, top + left / count + 2 * geometry.line * (count > 1) + 1)
        for column in range(count):
            placed = [
                one for one in _stacked(lines[done : done + 200], top) if one[0] + one[1].descent <= bottom
            ]
            while len(placed) > 3 and placed[-1][1].keeps_with_next:
                placed.pop()
            for baseline, line in placed or _stacked(lines[done : done + 1], top):
                line.spans = [span._replace(x=span.x + column * step) for span in line.spans]
                line.strokes = [stroke._replace(x=stroke.x + column * step) for stroke in line.strokes]
                page.text.append((baseline, line))
                done += 1
        pages.append(page)
    return pages


def _stacked(lines: Iterable[Line], top: float) -> Iterator[tuple[float, Line]]:
    for number, line in enumerate(lines):
        top += line.height + (line.space if number else 0)
        yield top - line.descent, line
