"""What stands beside the text: numbers next to it, and labels such as folios further out."""

from collections.abc import Sequence

from bifolium._wording import shortened
from bifolium.books.pdf.flow.model import Mark, Paragraph, Text
from bifolium.books.pdf.flow.styles import Face
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.model import Line, Span
from bifolium.books.pdf.layout.paragraphs import set_paragraph

# In ems: the gap beside the text, the column of numbers, and the paper's edge that stays free.
_GAP, _NUMBERS, _EDGE = 0.7, 1.9, 1.0
_NUMBER_SIZE, _LABEL_SIZE = 0.76, 0.68
_MOST_LABELS, _LONGEST_LABEL = 3, 48


class Margin:
    def __init__(self, compositor: Compositor, lines: Sequence[Line], counts_lines: bool) -> None:
        self._geometry = geometry = compositor.geometry
        self._numbers: dict[Line, Text] = {}
        self._labels: dict[Line, list[Line]] = {}
        marks = {line: [mark for mark in line.marks if mark.kind in ("number", "label")] for line in lines}
        numbers = {mark: _number(mark) for own in marks.values() for mark in own if mark.kind == "number"}
        compositor.metrics.measure(numbers.values())
        # At the start of the line and at its end.
        self._label_offsets = [
            (_GAP + (_NUMBERS + 0.2) * bool(taken)) * geometry.em for taken in (numbers, counts_lines)
        ]
        self._label_width = max(
            geometry.measures.margin.outside - max(self._label_offsets) - _EDGE * geometry.em, geometry.em
        )
        labels: dict[Line, list[Paragraph]] = {}
        for line, own in marks.items():
            # Only one number has room next to the text. The others join the labels.
            fitting = (
                m
                for m in own
                if m in numbers and compositor.metrics.width(numbers[m]) <= _NUMBERS * geometry.em
            )
            if number := next(fitting, None):
                self._numbers[line] = numbers[number]
            texts = list(dict.fromkeys(mark.value for mark in own if mark is not number))
            if texts:
                labels[line] = list(
                    map(_label, texts if len(texts) <= _MOST_LABELS else [texts[0], "…", texts[-1]])
                )
        compositor.prepare(label for own in labels.values() for label in own)
        for line, paragraphs in labels.items():
            self._labels[line] = [
                one for label in paragraphs for one in set_paragraph(compositor, label, self._label_width)
            ]

    def labels_end(self, line: Line, baseline: float, earlier_end: float) -> float:
        """Where the labels of the page end once the line's own stand under the earlier ones."""
        labels = self._labels.get(line)
        if not labels:
            return earlier_end
        return max(earlier_end, baseline - labels[0].ascent) + sum(label.height for label in labels)

    def spans(
        self, placed: Sequence[tuple[float, Line]], is_left: bool, is_rtl: bool
    ) -> list[tuple[float, Span]]:
        """The numbers and labels of a page's lines, which are given with their baselines."""
        spans, end, offset = [], 0.0, self._label_offsets[is_left == is_rtl]
        for baseline, line in placed:
            if line in self._numbers:
                spans.append((baseline, self._beside(self._numbers[line], not is_rtl)))
            labels, end = self._labels.get(line, []), self.labels_end(line, baseline, end)
            top = end - sum(label.height for label in labels)
            x = -offset - self._label_width if is_left else self._geometry.width + offset
            for label in labels:
                spans.append(
                    (top + label.ascent, label.spans[0]._replace(x=x, align="right" if is_left else "left"))
                )
                top += label.height
        return spans

    def line_number(self, number: int, is_rtl: bool) -> Span:
        """It stands at the end of the line, since the text's own numbers stand at the start."""
        return self._beside(Text(str(number), Face(_NUMBER_SIZE)), is_rtl)

    def _beside(self, number: Text, is_left: bool) -> Span:
        em = self._geometry.em
        x = -(_GAP + _NUMBERS) * em if is_left else self._geometry.width + _GAP * em
        return Span(x, _NUMBERS * em, "right" if is_left else "left", False, [number])


def _number(mark: Mark) -> Text:
    return Text(mark.value, Face(_NUMBER_SIZE, bold=mark.face.bold))


def _label(text: str) -> Paragraph:
    face = Face(_LABEL_SIZE, italic=True)
    return Paragraph(items=[Text(shortened(text, _LONGEST_LABEL), face)], face=face)
