"""Reads the chapters of a book, with their notes and their apparatus."""

from collections.abc import Iterable, Iterator, Sequence

from bifolium.books.css.nodes import has_class
from bifolium.books.model import Chapter
from bifolium.books.pdf.flow.model import Block, Entry, Flow, Item, Mark, Paragraph, Text, paragraphs_in
from bifolium.books.pdf.flow.reader import Reader, Surroundings
from bifolium.books.pdf.flow.styles import Face, Style
from bifolium.tei.names import Element

_CALLS = ("note", "entry")
_NO_REFERENCE = "°"


def heading(text: str, html_id: str, level: int = 1) -> Paragraph:
    """One that the book adds to the text."""
    face = Face(1.2 if level == 1 else 1.0, small_caps=True, tracking=0.06)
    items: list[Item] = [Mark("id", html_id), Text(text, face)]
    return Paragraph(space=2.6, keeps_with_next=True, items=items, face=face, align="center", level=level)


class ChapterReader:
    def __init__(self, surroundings: Surroundings, foot_size: float) -> None:
        self._surroundings, self._foot_size = surroundings, foot_size

    def read(self, chapters: Sequence[Chapter], size: float = 1.0) -> Flow:
        flow = Flow()
        for chapter in chapters:
            own = Flow(self._text(chapter, size))
            style = self._style(chapter.notes, self._foot_size)
            own.notes = {note.get("id", ""): self._blocks(note, style) for note in chapter.notes}
            style = self._style(chapter.apparatus, self._foot_size)
            own.entries = {entry.get("id", ""): self._entry(entry, style) for entry in chapter.apparatus}
            _place_calls(own)
            flow.blocks += own.blocks
            flow.notes |= own.notes
            flow.entries |= own.entries
        return flow

    def _text(self, chapter: Chapter, size: float) -> list[Block]:
        blocks = self._blocks(chapter.text, self._style(chapter.root, size))
        if blocks:
            blocks[0].space = max(blocks[0].space, 1.0)
        html_id = chapter.root.get("id", "")
        if chapter.opens:
            if blocks:
                blocks[0].starts_page = False
            return [heading(chapter.opens, html_id), *blocks]
        for paragraph in paragraphs_in(blocks):
            paragraph.items.insert(0, Mark("id", html_id))
            break
        return blocks

    def _style(self, element: Element, size: float) -> Style:
        style = Style(Face(size))
        for one in (*reversed(list(element.iterancestors())), element):
            style = self._surroundings.styles.of(one, style)
        return style

    def _blocks(self, element: Element, style: Style) -> list[Block]:
        reader = Reader(self._surroundings, style)
        reader.read(element, style)
        return reader.out.finish()

    def _entry(self, element: Element, outer: Style) -> Entry:
        reference = ""
        if len(element) and has_class(back := element[0], "bf-back"):
            reference = "".join(back.itertext())
            back.clear(keep_tail=True)
            back.tail = (back.tail or "").lstrip()
        style = self._surroundings.styles.of(element, outer)
        reader = Reader(self._surroundings, style, runs_on=True)
        reader.read_content(element, style)
        paragraph = next(paragraphs_in(reader.out.finish()), Paragraph(face=style.face))
        return Entry("" if reference == _NO_REFERENCE else reference, paragraph)


def _place_calls(flow: Flow) -> None:
    """Leave one mark in the text for each note and entry.

    One that is called from the foot follows its caller. One whose call the view hides follows its neighbour.
    """
    foot: dict[str, Sequence[Block]] = {**flow.notes}
    foot |= {name: [entry.paragraph] for name, entry in flow.entries.items()}
    inner = {name: _calls_in(blocks) for name, blocks in foot.items()}
    called = {*_calls_in(flow.blocks), *(name for names in inner.values() for name in names)}
    first: list[str] = []
    for names in (flow.notes, flow.entries):
        followers = first
        for name in names:
            if name in called:
                followers = inner[name]
            else:
                followers.append(name)

    def marks_for(names: Iterable[str]) -> Iterator[Mark]:
        for name in names:
            if name in inner:
                followers = inner.pop(name)
                yield Mark("note" if name in flow.notes else "entry", name)
                yield from marks_for(followers)

    if foot and not any(paragraphs_in(flow.blocks)):
        flow.blocks.append(Paragraph())
    items: list[Item] = []
    for paragraph in paragraphs_in(flow.blocks) if foot else ():
        items = list(marks_for(first))
        for item in paragraph.items:
            items += marks_for([item.value]) if isinstance(item, Mark) and item.kind in _CALLS else [item]
        paragraph.items = items
    # Those that only call each other.
    items += marks_for(foot)


def _calls_in(blocks: Sequence[Block]) -> list[str]:
    items = (item for paragraph in paragraphs_in(blocks) for item in paragraph.items)
    return [item.value for item in items if isinstance(item, Mark) and item.kind in _CALLS]
