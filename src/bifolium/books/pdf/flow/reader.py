"""Walks styled HTML and writes down what it shows."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import msgspec

from bifolium.books.css.counters import marker
from bifolium.books.css.nodes import has_class
from bifolium.books.links import linked_id
from bifolium.books.pdf.flow.blocks import BlockList
from bifolium.books.pdf.flow.model import (
    AUTO_ISOLATE,
    LINE_BREAK,
    LTR_ISOLATE,
    RTL_ISOLATE,
    Block,
    Cell,
    Inset,
    Mark,
    Table,
    Text,
)
from bifolium.books.pdf.flow.styles import Style, Styles
from bifolium.tei.names import Element, local_name

_WHITE_SPACE = re.compile("[ \t\n\r\x0b\x0c\x85\u2028\u2029]+")
_INLINE = ("inline", "inline-block", "inline-flex", "contents", "run-in", "ruby")
_CASES: dict[str, Callable[[str], str]] = {"uppercase": str.upper, "lowercase": str.lower}
# A smaller margin beside a phrase only loosens the letters, and is no space between words.
_LEAST_GAP = 0.2


@dataclass
class Surroundings:
    image: Callable[[Element], str]
    """The file of an `img` or an `svg`; empty if it cannot be printed."""
    styles: Styles = field(default_factory=Styles)


class Reader:
    def __init__(self, surroundings: Surroundings, style: Style, runs_on: bool = False) -> None:
        self._surroundings = surroundings
        self.out = BlockList(style, runs_on)

    def read_content(self, element: Element, style: Style, link: str = "") -> None:
        self._text(element.text or "", style, link)
        start = element.get("start", "") if element.tag == "ol" else ""
        for position, child in enumerate(element, int(start) if re.fullmatch("[0-9]{1,6}", start) else 1):
            self.read(child, style, link, position)
            self._text(child.tail or "", style, link)

    def read(self, element: Element, outer: Style, link: str = "", position: int = 1) -> None:
        style = self._surroundings.styles.of(element, outer)
        if style.word("-bf-margin") in ("number", "label"):
            self._read_for_margin(element, style, outer)
            return
        display = style.word("display", "inline")
        if display not in _INLINE:
            self.out.open(element, style)
        elif style.length("margin-left") >= _LEAST_GAP * style.face.size:
            self.out.space(style)
        for mark in _marks_of(element):
            self.out.add(mark)
        if isolate := _isolate_for(element, style) if display in _INLINE or self.out.runs_on else "":
            self.out.isolate(isolate, style)
        if display == "list-item" and (sign := marker(position, style.word("list-style-type", "disc"))):
            self._text(f"{sign}\u2002", style, "")
            self.out.run_in()
        self._read_inside(element, style, _link_of(element) or link)
        if isolate:
            self.out.end_isolate()
        if display not in _INLINE:
            self.out.close(style)
            if has_class(element, "bf-division"):
                self.out.add(Mark("end", element.get("id", "")))
        elif style.length("margin-right") >= _LEAST_GAP * style.face.size:
            self.out.space(style)
        if display == "run-in":
            self.out.run_in()

    def _read_inside(self, element: Element, style: Style, link: str) -> None:
        name = local_name(element) if str(element.tag).startswith("{") else element.tag
        if name == "br":
            self.out.add(Text(" " if self.out.runs_on else LINE_BREAK, style.face))
        elif name == "math":
            self.out.add(Inset("math", msgspec.json.encode(_formula(element)).decode(), style.face))
        elif name in ("img", "svg"):
            self._read_image(element, style)
        elif has_class(element, "bf-blank"):
            self.out.add(Inset("blank", str(max(style.length("width"), 0.2)), style.face))
        elif name == "table" and not self.out.runs_on:
            self._read_rows(element, style, table := Table())
            if table.rows:
                self.out.append(table)
        else:
            self.read_content(element, style, link)

    def _read_image(self, element: Element, style: Style) -> None:
        if not (file := self._surroundings.image(element)):
            address = element.get("src", "")
            self._text(f"[{element.get('alt', '')}]", style, address if address.startswith("http") else "")
        elif element.tag == "img":
            self.out.add(Inset("image", file, style.face, style.length("width"), style.length("height")))
        else:
            # Bifolium's drawings have letters of 18 units.
            units = element.get("width", "")
            width = float(units) / 18 * style.face.size if re.fullmatch(r"\d+(\.\d+)?", units) else 0.0
            self.out.add(Inset("image", file, style.face, width))

    def _text(self, text: str, style: Style, link: str) -> None:
        if not text:
            return
        if style.word("white-space").startswith("pre") and not self.out.runs_on:
            text = re.sub(r"(?m)(?<=\n) +| (?= )", lambda spaces: "\xa0" * len(spaces[0]), text.expandtabs(4))
            text = LINE_BREAK.join(_WHITE_SPACE.sub(" ", line) for line in text.split("\n"))
        else:
            text = _WHITE_SPACE.sub(" ", text)
        if style.word("white-space") == "nowrap":
            text = re.sub(r"(?<=\S) (?=\S)", "\xa0", text)
        if case := _CASES.get(style.word("text-transform")):
            text = case(text)
        self.out.add(Text(text, style.face, link))

    def _read_for_margin(self, element: Element, style: Style, outer: Style) -> None:
        if text := " ".join("".join(element.itertext()).split()):
            if style.word("-bf-sign") == "bar" and self.out.is_amid_text:
                self.out.add(Inset("bar", "", outer.face))
            self.out.add(
                Mark("number" if style.word("-bf-margin") == "number" else "label", text, style.face)
            )

    def _read_rows(self, parent: Element, outer: Style, table: Table) -> None:
        for element in parent:
            style = self._surroundings.styles.of(element, outer)
            if element.tag in ("thead", "tbody", "tfoot"):
                self._read_rows(element, style, table)
            elif element.tag != "tr":
                self.read(element, outer)
            elif len(element):
                table.has_head |= not table.rows and all(cell.tag == "th" for cell in element)
                cells = (Cell(self._cell(one, element, style), *_spans(one)) for one in element)
                table.rows.append(list(cells))

    def _cell(self, cell: Element, row: Element, style: Style) -> list[Block]:
        reader = Reader(self._surroundings, style)
        for mark in _marks_of(row) if cell.getprevious() is None else ():
            reader.out.add(mark)
        reader.read(cell, style)
        return reader.out.finish()


def _marks_of(element: Element) -> Iterator[Mark]:
    for name, value in element.items():
        if name == "id":
            yield Mark("id", value)
        elif name == "data-entry":
            yield Mark("entry", value)
        elif name == "data-card":
            yield Mark("name", value)
        elif name == "data-row":
            yield Mark("row", value)
        elif name == "href" and has_class(element, "bf-call"):
            yield Mark("note", linked_id(value))
        elif name == "href" and has_class(element, "bf-entry-call"):
            yield from (Mark("entry", linked_id(value)), Mark("entry-end", linked_id(value)))
        elif name == "data-n" and _numbers_its_line(element):
            yield Mark("cite", value)


def _numbers_its_line(element: Element) -> bool:
    parent = element.getparent()
    pairs = (("bf-number", "tei-l"), ("bf-line-number", "tei-lb"))
    return parent is not None and any(
        has_class(element, own) and has_class(parent, outer) for own, outer in pairs
    )


def _spans(cell: Element) -> Iterator[int]:
    for value in (cell.get("colspan", ""), cell.get("rowspan", "")):
        yield int(value) if re.fullmatch("[1-9][0-9]?", value) else 1


def _link_of(element: Element) -> str:
    """A call and its note stand on one page. Thousands of linked sigla would slow Typst by half."""
    is_plain = element.get("role") or has_class(element, "bf-entry-call") or has_class(element, "bf-siglum")
    return element.get("href", "") if element.tag == "a" and not is_plain else ""


def _isolate_for(element: Element, style: Style) -> str:
    if style.word("unicode-bidi") == "plaintext" or element.get("dir") == "auto":
        return AUTO_ISOLATE
    if style.word("unicode-bidi") == "isolate" or element.get("dir"):
        return RTL_ISOLATE if style.is_rtl else LTR_ISOLATE
    return ""


def _formula(element: Element) -> dict[str, object]:
    return {
        "name": local_name(element),
        "attributes": dict(element.items()),
        "text": _WHITE_SPACE.sub(" ", element.text or ""),
        "children": [_formula(child) for child in element],
    }
