"""Breaks one paragraph into lines."""

from collections.abc import Iterator, Sequence

from bifolium.books.pdf.flow.model import Block, Paragraph
from bifolium.books.pdf.layout.breaking import Breaker
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.model import Line, Span
from bifolium.books.pdf.layout.pieces import Joint, Piece

# However deeply blocks are nested, their text keeps this share of the measure.
_NARROWEST = 0.4
_TURNOVER = 1.5


def indents(block: Block, measure: float, em: float) -> tuple[float, float]:
    """From the start and from the end of the line."""
    both = (block.start + block.end) * em
    factor = em * min(1.0, (1 - _NARROWEST) * measure / both) if both else em
    return block.start * factor, block.end * factor


def physical(align: str, is_rtl: bool) -> str:
    return (
        {"start": "right", "end": "left"}.get(align, align)
        if is_rtl
        else {"start": "left", "end": "right"}.get(align, align)
    )


def set_paragraph(
    compositor: Compositor, paragraph: Paragraph, measure: float, after: float = 0.0
) -> list[Line]:
    """`after` is where the line before ends, at which a verse that two speakers share goes on."""
    em, leading = compositor.geometry.em, compositor.leading(paragraph)
    start, end = indents(paragraph, measure, em)
    align = paragraph.align
    first = (
        start
        if align in ("center", "end")
        else max(0.0, min(start + paragraph.indent * em, 0.7 * (measure - end)))
    )
    stretches = list(_stretches(compositor.pieces(paragraph, measure - end - max(start, first))))
    total = sum(
        piece.width + piece.sign_width * (piece.joint is Joint.SPACE) for own in stretches for piece in own
    )
    again = min(first, start)
    if (
        len(stretches) > 1
        and total < 1.5 * measure * len(stretches)
        and align in ("start", "justify")
        and first >= start
    ):
        # The lines of a source, and not prose. One that is too long is turned over, as a verse is.
        align, first, start = "start", start, start + min(_TURNOVER * em, 0.1 * measure)
        stretches = list(_stretches(compositor.pieces(paragraph, measure - end - start)))
    if paragraph.verse == "continued" and len(stretches) == 1:
        first = max(first, min(after + 0.5 * em, measure - end - total - 0.01))
    lines = []
    is_cited = any(mark.kind == "cite" for own in stretches for piece in own for mark in piece.marks)
    for pieces in stretches:
        breaker = Breaker(pieces, measure - end - first, measure - end - start)
        is_simple = align == "start" and not paragraph.level
        ranges = breaker.first_fit() if is_simple else breaker.best_fit(align == "justify", align == "center")
        for own in ranges:
            indent = start if own.start else first
            width, length = measure - end - indent, breaker.length(own.start, own.stop)
            is_full = (own.stop < len(pieces) or length > width) and breaker.spaces(own.start, own.stop)
            side = physical("start" if align == "justify" and not is_full else align, paragraph.is_rtl)
            span = Span(end if paragraph.is_rtl else indent, width, side, paragraph.is_rtl, [])
            lines.append(line := compositor.line(pieces[own.start : own.stop], span, leading))
            line.length, line.is_counted, line.is_cited = indent + length, not paragraph.level, is_cited
            line.is_heading = bool(paragraph.level)
            # A page ends neither inside a word nor inside a verse.
            is_turned = is_simple and own.stop < len(pieces) and len(ranges) <= 3
            line.keeps_with_next = (
                pieces[own.stop - 1].joint is Joint.HYPHEN or is_turned or bool(paragraph.level)
            )
        first = again
    if len(lines) > 1:
        lines[0].keeps_with_next = lines[-2].keeps_with_next = True
    return lines


def _stretches(pieces: Sequence[Piece]) -> Iterator[Sequence[Piece]]:
    """The pieces between two forced line breaks."""
    start = 0
    for end, piece in enumerate(pieces, 1):
        if piece.joint is Joint.LINE_END:
            yield pieces[start:end]
            start = end
