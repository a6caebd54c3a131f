"""Measures paragraphs and makes lines of their pieces."""

from collections.abc import Iterable, Sequence
from itertools import chain, groupby

import regex

from bifolium.books.pdf.engine.hyphenation import Hyphenator
from bifolium.books.pdf.engine.metrics import Metrics
from bifolium.books.pdf.flow.model import Inset, Paragraph, Text
from bifolium.books.pdf.flow.styles import Face
from bifolium.books.pdf.layout.model import Geometry, Line, Run, Scaled, Span
from bifolium.books.pdf.layout.opportunities import ParagraphText, has_rtl
from bifolium.books.pdf.layout.pieces import HYPHEN, SPACE, Piece, cut, letters_of

_TALL = regex.compile(
    r"[\p{Arabic}\p{Syriac}\p{Devanagari}\p{Bengali}\p{Tamil}\p{Telugu}\p{Kannada}\p{Malayalam}\p{Sinhala}"
    r"\p{Tibetan}\p{Thai}\p{Khmer}\p{Myanmar}\p{Han}\p{Hiragana}\u0591-\u05c7]"
)
# The share of a line that lies above its baseline, and of a page that an image may fill.
_ASCENT, _TALLEST_IMAGE = 0.74, 0.8


class Compositor:
    def __init__(self, geometry: Geometry, metrics: Metrics, hyphenator: Hyphenator) -> None:
        self.geometry, self.metrics, self._hyphenator = geometry, metrics, hyphenator
        self._pieces: dict[Paragraph, list[Piece]] = {}
        self._tall: set[Paragraph] = set()

    def prepare(self, paragraphs: Iterable[Paragraph], keeps_isolates: bool = False) -> None:
        """Give it many at once, since it starts Typst."""
        texts = {
            one: ParagraphText(one, keeps_isolates or has_rtl(one))
            for one in paragraphs
            if one not in self._pieces
        }
        self._hyphenator.learn(word for text in texts.values() for _, word in text.words)
        for paragraph, text in texts.items():
            self._pieces[paragraph] = cut(text.with_opportunities(self._hyphenator.points))
            if 8 * len(_TALL.findall(text.text)) > len(text.text):
                self._tall.add(paragraph)
        self.measure([piece for paragraph in texts for piece in self._pieces[paragraph]])

    def measure(self, pieces: Sequence[Piece]) -> None:
        parts = dict.fromkeys(part for piece in pieces for part in (*piece.parts, piece.sign) if part)
        self.metrics.measure(parts)
        widths = {
            one: self.metrics.width(one) if isinstance(one, Text) else self._scaled(one).width
            for one in parts
        }
        for piece in pieces:
            piece.width = sum(map(widths.__getitem__, piece.parts))
            piece.sign_width = widths[piece.sign] if piece.sign else 0.0

    def pieces(self, paragraph: Paragraph, widest: float = float("inf")) -> list[Piece]:
        """One that is wider than `widest` is cut into letters, or made smaller if it is an image."""
        pieces = self._pieces[paragraph]
        if all(piece.width <= widest for piece in pieces):
            return pieces
        cuts = [letters_of(piece) if piece.width > widest else [piece] for piece in pieces]
        letters = [one for piece, own in zip(pieces, cuts, strict=True) for one in own if one is not piece]
        for letter in letters:
            if isinstance(inset := letter.parts[0], Inset) and self._scaled(inset).width > widest:
                letter.parts = [inset._replace(width=widest / self.geometry.em)]
        self.measure(letters)
        return list(chain.from_iterable(cuts))

    def leading(self, paragraph: Paragraph) -> float:
        measures = self.geometry.measures
        factor = measures.tall_leading if paragraph in self._tall else measures.leading
        return factor * paragraph.face.size * self.geometry.em

    def line(self, pieces: Sequence[Piece], span: Span, leading: float) -> Line:
        """`span` gives its place, and has no runs yet."""
        parts: list[Text | Inset] = [Text(pieces[0].isolates, Face())] if pieces[0].isolates else []
        for piece in pieces:
            parts += piece.parts
            if piece.sign and piece.joint == (HYPHEN if piece is pieces[-1] else SPACE):
                parts.append(piece.sign)
        runs: list[Run] = []
        for _, group in groupby(parts, key=lambda part: part[1:]):
            own = list(group)
            if isinstance(first := own[0], Text) and first.face.drawn != "dot":
                runs.append(Text("".join(part[0] for part in own), first.face, first.link))
            else:
                runs += (part if isinstance(part, Text) else self._scaled(part) for part in own)
        marks = [mark for piece in pieces for mark in piece.marks]
        return Line([span._replace(runs=runs)], *self.reach(pieces, leading), marks)

    def reach(self, pieces: Sequence[Piece], leading: float) -> tuple[float, float]:
        """How far a line of these pieces reaches above its baseline, and below."""
        ascent, descent, em = _ASCENT * leading, (1 - _ASCENT) * leading, self.geometry.em
        for piece in pieces:
            for part in piece.parts:
                if isinstance(part, Inset):
                    scaled = self._scaled(part)
                    ascent = max(ascent, scaled.ascent + 0.1 * em)
                    descent = max(descent, scaled.descent + 0.1 * em)
                elif (size := part.face.size * em) > leading:
                    ascent, descent = max(ascent, 0.8 * size), max(descent, 0.25 * size)
        return ascent, descent

    def _scaled(self, inset: Inset) -> Scaled:
        width, ascent, descent = self.metrics.extent(inset)
        geometry, height = self.geometry, max(ascent + descent, 0.001)
        factor = inset.width * geometry.em / width if inset.width and width else 1.0
        factor = min(factor, _TALLEST_IMAGE * geometry.height / height)
        if inset.height:
            factor = min(factor, inset.height * geometry.em / height)
        return Scaled(inset, width * factor, ascent * factor, descent * factor)
