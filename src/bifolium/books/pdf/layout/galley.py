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
    ends: list[Line] = []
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
        ends.append(own[-1])
    _keep_verses_together(blocks, ends)
    return lines


def _keep_verses_together(blocks: Sequence[Block], ends: Sequence[Line]) -> None:
    """No page parts a stanza's first or last verse from the rest. `ends` has each block's last line."""
    is_verse = [isinstance(block, Paragraph) and bool(block.verse) for block in blocks]
    joins_next = [is_verse[n] and is_verse[n + 1] and not blocks[n + 1].space for n in range(len(blocks) - 1)]
    for number, joins in enumerate(joins_next):
        is_inside = 0 < number < len(joins_next) - 1 and joins_next[number - 1] and joins_next[number + 1]
        ends[number].keeps_with_next |= joins and not is_inside


def _rule(rule: Rule, measure: float, em: float) -> Line:
    start, end = indents(rule, measure, em)
    room = measure - start - end
    width = min(rule.width * em or room, room)
    x = start + (room - width) / 2 if rule.is_centred else start
    return Line(
        [], 0.1 * em, 0.1 * em, strokes=[Stroke(measure - x - width if rule.is_rtl else x, 0.1 * em, width)]
    )
