"""The apparatus of a page: its entries, run into one paragraph, each after the number of its line."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from bifolium.books.pdf.flow.model import AUTO_ISOLATE, END_ISOLATE, LTR_ISOLATE, RTL_ISOLATE, Entry, Text
from bifolium.books.pdf.flow.styles import Face
from bifolium.books.pdf.layout.breaking import Breaker
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.model import Line, Span
from bifolium.books.pdf.layout.opportunities import NO_BREAK_SPACE, has_rtl
from bifolium.books.pdf.layout.paragraphs import physical
from bifolium.books.pdf.layout.pieces import SPACE, Piece

# Of the measure, which leaves room for a number before a long word and a separator after it.
_WIDEST_PIECE, _LONGEST_KEY = 0.55, 24


class Listed(NamedTuple):
    """An entry on a page, or what is left of one that began on the page before."""

    id: str
    key: str
    pieces: Sequence[Piece]


class Outline(NamedTuple):
    """How much room the entries of a page take."""

    heights: list[float]
    needed: int
    """The number of lines up to the one in which the last entry begins."""


class Apparatus:
    def __init__(self, compositor: Compositor, entries: Mapping[str, Entry], key_signs: str) -> None:
        """`key_signs` has the characters of any key that is not an entry's own reference."""
        self._compositor, self.entries = compositor, entries
        geometry, paragraphs = compositor.geometry, [entry.paragraph for entry in entries.values()]
        self.is_rtl = 2 * sum(paragraph.is_rtl for paragraph in paragraphs) > len(paragraphs)
        self._is_bidirectional = any(map(has_rtl, paragraphs))
        for paragraph in paragraphs if self._is_bidirectional else ():
            opening = Text(RTL_ISOLATE if paragraph.is_rtl else LTR_ISOLATE, paragraph.face)
            paragraph.items = [opening, *paragraph.items, opening._replace(text=END_ISOLATE)]
        compositor.prepare(paragraphs, self._is_bidirectional)
        face = Face(geometry.measures.foot_size)
        self._key_face = Face(face.size, bold=True)
        self._space, self._bond = Text(" ", face), Text(NO_BREAK_SPACE, face)
        self._separator = Text(f"{NO_BREAK_SPACE}{geometry.measures.entry_separator}", face)
        signs = set(key_signs).union(*(entry.reference for entry in entries.values()))
        keys = (Text(sign, self._key_face) for sign in sorted(signs))
        compositor.metrics.measure([self._space, self._bond, self._separator, *keys] if entries else [])

    def listed(self, entry: str, key: str) -> Listed:
        widest = _WIDEST_PIECE * self._compositor.geometry.width
        return Listed(entry, key, self._compositor.pieces(self.entries[entry].paragraph, widest))

    def outline(self, entries: Sequence[Listed]) -> Outline:
        if not entries:
            return Outline([], 0)
        pieces, starts = self._run_in(entries)
        ranges, leading = self._breaker(pieces).first_fit(), self._leading(entries)
        heights = [sum(self._compositor.reach(pieces[own.start : own.stop], leading)) for own in ranges]
        return Outline(heights, sum(own.start <= starts[-1] for own in ranges))

    def set(self, entries: Sequence[Listed], room: float, fewest: int) -> tuple[list[Line], list[Listed]]:
        """The lines that fit, but at least `fewest`, and what is left for the next page."""
        if not entries:
            return [], []
        pieces, starts = self._run_in(entries)
        breaker, leading = self._breaker(pieces), self._leading(entries)
        ranges = breaker.best_fit(is_justified=True)
        lines = self._lines(pieces, breaker, ranges, leading)
        if sum(line.height for line in lines) <= room:
            return lines, []
        # The page was planned with these breaks.
        ranges = breaker.first_fit()
        lines = self._lines(pieces, breaker, ranges, leading)
        while len(lines) > fewest and sum(line.height for line in lines) > room:
            lines.pop()
        # No word is divided between two pages, if the entry can still begin on this one.
        begun = max((start for start in starts if lines and start < ranges[len(lines) - 1].stop), default=0)
        while (
            lines
            and ranges[len(lines) - 1].start > begun
            and pieces[ranges[len(lines) - 1].stop - 1].divides_word
        ):
            lines.pop()
        end = ranges[len(lines) - 1].stop if lines else 0
        left = [
            entry if start >= end else Listed(entry.id, "", entry.pieces[end - start :])
            for entry, start in zip(entries, starts, strict=True)
            if start + len(entry.pieces) > end
        ]
        return lines, left

    def _lines(
        self, pieces: list[Piece], breaker: Breaker, ranges: list[range], leading: float
    ) -> list[Line]:
        lines, width = [], self._compositor.geometry.width
        for own in ranges:
            span = Span(0, width, physical(breaker.alignment(own), self.is_rtl), self.is_rtl, [])
            lines.append(self._compositor.line(pieces[own.start : own.stop], span, leading))
        return lines

    def _breaker(self, pieces: list[Piece]) -> Breaker:
        return Breaker(pieces, self._compositor.geometry.width, self._compositor.geometry.width)

    def _leading(self, entries: Sequence[Listed]) -> float:
        return max(self._compositor.leading(self.entries[entry.id].paragraph) for entry in entries)

    def _run_in(self, entries: Sequence[Listed]) -> tuple[list[Piece], list[int]]:
        """All their pieces, and where each entry begins. A number is not repeated."""
        width, pieces, starts, previous = self._compositor.metrics.width, list[Piece](), [], ""
        for entry in entries:
            if pieces:
                last = pieces[-1]
                parts, length = [*last.parts, self._separator], last.width + width(self._separator)
                pieces[-1] = Piece(
                    parts, last.marks, last.isolates, SPACE, self._space, length, width(self._space)
                )
            starts.append(len(pieces))
            pieces += entry.pieces
            if entry.key not in ("", previous):
                pieces[starts[-1]] = self._with_key(entry.key[:_LONGEST_KEY], entry.pieces[0])
            previous = entry.key
        return pieces, starts

    def _with_key(self, key: str, first: Piece) -> Piece:
        width = self._compositor.metrics.width
        length = sum(width(Text(sign, self._key_face)) for sign in key) + width(self._bond)
        shown = f"{AUTO_ISOLATE}{key}{END_ISOLATE}" if self._is_bidirectional else key
        return replace(
            first, parts=[Text(shown, self._key_face), self._bond, *first.parts], width=first.width + length
        )
