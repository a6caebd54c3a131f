"""Constituents as brackets over a row of words, which stays legible however long the sentence is.

Each node takes the column of one of its leaves, so no two labels overlap, even where branches cross.
"""

from collections.abc import Iterator

from bifolium.syntax.layout.arcs import ArcSpan, arc_shapes, depth_of
from bifolium.syntax.layout.drawing import (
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
from bifolium.syntax.model import EDGE, SECONDARY, Analysis, Arc, Node

_LINE = LABEL_SIZE + 2
_STEM = 7
_MOST_VALUES = 3
_LONGEST_VALUE = 24


def shown_values(node: Node) -> list[str]:
    """A node with a `cat` may have a dozen features, which only its tooltip has room for."""
    values = [value for tag, value in node.tags if tag == "cat"] or [
        value for tag, value in node.tags if tag != EDGE and value
    ]
    return [one if len(one) <= _LONGEST_VALUE else one[: _LONGEST_VALUE - 1] + "…" for one in values][
        :_MOST_VALUES
    ]


def draw_tree(analysis: Analysis, explain: Explain, right_to_left: bool) -> Drawing:
    return _Tree(analysis, explain, right_to_left).drawing()


class _Tree:
    def __init__(self, analysis: Analysis, explain: Explain, right_to_left: bool) -> None:
        self._analysis, self._explain = analysis, explain
        self._nodes, self._children, self._yields = analysis.nodes, analysis.children(), analysis.yields()
        self._values = [[] if node.word >= 0 else shown_values(node) for node in self._nodes]
        self._leaves = self._ordered_leaves()
        self._first_leaves = {self._nodes[leaf].word: leaf for leaf in reversed(self._leaves)}
        if right_to_left:
            self._leaves.reverse()
        self._anchors = {leaf: column for column, leaf in enumerate(self._leaves)}
        self._extents = {leaf: (column, column, 1) for leaf, column in self._anchors.items()}
        """The first and last column under each node, and how many are its own."""
        for index in reversed(range(len(self._nodes))):
            if below := sorted(self._children[index], key=self._anchors.__getitem__):
                self._anchors[index] = self._anchors[below[(len(below) - 1) // 2]]
                firsts, lasts, counts = zip(*(self._extents[child] for child in below), strict=True)
                self._extents[index] = (min(firsts), max(lasts), sum(counts))
        self._xs: dict[int, int] = {}
        self._tops: dict[int, int] = {}
        """The height of the top of each node's label above the words."""

    def _ordered_leaves(self) -> list[int]:
        leaves, waiting = [], self._children[-1][::-1]
        while waiting:
            index = waiting.pop()
            waiting += self._children[index][::-1]
            leaves += [] if self._children[index] else [index]
        if self._analysis.in_text_order:
            # A node with no word, such as an ellipsis, stays beside the leaf that precedes it.
            places, last = {}, -1
            for leaf in leaves:
                places[leaf] = last = self._nodes[leaf].word if self._nodes[leaf].word >= 0 else last
            leaves.sort(key=places.__getitem__)
        return leaves

    def _width(self, index: int) -> int:
        node = self._nodes[index]
        labels = (width_of(text, LABEL_SIZE) for text in (*self._values[index], node.value(EDGE)))
        is_repeated = self._first_leaves.get(node.word) != index
        return max(*labels, word_width(self._analysis, node.word) + 10 * is_repeated if node.word >= 0 else 0)

    def _is_low(self, index: int) -> bool:
        """Whether an arrow under the words can stand for the node: a word, or a chunk that is drawn whole."""
        below = self._children[index]
        return not below or not (self._analysis.in_text_order or any(self._children[one] for one in below))

    def drawing(self) -> Drawing:
        widths = [0] * len(self._leaves)
        for index, column in self._anchors.items():
            widths[column] = max(widths[column], self._width(index))
        under = [link for link in self._analysis.links if all(map(self._is_low, (link.head, link.dependent)))]
        spans = [
            ArcSpan(self._anchors[link.head], self._anchors[link.dependent], link.label, *self._about(link))
            for link in under
        ]
        xs = centres(widths, (span.room() for span in spans))
        self._place(xs, widths)
        across = [link for link in self._analysis.links if link not in under]
        base = MARGIN + max(self._tops.values()) + (2 * _LINE if across else 0)
        baseline = base + WORD_SIZE
        bottom = baseline + words_depth(self._analysis)
        shapes = [
            *self._shapes(base, baseline),
            *(self._curve(link, base) for link in across),
            *arc_shapes(spans, xs, bottom, below=True),
        ]
        return Drawing(xs[-1] + widths[-1] // 2 + 2 * MARGIN, bottom + depth_of(spans) + MARGIN, shapes)

    def _place(self, xs: list[int], widths: list[int]) -> None:
        """Narrow nodes first, each above all that is already drawn over its columns."""
        skyline = [0] * len(xs)
        extents = self._extents
        for index in sorted(extents, key=lambda at: (extents[at][1] - extents[at][0], -at)):
            first, last, count = extents[index]
            below = self._children[index]
            self._xs[index] = xs[self._anchors[index]]
            if below and count == last - first + 1:
                ends, half = [self._xs[child] for child in below], self._width(index) // 2
                left, right = xs[first] - widths[first] // 2, xs[last] + widths[last] // 2
                self._xs[index] = max(left + half, min((min(ends) + max(ends)) // 2, right - half))
            floor = max(skyline[first : last + 1])
            if self._nodes[index].word < 0:
                has_edges = any(self._nodes[child].value(EDGE) for child in below)
                floor += _LINE * max(1, len(self._values[index])) + _STEM + (24 if has_edges else 10)
            self._tops[index] = floor
            skyline[first : last + 1] = [floor] * (last - first + 1)

    def _shapes(self, base: int, baseline: int) -> Iterator[Shape]:
        for index, node in enumerate(self._nodes):
            x, top = self._xs[index], base - self._tops[index]
            title = described(node.tags, self._explain)
            if node.word >= 0:
                is_repeated = self._first_leaves[node.word] != index
                yield word_shape(self._analysis, node.word, x, baseline, is_repeated)._replace(title=title)
                continue
            values = self._values[index] or ["•"]
            labels = [
                Label(x, top + _LINE * (line + 1) - 2, value, "detail" if line else "")
                for line, value in enumerate(values)
            ]
            bar = top + _LINE * len(values) + _STEM
            path = ""
            if below := self._children[index]:
                ends = [x, *(self._xs[child] for child in below)]
                path = f"M{x} {bar - _STEM + 2}V{bar}" + f"M{min(ends)} {bar}H{max(ends)}" * (
                    len(set(ends)) > 1
                )
            for child in below:
                path += f"M{self._xs[child]} {bar}"
                if edge := self._nodes[child].value(EDGE):
                    labels.append(Label(self._xs[child], bar + 15, edge, "detail"))
                    path += "v4m0 14"
                path += f"V{base - self._tops[child]}"
            yield Shape("node", token_ranges(self._analysis, self._yields[index]), labels, path, title)

    def _about(self, link: Arc) -> tuple[str, str]:
        tokens = token_ranges(self._analysis, self._yields[link.head] | self._yields[link.dependent])
        return tokens, self._explain(SECONDARY, link.label)

    def _curve(self, link: Arc, base: int) -> Shape:
        """A curve from the top of one label to the top of the other, ending in a downward arrow."""
        way = 1 if self._xs[link.dependent] >= self._xs[link.head] else -1
        x1, x2 = self._xs[link.head] + way * _STEM, self._xs[link.dependent] - way * _STEM
        y1, y2 = (base - self._tops[end] for end in (link.head, link.dependent))
        peak = min(y1, y2) - 2 * _LINE
        path = f"M{x1} {y1}C{x1} {peak} {x2} {peak} {x2} {y2}m-3 -6l3 6l3 -6"
        label = Label((x1 + x2) // 2, (y1 + y2 + 6 * peak) // 8 - 3, link.label)
        tokens, title = self._about(link)
        return Shape("secondary", tokens, [label], path, title)
