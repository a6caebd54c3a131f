"""Cuts a paragraph into the pieces between which a line may end."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

import regex

from bifolium.books.pdf.flow.model import END_ISOLATE, ISOLATES, LINE_BREAK, Inset, Item, Mark, Text
from bifolium.books.pdf.layout.opportunities import SOFT_HYPHEN, ZERO_WIDTH_SPACE


class Joint(Enum):
    """What follows a piece."""

    SPACE = auto()
    NOTHING = auto()
    HYPHEN = auto()
    LINE_END = auto()


_JOINTS = {
    " ": Joint.SPACE,
    ZERO_WIDTH_SPACE: Joint.NOTHING,
    SOFT_HYPHEN: Joint.HYPHEN,
    LINE_BREAK: Joint.LINE_END,
}
_CUTS = re.compile(f"([{''.join(_JOINTS)}{ISOLATES}])")
_LETTERS = regex.compile(r"\u200d?\X")


@dataclass(slots=True)
class Piece:
    parts: list[Text | Inset] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    isolates: str = ""
    """Those that are open where it begins, which a new line must open again."""
    joint: Joint = Joint.LINE_END
    sign: Text | None = None
    """The space that follows it within a line, or the hyphen that follows it at the end of one."""
    width: float = 0.0
    sign_width: float = 0.0

    def texts(self) -> Iterator[Text | Inset]:
        yield from self.parts
        if self.sign:
            yield self.sign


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
            for text in filter(None, _CUTS.split(item.text)):
                self._add_text(Text(text, item.face, item.link))

    def _add_text(self, text: Text) -> None:
        if text.text in _JOINTS:
            self._end(_JOINTS[text.text], text)
        elif text.text == END_ISOLATE:
            self._isolates = self._isolates[:-1]
            if self._is_empty and self.pieces and not self._piece.parts:
                self._piece.isolates = self._isolates
                self.pieces[-1].parts.append(text)
            else:
                self._piece.parts.append(text)
        elif text.text in ISOLATES:
            self._isolates += text.text
            self._piece.parts.append(text)
        else:
            letters = _LETTERS.findall(text.text) if text.face.drawn == "dot" else [text.text]
            self._piece.parts += (Text(one, text.face, text.link) for one in letters)
            self._is_empty = False

    def _end(self, joint: Joint, text: Text) -> None:
        sign = {Joint.SPACE: text, Joint.HYPHEN: Text("-", text.face, text.link)}.get(joint)
        last = self.pieces[-1] if self.pieces else None
        has_number = any(mark.kind == "number" for mark in self._piece.marks)
        is_empty_line = joint is Joint.LINE_END and (last.joint is Joint.LINE_END if last else has_number)
        if not self._is_empty or is_empty_line:
            self._piece.joint, self._piece.sign = joint, sign
            self.pieces.append(self._piece)
            self._piece, self._is_empty = Piece(isolates=self._isolates), True
        elif last and (
            joint is Joint.LINE_END or (joint is Joint.SPACE and last.joint is not Joint.LINE_END)
        ):
            last.joint, last.sign = joint, sign

    def finish(self) -> list[Piece]:
        ends_with_number = any(mark.kind == "number" for mark in self._piece.marks)
        if (
            self._is_empty
            and self.pieces
            and not (ends_with_number and self.pieces[-1].joint is Joint.LINE_END)
        ):
            self.pieces[-1].marks += self._piece.marks
            self.pieces[-1].parts += (part for part in self._piece.parts if isinstance(part, Text))
            self.pieces[-1].joint, self.pieces[-1].sign = Joint.LINE_END, None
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
            letters.append(Piece([one], [], isolates, Joint.NOTHING))
            if isinstance(one, Text) and one.text in ISOLATES:
                isolates = isolates[:-1] if one.text == END_ISOLATE else isolates + one.text
    letters[0].marks = piece.marks
    letters[-1].joint, letters[-1].sign = piece.joint, piece.sign
    return letters
