"""Sets a table as lines that run through all its columns, so that a page may end inside any row."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from bifolium.books.pdf.flow.model import Block, Cell, Table, paragraphs_in
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.model import Line, Stroke
from bifolium.books.pdf.layout.paragraphs import TURNOVER, indents
from bifolium.books.pdf.layout.pieces import LINE_END

SetBlocks = Callable[[Sequence[Block], float], list[Line]]

# In ems.
_GUTTER, _PADDING, _NARROWEST, _WIDEST_WORD = 0.9, 0.2, 1.0, 9.0
_LINES_KEPT_TOGETHER = 4


class _Placed(NamedTuple):
    cell: Cell
    rows: range
    columns: range


def set_table(compositor: Compositor, table: Table, measure: float, set_blocks: SetBlocks) -> list[Line]:
    """One whose words do not fit side by side is set wider than the page, and then made smaller."""
    em, cells = compositor.geometry.em, list(_placed(table))
    start, end = indents(table, measure, em)
    room = measure - start - end
    widths = _column_widths(compositor, cells, room)
    edges = [0.0]
    for width in widths:
        edges.append(edges[-1] + width + _GUTTER * em)
    total = edges[-1] - _GUTTER * em
    zoom = min(1.0, round(room / total, 3))
    left = (end if table.is_rtl else start) + (room - total * zoom) / 2
    by_row: list[list[_Placed]] = [[] for _ in table.rows]
    for placed in cells:
        by_row[placed.rows.start].append(placed)
    lines: list[Line] = []
    head: tuple[Line, ...] = ()
    open_cells: list[tuple[_Placed, float, deque[Line]]] = []
    for number, row in enumerate(by_row):
        for placed in row:
            x, width = (
                edges[placed.columns.start],
                edges[placed.columns.stop] - edges[placed.columns.start] - _GUTTER * em,
            )
            x = total - x - width if table.is_rtl else x
            open_cells.append((placed, left + x * zoom, deque(set_blocks(placed.cell.blocks, width))))
        open_cells.sort(key=lambda one: one[0].columns.start)
        count = max(
            (len(rest) for placed, _, rest in open_cells if placed.rows.stop == number + 1), default=0
        )
        own = [
            _across([(x, rest.popleft()) for _, x, rest in open_cells if rest], zoom, em)
            for _ in range(count or 1)
        ]
        open_cells = [one for one in open_cells if one[0].rows.stop > number + 1]
        is_head = table.has_head and not number
        _frame(own, Stroke(left, 0, total * zoom), em, not number, is_head or number == len(by_row) - 1)
        own[-1].keeps_with_next = is_head
        if is_head:
            head = tuple(replace(line, marks=[], is_counted=False) for line in own)
        else:
            _repeat_head(head, own, compositor.geometry.height)
        lines += own
    return lines


def _repeat_head(head: tuple[Line, ...], row: list[Line], page_height: float) -> None:
    """Not where the two would take more than half a page."""
    for line in row:
        if sum(one.height for one in (*head, line)) <= page_height / 2:
            line.table_head = head


def _frame(row: list[Line], stroke: Stroke, em: float, is_ruled_above: bool, is_ruled_below: bool) -> None:
    row[0].ascent += _PADDING * em * (1 + is_ruled_above)
    row[-1].descent += _PADDING * em * (1 + is_ruled_below)
    if is_ruled_above:
        row[0].strokes.append(stroke)
    if is_ruled_below:
        row[-1].strokes.append(stroke._replace(y=row[-1].height))
    for line in row:
        line.keeps_with_next = len(row) <= _LINES_KEPT_TOGETHER


def _across(parts: list[tuple[float, Line]], zoom: float, em: float) -> Line:
    ascent = max((line.ascent for _, line in parts), default=0.7 * em) * zoom
    whole = Line(
        [], ascent, max((line.descent for _, line in parts), default=0.3 * em) * zoom, is_counted=True
    )
    for x, line in parts:
        whole.spans += (
            s._replace(x=x + s.x * zoom, width=s.width * zoom, zoom=s.zoom * zoom) for s in line.spans
        )
        whole.strokes += (Stroke(x + s.x * zoom, s.y * zoom, s.width * zoom) for s in line.strokes)
        whole.marks += line.marks
    return whole


def _placed(table: Table) -> Iterator[_Placed]:
    taken: set[tuple[int, int]] = set()
    for number, row in enumerate(table.rows):
        column = 0
        for cell in row:
            while any((number, column + step) in taken for step in range(cell.columns)):
                column += 1
            rows, columns = (
                range(number, min(number + cell.rows, len(table.rows))),
                range(column, column + cell.columns),
            )
            taken.update((one, other) for one in rows for other in columns)
            yield _Placed(cell, rows, columns)


def _column_widths(compositor: Compositor, cells: list[_Placed], room: float) -> list[float]:
    """Each column has room for its longest word, and shares the rest by how much text it has."""
    em, count = compositor.geometry.em, max(placed.columns.stop for placed in cells)
    least, most = [_NARROWEST * em] * count, [_NARROWEST * em] * count
    for placed in sorted(cells, key=lambda placed: len(placed.columns)):
        for widths, wanted in zip((least, most), _needs(compositor, placed.cell), strict=True):
            lack = wanted - sum(widths[column] + _GUTTER * em for column in placed.columns) + _GUTTER * em
            for column in placed.columns if lack > 0 else ():
                widths[column] += lack / len(placed.columns)
    most = [max(pair) for pair in zip(least, most, strict=True)]
    spare = room - _GUTTER * em * (count - 1) - sum(least)
    wishes = [max(0.0, min(high, 2 * room) - low) for low, high in zip(least, most, strict=True)]
    share = max(0.0, min(1.0, spare / sum(wishes))) if any(wishes) else 0.0
    return [low + wish * share for low, wish in zip(least, wishes, strict=True)]


def _needs(compositor: Compositor, cell: Cell) -> tuple[float, float]:
    """The width of its longest word, and of its longest line if none were broken."""
    em, word, line = compositor.geometry.em, 0.0, 0.0
    for paragraph in paragraphs_in(cell.blocks):
        pieces = compositor.pieces(paragraph)
        turnover = TURNOVER * any(piece.joint == LINE_END for piece in pieces[:-1])
        length = indent = (paragraph.start + paragraph.end + max(turnover, paragraph.indent)) * em + 0.1
        for piece in pieces:
            length += piece.width + piece.sign_width
            word, line = max(word, min(piece.width, _WIDEST_WORD * em) + indent), max(line, length)
            length = indent if piece.joint == LINE_END else length
    if any(isinstance(block, Table) for block in cell.blocks):
        line = compositor.geometry.width
    return word, line
