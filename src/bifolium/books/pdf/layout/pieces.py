"""Cuts a paragraph into the pieces between which a line may end."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

import regex

from bifolium.books.pdf.flow.model import END_ISOLATE, ISOLATES, LINE_BREAK, Inset, Item, Mark, Text
from bifolium.books.pdf.layout.opportunities import SOFT_HYPHEN, ZERO_WIDTH_SPACE

# What follows a piece, named by the character that stands for it. An Enum would be much slower here.
JOINTS = SPACE, NOTHING, HYPHEN, LINE_END = " ", ZERO_WIDTH_SPACE, SOFT_HYPHEN, LINE_BREAK

_CUTS = re.compile(f"([{''.join(JOINTS)}{ISOLATES}])")
_LETTERS = regex.compile(r"\u200d?\X")


@dataclass(slots=True)
class Piece:
    parts: list[Text | Inset] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    isolates: str = ""
    """Those that are open where it begins, which a new line must open again."""
    joint: str = LINE_END
    sign: Text | None = None
    """The space that follows it within a line, or the hyphen that follows it at the end of one."""
    width: float = 0.0
    sign_width: float = 0.0

    @property
    def divides_word(self) -> bool:
        """Whether a line that ends with it ends in a hyphen or a dash, with no space after that."""
        last = self.parts[-1] if self.parts else None
        has_dash = self.joint == NOTHING and isinstance(last, Text) and last.text[-1] in "-‐–—"
        return has_dash or self.joint == HYPHEN


class _Cutter:
    def __init__(self) -> None:
        self.pieces: list[Piece] = []
        self._piece, self._is_empty, self._isolates = Piece(), True, ""

    def add(self, item: Item) -> None:
        if isinstance(item, Mark):
            self._piece.marks.append(item)
        elif isinstance(item, Inset):
            self._piece.parts.append(
                item._replace(data="spaced") if item.kind == "bar" and self._is_empty else item
            )
            self._is_empty &= item.kind == "bar"
        else:
            self._add_text(item)

    def _add_text(self, item: Text) -> None:
        _, face, link = item
        signs = {SPACE: Text(" ", face, link), HYPHEN: Text("-", face, link)}
        for text in filter(None, _CUTS.split(item.text)):
            if text in JOINTS:
                self._end(text, signs.get(text))
            elif text in ISOLATES:
                self._add_isolate(Text(text, face, link))
            elif face.drawn == "dot":
                self._piece.parts += (Text(letter, face, link) for letter in _LETTERS.findall(text))
                self._is_empty = False
            else:
                self._piece.parts.append(Text(text, face, link))
                self._is_empty = False

    def _add_isolate(self, sign: Text) -> None:
        closes = sign.text == END_ISOLATE
        self._isolates = self._isolates[:-1] if closes else self._isolates + sign.text
        if closes and self.pieces and not self._piece.parts:
            self._piece.isolates = self._isolates
            self.pieces[-1].parts.append(sign)
        else:
            self._piece.parts.append(sign)

    def _end(self, joint: str, sign: Text | None) -> None:
        if not self._is_empty or (joint == LINE_END and self._is_line_of_its_own()):
            self._piece.joint, self._piece.sign = joint, sign
            self.pieces.append(self._piece)
            self._piece, self._is_empty = Piece([], [], self._isolates), True
        elif self.pieces and (joint == LINE_END or (joint == SPACE and self.pieces[-1].joint != LINE_END)):
            self.pieces[-1].joint, self.pieces[-1].sign = joint, sign

    def _is_line_of_its_own(self) -> bool:
        """Of an empty piece: it stands between two breaks, or begins the paragraph and has a number."""
        return self.pieces[-1].joint == LINE_END if self.pieces else self._has_number()

    def _has_number(self) -> bool:
        return any(mark.kind == "number" for mark in self._piece.marks)

    def finish(self) -> list[Piece]:
        if self._is_empty and self.pieces and not (self._has_number() and self._is_line_of_its_own()):
            self.pieces[-1].marks += self._piece.marks
            self.pieces[-1].parts += (part for part in self._piece.parts if isinstance(part, Text))
            self.pieces[-1].joint, self.pieces[-1].sign = LINE_END, None
        else:
            self.pieces.append(self._piece)
        return self.pieces


def cut(items: Iterable[Item]) -> list[Piece]:
    """There is at least one, and the last ends its line. Their widths are not yet known."""
    cutter = _Cutter()
    for item in items:
        cutter.add(item)
    return cutter.finish()


def letters_of(piece: Piece) -> list[Piece]:
    """For a piece that is too long for any line."""
    letters, isolates = [], piece.isolates
    for part in piece.parts:
        ones = (
            [part]
            if isinstance(part, Inset)
            else [part._replace(text=one) for one in _LETTERS.findall(part.text)]
        )
        for one in ones:
            letters.append(Piece([one], [], isolates, NOTHING))
            if isinstance(one, Text) and one.text in ISOLATES:
                isolates = isolates[:-1] if one.text == END_ISOLATE else isolates + one.text
    letters[0].marks = piece.marks
    letters[-1].joint, letters[-1].sign = piece.joint, piece.sign
    return letters
