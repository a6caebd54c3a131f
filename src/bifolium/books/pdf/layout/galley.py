"""Sets blocks as one long run of lines."""

from collections.abc import Sequence
from functools import partial

from bifolium.books.pdf.flow.model import Block, Paragraph, Rule, Table
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.model import Line, Stroke
from bifolium.books.pdf.layout.paragraphs import indents, set_paragraph
from bifolium.books.pdf.layout.tables import set_table


def set_blocks(compositor: Compositor, blocks: Sequence[Block], measure: float) -> list[Line]:
    """Their paragraphs must have been prepared."""
    lines: list[Line] = []
    em, verse_end = compositor.geometry.em, 0.0
    for block in blocks:
        if isinstance(block, Paragraph):
            own = set_paragraph(compositor, block, measure, verse_end)
            verse_end = own[-1].length if block.verse else verse_end
        elif isinstance(block, Table):
            own = set_table(compositor, block, measure, partial(set_blocks, compositor))
        else:
            assert isinstance(block, Rule)
            own = [_rule(block, measure, em)]
        own[0].space, own[0].starts_page, own[0].begins_block = block.space * em, block.starts_page, True
        own[-1].keeps_with_next = block.keeps_with_next
        lines += own
    return lines


def _rule(rule: Rule, measure: float, em: float) -> Line:
    start, end = indents(rule, measure, em)
    room = measure - start - end
    width = min(rule.width * em or room, room)
    x = start + (room - width) / 2 if rule.is_centred else start
    return Line(
        [], 0.1 * em, 0.1 * em, strokes=[Stroke(measure - x - width if rule.is_rtl else x, 0.1 * em, width)]
    )
