"""A text before it is broken into lines. Lengths are in ems of the book's type."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from bifolium.books.pdf.flow.styles import Face

LINE_BREAK = "\n"
LTR_ISOLATE, RTL_ISOLATE, AUTO_ISOLATE, END_ISOLATE = ISOLATES = "\u2066\u2067\u2068\u2069"


class Text(NamedTuple):
    text: str
    face: Face
    link: str = ""
    """A URL, or `#` and an HTML id."""


class Inset(NamedTuple):
    """What is drawn in a line and is no text."""

    kind: Literal["image", "math", "blank", "bar"]
    data: str
    """The name of an image's file, a formula as JSON, or the width of a blank."""
    face: Face
    width: float = 0.0
    height: float = 0.0
    """If the edition gives them."""


class Mark(NamedTuple):
    """A place in the text, which takes no room."""

    kind: Literal["id", "end", "note", "entry", "entry-end", "cite", "name", "row", "number", "label"]
    value: str
    face: Face = Face()
    """For what stands in the margin: a number beside the text, or a label further out."""


Item = Text | Inset | Mark


@dataclass(eq=False)
class Block:
    start: float = 0.0
    end: float = 0.0
    """How far it is indented from the start and from the end of the line."""
    space: float = 0.0
    """Above it."""
    is_rtl: bool = False
    starts_page: bool = False
    keeps_with_next: bool = False
    version: str = ""
    """The side, "left" or "right", if it belongs to one of two versions that face each other."""


@dataclass(eq=False)
class Paragraph(Block):
    items: list[Item] = field(default_factory=list)
    face: Face = field(default_factory=Face)
    indent: float = 0.0
    align: str = "start"
    hyphenates: bool = False
    level: int = 0
    """For a heading, from 1."""
    verse: Literal["", "whole", "continued"] = ""


@dataclass(eq=False)
class Rule(Block):
    width: float = 0.0
    """0 for the whole line."""
    is_centred: bool = False


class Cell(NamedTuple):
    blocks: list[Block]
    columns: int
    rows: int


@dataclass(eq=False)
class Table(Block):
    rows: list[list[Cell]] = field(default_factory=list)
    has_head: bool = False


class Entry(NamedTuple):
    """An entry of the apparatus."""

    reference: str
    """The verse or line under which the site lists it. Empty if the text has no numbers."""
    paragraph: Paragraph


@dataclass
class Flow:
    """One text, with what stands at the foot of its pages, by HTML id."""

    blocks: list[Block] = field(default_factory=list)
    notes: dict[str, list[Block]] = field(default_factory=dict)
    entries: dict[str, Entry] = field(default_factory=dict)

    def part(self, blocks: list[Block]) -> "Flow":
        """Some of its blocks, with the notes and entries that they call."""
        items = (item for paragraph in paragraphs_in(blocks) for item in paragraph.items)
        marks = [item for item in items if isinstance(item, Mark)]
        notes = {mark.value: self.notes[mark.value] for mark in marks if mark.kind == "note"}
        return Flow(
            blocks, notes, {mark.value: self.entries[mark.value] for mark in marks if mark.kind == "entry"}
        )

    def paragraphs(self) -> Iterator[Paragraph]:
        for blocks in (self.blocks, *self.notes.values()):
            yield from paragraphs_in(blocks)
        yield from (entry.paragraph for entry in self.entries.values())


def paragraphs_in(blocks: Sequence[Block]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        elif isinstance(block, Table):
            yield from paragraphs_in([one for row in block.rows for cell in row for one in cell.blocks])
