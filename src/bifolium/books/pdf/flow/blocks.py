"""Gathers the items of nested boxes into a plain list of paragraphs."""

from dataclasses import dataclass, replace

from bifolium.books.css.nodes import has_class
from bifolium.books.pdf.flow.model import (
    END_ISOLATE,
    ISOLATES,
    Block,
    Inset,
    Item,
    Mark,
    Paragraph,
    Rule,
    Text,
)
from bifolium.books.pdf.flow.styles import Style
from bifolium.tei.names import Element

_HEADINGS = {f"h{number}": max(1, number - 1) for number in range(1, 7)}
_NEW_PAGE = ("page", "always", "left", "right", "recto", "verso")
_BLANK = f" \n{ISOLATES}"
_MOST_SPACE = 6.0


@dataclass
class _Box:
    pattern: Paragraph
    """What each of its paragraphs is like."""
    first: int
    """The position of its first block."""


class BlockList:
    def __init__(self, style: Style, runs_on: bool = False) -> None:
        """With `runs_on`, all boxes make one paragraph."""
        self.blocks: list[Block] = []
        self.runs_on = runs_on
        self._boxes = [_Box(_pattern(style, Paragraph()), 0)]
        self._items: list[Item] = []
        self._isolates: list[Text] = []
        self._has_content = self._runs_in = self._starts_page = False
        self._space = 0.0

    def add(self, item: Item) -> None:
        self._items.append(item)
        if isinstance(item, Inset) or (isinstance(item, Text) and item.text.strip(_BLANK)):
            self._has_content, self._runs_in = True, False

    def space(self, style: Style) -> None:
        self.add(Text(" ", style.face))

    @property
    def is_amid_text(self) -> bool:
        return self._has_content

    def run_in(self) -> None:
        """What has been added so far begins the next paragraph, as a label does."""
        self._runs_in = self._has_content

    def isolate(self, sign: str, style: Style) -> None:
        self._isolates.append(Text(sign, style.face))
        self._items.append(self._isolates[-1])

    def end_isolate(self) -> None:
        self._items.append(self._isolates.pop()._replace(text=END_ISOLATE))

    def open(self, element: Element, style: Style) -> None:
        if self.runs_on:
            self.space(style)
            return
        outer = self._boxes[-1].pattern
        pattern = _pattern(style, outer)
        pattern.level = _HEADINGS.get(str(element.tag), 0)
        is_later_part = has_class(element, "bf-part-m") or has_class(element, "bf-part-f")
        pattern.verse = (
            "continued" if is_later_part else "whole" if has_class(element, "tei-l") else outer.verse
        )
        pattern.version = element.get("data-version", outer.version)
        if self._runs_in and not (pattern.verse or has_class(element, "tei-lg")):
            # The paragraph begins where its label does.
            pattern.indent = outer.start + outer.indent - pattern.start
        else:
            self._flush()
            self._space = max(self._space, style.inset("top"))
        self._starts_page |= style.word("break-before") in _NEW_PAGE
        self._boxes.append(_Box(pattern, len(self.blocks)))

    def close(self, style: Style) -> None:
        if self.runs_on:
            self.space(style)
            return
        box = self._boxes[-1]
        if box.pattern.verse and any(isinstance(item, Mark) and item.kind == "cite" for item in self._items):
            # An empty verse keeps its line and its number.
            self._has_content = True
        self._flush()
        self._boxes.pop()
        if len(self.blocks) > box.first:
            self.blocks[-1].keeps_with_next |= style.word("break-after") == "avoid"
        elif style.word("-bf-rule") in ("start", "centre"):
            rule = Rule(width=style.length("width"), is_centred=style.word("-bf-rule") == "centre")
            self.append(rule)
        self._space = max(self._space, style.inset("bottom"))
        self._starts_page |= style.word("break-after") in _NEW_PAGE

    def append(self, block: Block) -> None:
        self._flush()
        self._place(block)

    def finish(self) -> list[Block]:
        """Marks after the last word join the last paragraph."""
        self._flush()
        if marks := [item for item in self._items if isinstance(item, Mark)]:
            if not self.blocks or not isinstance(self.blocks[-1], Paragraph):
                self.blocks.append(replace(self._boxes[0].pattern, items=[]))
            last = self.blocks[-1]
            assert isinstance(last, Paragraph)
            last.items += marks
        return self.blocks

    def _flush(self) -> None:
        """Without text there is no paragraph, and the marks wait for the next."""
        last = self.blocks[-1] if self.blocks else None
        if self._has_content and isinstance(last, Paragraph) and _is_only_a_call(self._items):
            last.items += self._items
            self._items = [*self._isolates]
        elif self._has_content:
            pattern = self._boxes[-1].pattern
            paragraph = replace(pattern, items=self._items)
            paragraph.keeps_with_next = self._runs_in
            if len(self.blocks) > self._boxes[-1].first:
                paragraph.indent = min(0, pattern.indent)
            self._place(paragraph)
            self._items = [*self._isolates]
        elif self._items:
            self._items = [*self._isolates, *(item for item in self._items if isinstance(item, Mark))]
        self._has_content = self._runs_in = False

    def _place(self, block: Block) -> None:
        pattern = self._boxes[-1].pattern
        block.start, block.end, block.is_rtl = pattern.start, pattern.end, pattern.is_rtl
        block.version = pattern.version
        block.space, block.starts_page = min(self._space, _MOST_SPACE), self._starts_page
        self._space, self._starts_page = 0.0, False
        self.blocks.append(block)


def _is_only_a_call(items: list[Item]) -> bool:
    """Of a note that stands between two blocks."""
    if not any(isinstance(item, Mark) and item.kind == "note" for item in items):
        return False
    shown = (item for item in items if not isinstance(item, Mark))
    is_raised = all(
        isinstance(one, Text) and (one.face.rise > 0 or not one.text.strip(_BLANK)) for one in shown
    )
    return is_raised and not any(isinstance(item, Mark) and item.kind == "cite" for item in items)


def _pattern(style: Style, outer: Paragraph) -> Paragraph:
    start, end = (outer.start, outer.end) if style.is_rtl == outer.is_rtl else (outer.end, outer.start)
    sides = {"left": "end", "right": "start"} if style.is_rtl else {"left": "start", "right": "end"}
    align = sides.get(style.word("text-align"), style.word("text-align"))
    return Paragraph(
        start=start + max(0, style.inset("left")),
        end=end + max(0, style.inset("right")),
        is_rtl=style.is_rtl,
        face=style.face,
        indent=style.length("text-indent"),
        align=align if align in ("justify", "center", "end") else "start",
        hyphenates=style.word("hyphens") == "auto",
    )
