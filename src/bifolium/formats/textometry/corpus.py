"""The model that the formats share: a title, and pieces of text with the values of their variables."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from pathlib import Path

from bifolium._diagnostics import Diagnostics, Location

KEEP_CASE = "\x01"
"""Stands before a letter that is in a `c` element. No text that was read can contain it."""
TEXT_NAME = "text"
"""The variable that holds the name of a text, where it has one."""
NO_VALUE = "nil"
"""SATO's name for the lack of a value."""

# A line this long was not broken by hand, so it is a paragraph.
_LONGEST_LINE = 200


class Break(IntEnum):
    NONE = 0
    SPACE = 1
    LINE = 2
    PARAGRAPH = 3
    COLUMN = 4
    TEXT = 5


@dataclass(frozen=True)
class TextPiece:
    """Words on one line, with the same values. Only an empty text or column has no words."""

    before: Break
    text: str
    variables: Mapping[str, str]
    location: Location
    page: str = ""
    """The page that begins here."""

    @property
    def plain(self) -> str:
        return self.text.replace(KEEP_CASE, "")


@dataclass
class Corpus:
    location: Location
    title: str = ""
    pieces: list[TextPiece] = field(default_factory=list)
    themes: set[str] = field(default_factory=set)
    """The variables that ALCESTE sets inside a text, rather than at its head."""
    language: str = ""

    @property
    def texts(self) -> int:
        return sum(piece.before is Break.TEXT for piece in self.pieces)


def changes(old: Mapping[str, str], new: Mapping[str, str]) -> dict[str, str]:
    """The variables that differ; one that has lost its value has an empty one."""
    return {name: new.get(name, "") for name in {**new, **old} if old.get(name) != new.get(name)}


class Collector:
    """Builds a corpus as a reader goes through a file."""

    def __init__(self, path: Path, diagnostics: Diagnostics) -> None:
        self.corpus = Corpus(Location(str(path)))
        self.variables: dict[str, str] = {}
        self.page = ""
        self.line = 1
        self.texts = 0
        self._diagnostics = diagnostics
        self._pending = Break.NONE

    @property
    def location(self) -> Location:
        return Location(self.corpus.location.file, self.line)

    def warn(self, message: str) -> None:
        self._diagnostics.warn(self.location, "corpus-syntax", message)

    def set(self, name: str, value: str) -> None:
        if value := " ".join(value.split()):
            self.variables[name] = value
        else:
            self.variables.pop(name, None)

    def divide(self, kind: Break) -> None:
        if kind >= Break.COLUMN:
            self._keep_if_empty()
            if kind is Break.COLUMN and not self.texts:
                self.divide(Break.TEXT)
                self._keep_if_empty()
        self.texts += kind is Break.TEXT
        self._pending = max(self._pending, kind)

    def name_text(self, name: str) -> None:
        """Set the text's name, unless it is only the text's number."""
        self.set(TEXT_NAME, "" if name.lstrip("0") == str(self.texts) else name)

    def add(self, text: str) -> None:
        if text[:1].isspace():
            self.divide(Break.SPACE)
        if words := " ".join(text.split()):
            if not self.texts:
                self.divide(Break.TEXT)
            self._append(words)
        if text[-1:].isspace():
            self.divide(Break.SPACE)

    def end_line(self, line: str) -> None:
        self.divide(Break.LINE if 0 < len(line.strip()) <= _LONGEST_LINE else Break.PARAGRAPH)

    def add_line(self, line: str) -> None:
        self.add(line)
        self.end_line(line)

    def finish(self) -> Corpus:
        self._keep_if_empty()
        return self.corpus

    def _keep_if_empty(self) -> None:
        if self._pending >= Break.COLUMN:
            self._append("")

    def _append(self, text: str) -> None:
        pieces = self.corpus.pieces
        same = pieces and pieces[-1].variables == self.variables
        variables = pieces[-1].variables if same else dict(self.variables)
        pieces.append(TextPiece(self._pending, text, variables, self.location, self.page))
        self._pending, self.page = Break.NONE, ""


class OutputLines:
    """Builds the text of an output file."""

    def __init__(self) -> None:
        self._strings: list[str] = []
        self._pending = Break.NONE
        self._is_after_words = False

    def divide(self, kind: Break) -> None:
        self._pending = max(self._pending, min(kind, Break.PARAGRAPH))

    def add(self, text: str) -> None:
        if text:
            if self._is_after_words:
                self._strings.append(("", " ", "\n", "\n\n")[self._pending])
            self._strings.append(text)
            self._pending, self._is_after_words = Break.NONE, True

    def command(self, line: str) -> None:
        """Add a line of markup."""
        self.divide(Break.LINE)
        self.add(f"{line}\n")
        self._is_after_words = False

    def __str__(self) -> str:
        return "".join(self._strings) + "\n" * self._is_after_words
