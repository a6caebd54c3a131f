"""The reading text of a document. The tokens and every layer are based on it."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from io import StringIO

from bifolium.tei.census import Census
from bifolium.tei.editing import Slot
from bifolium.tei.elements import TOKENS
from bifolium.tei.marks import ASIDE, BLOCK, DATA_JOINS, SHOWN, SHOWN_DIPLOMATIC, VIEWS
from bifolium.tei.names import Element, tei
from bifolium.tei.views import View

BOUNDARY = "\x1e"
"""Stands in the text at the edges of blocks. XML cannot contain it."""

_LINE_BREAK = tei("lb")
_MARKS = (ASIDE, BLOCK, SHOWN, SHOWN_DIPLOMATIC, VIEWS)
_SPACES = re.compile(r"[ \t\n]+")


@dataclass(eq=False)
class Reading:
    """The text of one view of a prepared element, and the text node of each offset."""

    root: Element
    view: View
    census: Census | None = None
    """Of the root, if there is one at hand."""
    text: str = ""
    spans: dict[Element, tuple[int, int]] = field(default_factory=dict)
    """Start and end of each element met. One that is left out is empty, and its content has no entry."""
    asides: list[Element] = field(default_factory=list)
    """Notes, variant readings and the like, each of which can be read on its own."""
    encoded_tokens: list[Element] = field(default_factory=list)
    """The outermost `w` and `pc` elements."""
    # For each text node that is read: where it begins, its element, and whether it is the tail.
    _offsets: "array[int]" = field(default_factory=lambda: array("q"))
    _owners: list[Element] = field(default_factory=list)
    _are_tails: bytearray = field(default_factory=bytearray)

    def span(self, element: Element) -> tuple[int, int]:
        """Like `spans`, but an element inside one that is left out gets the span of that ancestor."""
        node: Element | None = element
        while node is not None and node not in self.spans:
            node = node.getparent()
        return (0, 0) if node is None else self.spans[node]

    def named(self, *tags: str) -> Iterable[Element]:
        """The root's elements with these tags, whether they are read or not."""
        return self.census.named(*tags) if self.census else self.root.iter(*tags)

    def tokens_with(self, attribute: str) -> list[Element]:
        """Those of `encoded_tokens` that have an attribute."""
        if self.census and attribute not in self.census.attributes:
            return []
        return [token for token in self.encoded_tokens if token.get(attribute) is not None]

    def slot_at(self, offset: int) -> tuple[Slot, int]:
        """The text node that holds the character at `offset`, and the character's place in it."""
        index = bisect_right(self._offsets, offset) - 1
        return Slot(self._owners[index], bool(self._are_tails[index])), offset - self._offsets[index]

    def slot_offsets(self) -> dict[Slot, int]:
        """Where each text node that is read begins."""
        return dict(zip(map(Slot, self._owners, map(bool, self._are_tails)), self._offsets, strict=True))

    def lines(self) -> list[str]:
        """One block a line; in the views that keep them, line breaks too."""
        breaks = sorted(
            self.spans[element][0]
            for element in self.named(_LINE_BREAK)
            if element in self.spans and self.view in element.get(VIEWS, self.view)
        )
        pieces = [self.text[start:end] for start, end in zip([0, *breaks], [*breaks, None], strict=True)]
        blocks = BOUNDARY.join(pieces).split(BOUNDARY)
        return [line for block in blocks if (line := _SPACES.sub(" ", block).strip(" "))]


def read(root: Element, view: View = "normalised", census: Census | None = None) -> Reading:
    """Read a prepared element. It is read even if it is itself an aside, such as a note."""
    reading = Reading(root, view, census)
    write = (written := StringIO(newline="")).write
    spans, encoded = reading.spans, reading.encoded_tokens
    offsets, owners, are_tails = reading._offsets, reading._owners, reading._are_tails
    may_be_marked = set(census.having(*_MARKS)).__contains__ if census else Element.keys
    position = 0

    # This is the hottest loop of a build, hence closures and no helper calls.
    def visit(element: Element, in_token: bool, is_marked: object) -> None:
        nonlocal position
        start, text, is_block = position, element.text, False
        if is_marked:
            if element is not root and (element.get(ASIDE) or view not in element.get(VIEWS, view)):
                spans[element] = (start, start)
                if element.get(ASIDE) == "yes":
                    reading.asides.append(element)
                return
            if is_block := element.get(BLOCK) is not None:
                joins = element.get(DATA_JOINS, "") if view == "normalised" else ""
                start = position = position + write("" if "previous" in joins else BOUNDARY)
            elif text is None:
                text = (view != "normalised" and element.get(SHOWN_DIPLOMATIC)) or element.get(SHOWN)
        if not in_token and element.tag in TOKENS:
            in_token = True
            encoded.append(element)
        if text:
            offsets.append(position)
            owners.append(element)
            are_tails.append(False)
            position += write(text)
        for child in element[:] if len(element) else ():
            visit(child, in_token, may_be_marked(child))  # noqa: F821
            if tail := child.tail:
                offsets.append(position)
                owners.append(child)
                are_tails.append(True)
                position += write(tail)
        spans[element] = (start, position)
        if is_block and "next" not in joins:
            position += write(BOUNDARY)

    visit(root, False, True)
    # The closure refers to itself, which would keep the whole tree alive until a garbage collection.
    del visit
    reading.text = written.getvalue()
    return reading


def plain_text(element: Element | None) -> str:
    """The normalised reading of a title, a name or the like, on one line."""
    if element is None:
        return ""
    text = read(element).text if len(element) else element.text or element.get(SHOWN, "")
    return _SPACES.sub(" ", text.replace(BOUNDARY, " ")).strip(" ")
