"""Dependencies as arcs over the words, and further edges as arcs under them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bifolium.syntax.layout.drawing import (
    GAP,
    LABEL_SIZE,
    MARGIN,
    WORD_SIZE,
    Drawing,
    Explain,
    Label,
    Shape,
    centres,
    described,
    token_ranges,
    width_of,
    word_shape,
    word_width,
    words_depth,
)
from bifolium.syntax.model import RELATION, Analysis, Arc

STEP = 22
_CORNER = 7
_APART = 7


class ArcSpan(NamedTuple):
    """An arc between two columns."""

    head: int
    dependent: int
    label: str
    tokens: str
    title: str

    def room(self) -> tuple[int, int, int]:
        left, right = sorted((self.head, self.dependent))
        return left, right, width_of(self.label, LABEL_SIZE) + 3 * _APART


def levels_of(spans: Sequence[ArcSpan]) -> list[int]:
    """Each arc is one level above all the shorter ones that it shares a gap between words with."""
    levels = [0] * len(spans)
    skyline: dict[int, int] = {}
    for index in sorted(range(len(spans)), key=lambda at: abs(spans[at].head - spans[at].dependent)):
        left, right = sorted(spans[index][:2])
        gaps = range(left, max(right, left + 1))
        levels[index] = 1 + max(skyline.get(gap, 0) for gap in gaps)
        skyline.update(dict.fromkeys(gaps, levels[index]))
    return levels


def arc_shapes(
    spans: Sequence[ArcSpan], xs: Sequence[int], base: int, below: bool = False
) -> Iterator[Shape]:
    """Each arc leaves its head beside the middle of the word, and points at the middle of its dependent."""
    up = 1 if below else -1
    for span, level in zip(spans, levels_of(spans), strict=True):
        way = 1 if span.dependent > span.head else -1
        start, end = (
            xs[span.head] + way * (2 * _CORNER if span.head == span.dependent else _APART),
            xs[span.dependent],
        )
        way = 1 if end > start else -1
        top, dx, dy = base + up * level * STEP, way * _CORNER, up * _CORNER
        path = f"M{start} {base}V{top - dy}q0 {dy} {dx} {dy}H{end - dx}q{dx} 0 {dx} {-dy}V{base}{_tip(up)}"
        label = Label((start + end) // 2, top + (LABEL_SIZE + 1 if below else -4), span.label)
        yield Shape("secondary" if below else "arc", span.tokens, [label], path, span.title)


def _tip(up: int) -> str:
    return f"m-3 {6 * up}l3 {-6 * up}l3 {6 * up}"


def depth_of(spans: Sequence[ArcSpan]) -> int:
    """The room that arcs need, with their labels."""
    return max(levels_of(spans)) * STEP + LABEL_SIZE + 4 if spans else 0


def shown_arcs(analysis: Analysis) -> list[Arc]:
    """An enhanced graph repeats most of the basic tree; only what it adds is shown."""
    basic = {(arc.head, arc.dependent, arc.label) for arc in analysis.arcs if not arc.is_secondary}
    return [
        arc
        for arc in analysis.arcs
        if not arc.is_secondary or (arc.head, arc.dependent, arc.label) not in basic
    ]


def draw_dependencies(analysis: Analysis, explain: Explain, right_to_left: bool) -> Drawing:
    order = list(range(len(analysis.words)))[:: -1 if right_to_left else 1]
    above: list[ArcSpan] = []
    below: list[ArcSpan] = []
    roots: dict[int, ArcSpan] = {}
    for arc in shown_arcs(analysis):
        tokens = token_ranges(analysis, {arc.head, arc.dependent} - {-1})
        title = described([(RELATION, arc.label)], explain) if explain(RELATION, arc.label) else ""
        span = ArcSpan(order[arc.head], order[arc.dependent], arc.label, tokens, title)
        if arc.head < 0:
            roots.setdefault(span.dependent, span)
        else:
            (below if arc.is_secondary else above).append(span)
    widths = [word_width(analysis, word) for word in order]
    for column, span in roots.items():
        widths[column] = max(widths[column], width_of(span.label, LABEL_SIZE))
    xs = centres(widths, (span.room() for span in (*above, *below)))
    base = MARGIN + depth_of(above) + (STEP + (0 if above else LABEL_SIZE) if roots else 0)
    baseline = base + WORD_SIZE + 1
    under = baseline + words_depth(analysis)
    shapes = [word_shape(analysis, word, x, baseline) for word, x in zip(order, xs, strict=True)]
    for column, span in roots.items():
        path = f"M{xs[column]} {MARGIN + LABEL_SIZE + 2}V{base}{_tip(-1)}"
        label = Label(xs[column], MARGIN + LABEL_SIZE - 2, span.label)
        shapes.append(Shape("arc", span.tokens, [label], path, span.title))
    shapes += [*arc_shapes(above, xs, base), *arc_shapes(below, xs, under, below=True)]
    return Drawing(xs[-1] + widths[-1] // 2 + GAP + MARGIN, under + depth_of(below) + MARGIN, shapes)
