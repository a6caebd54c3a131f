"""The page's measures, and the lines that fill it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec import Struct

from bifolium.books.pdf.flow.model import Inset, Mark, Text


class Margins(Struct):
    inside: float
    outside: float
    top: float
    bottom: float


class Measures(Struct, rename="kebab"):
    """What the function of this name in design.typ returns."""

    margin: Margins
    leading: float
    tall_leading: float
    foot_size: float
    foot_gap: float
    entry_separator: str
    number_every: int
    hyphenate_as: dict[str, str]


class Geometry(NamedTuple):
    width: float
    height: float
    """Of the text with its foot."""
    em: float
    measures: Measures
    is_bound_right: bool

    def is_left(self, number: int) -> bool:
        """Whether the page of this number lies on the left when the book is open."""
        return (number % 2 == 1) == self.is_bound_right

    @property
    def line(self) -> float:
        return self.em * self.measures.leading


class Scaled(NamedTuple):
    """An inset in the size in which it is printed."""

    inset: Inset
    width: float
    ascent: float
    descent: float


Run = Text | Scaled


class Span(NamedTuple):
    """A line of a paragraph or of one cell."""

    x: float
    width: float
    align: str
    """Physically: "left", "center", "right" or "justify"."""
    is_rtl: bool
    runs: list[Run]
    zoom: float = 1.0


class Stroke(NamedTuple):
    """A horizontal rule, `y` below the top of its line."""

    x: float
    y: float
    width: float
    kind: str = "plain"
    """Or "leader", or above the foot "apparatus" or "notes"."""


@dataclass(eq=False, slots=True)
class Line:
    spans: list[Span]
    ascent: float
    descent: float
    marks: list[Mark] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    space: float = 0.0
    """Above it, unless it begins a page."""
    length: float = 0.0
    """From the start of the measure to the end of its words."""
    begins_block: bool = False
    starts_page: bool = False
    keeps_with_next: bool = False
    is_counted: bool = False
    """Whether it counts where lines are numbered by the page."""
    is_cited: bool = False
    is_heading: bool = False
    table_head: tuple["Line", ...] = ()
    """What is repeated above it if it begins a page."""

    @property
    def height(self) -> float:
        return self.ascent + self.descent

    def values(self, kind: str) -> list[str]:
        return [mark.value for mark in self.marks if mark.kind == kind]
