"""Breaks one paragraph into lines."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bifolium.books.pdf.flow.model import Block, Mark, Paragraph
from bifolium.books.pdf.layout.breaking import Breaker
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.model import Line, Span
from bifolium.books.pdf.layout.pieces import LINE_END, SPACE, Piece

# However deeply blocks are nested, their text keeps this share of the measure.
_NARROWEST = 0.4
TURNOVER = 1.5


def indents(block: Block, measure: float, em: float) -> tuple[float, float]:
    """From the start and from the end of the line."""
    both = (block.start + block.end) * em
    factor = em * min(1.0, (1 - _NARROWEST) * measure / both) if both else em
    return block.start * factor, block.end * factor


def physical(align: str, is_rtl: bool) -> str:
    sides = {"start": "right", "end": "left"} if is_rtl else {"start": "left", "end": "right"}
    return sides.get(align, align)


class _Shape(NamedTuple):
    align: str
    first: float
    after_break: float
    other: float
    """The indents of the first line, of one after a forced break, and of all others."""
    end: float


def set_paragraph(
    compositor: Compositor, paragraph: Paragraph, measure: float, after: float = 0.0
) -> list[Line]:
    """`after` is where the verse before ends, at which one that two speakers share goes on."""
    is_cited = any(isinstance(item, Mark) and item.kind == "cite" for item in paragraph.items)
    shape = _shape_of(compositor, paragraph, measure, is_cited)
    room = measure - shape.end
    pieces = compositor.pieces(paragraph, room - max(shape.first, shape.other))
    if paragraph.verse == "continued":
        latest = room - _length(pieces) - 0.01
        shape = shape._replace(first=max(shape.first, min(after + compositor.geometry.em / 2, latest)))
    lines: list[Line] = []
    for stretch in _stretches(pieces):
        lines += _set_stretch(compositor, paragraph, stretch, shape, room)
        shape = shape._replace(first=shape.after_break)
    for line in lines:
        line.is_heading, line.is_cited = bool(paragraph.level), is_cited
        line.is_counted = not line.is_heading or bool(line.values("entry"))
        line.keeps_with_next |= line.is_heading
    if len(lines) > 1:
        lines[0].keeps_with_next = lines[-2].keeps_with_next = True
    return lines


def _shape_of(compositor: Compositor, paragraph: Paragraph, measure: float, is_cited: bool) -> _Shape:
    em, pieces = compositor.geometry.em, compositor.pieces(paragraph)
    start, end = indents(paragraph, measure, em)
    if paragraph.align in ("center", "end"):
        return _Shape(paragraph.align, start, start, start, end)
    first = max(0.0, min(start + paragraph.indent * em, 0.7 * (measure - end)))
    count = sum(piece.joint == LINE_END for piece in pieces)
    if count > 1 and first >= start and (is_cited or _length(pieces) < 1.5 * measure * count):
        # The lines of a source, and not prose. One that is too long is turned over, as a verse is.
        return _Shape("start", start, start, start + min(TURNOVER * em, 0.1 * measure), end)
    return _Shape(paragraph.align, first, min(first, start) if paragraph.verse else start, start, end)


def _set_stretch(
    compositor: Compositor, paragraph: Paragraph, pieces: Sequence[Piece], shape: _Shape, room: float
) -> Iterator[Line]:
    breaker, is_rtl = Breaker(pieces, room - shape.first, room - shape.other), paragraph.is_rtl
    is_ragged = shape.align == "start" and not paragraph.level
    ranges = (
        breaker.first_fit()
        if is_ragged
        else breaker.best_fit(shape.align == "justify", shape.align == "center")
    )
    for own in ranges:
        indent, is_last = shape.other if own.start else shape.first, own.stop == len(pieces)
        align = breaker.alignment(own) if shape.align == "justify" else shape.align
        span = Span(shape.end if is_rtl else indent, room - indent, physical(align, is_rtl), is_rtl, [])
        line = compositor.line(pieces[own.start : own.stop], span, compositor.leading(paragraph))
        line.length = indent + breaker.length(own.start, own.stop)
        # A page ends neither inside a word nor inside a verse.
        is_turned = is_ragged and not is_last and len(ranges) <= 3
        line.keeps_with_next = is_turned or pieces[own.stop - 1].divides_word
        yield line


def _length(pieces: Sequence[Piece]) -> float:
    return sum(piece.width + piece.sign_width * (piece.joint == SPACE) for piece in pieces)


def _stretches(pieces: Sequence[Piece]) -> Iterator[Sequence[Piece]]:
    """The pieces between two forced line breaks."""
    start = 0
    for end, piece in enumerate(pieces, 1):
        if piece.joint == LINE_END:
            yield pieces[start:end]
            start = end
