"""DTM: `****` opens a text; in a survey, `----` opens a respondent and `++++` divides the answers.

The format keeps variables in other files, so they are written into the name: `name;key=value`.
"""

import textwrap
from collections.abc import Mapping
from pathlib import Path

from bifolium._diagnostics import Diagnostics
from bifolium._textfile import read_lines
from bifolium.formats.textometry.corpus import TEXT_NAME, Break, Collector, Corpus, OutputLines
from bifolium.formats.textometry.losses import Losses, Respelling

_PROGRAM = "DTM"
_TEXT, _RESPONDENT, _ANSWER, _END = _MARKS = "****", "----", "++++", "===="
_WIDTH = 80
_WORDS = "\0"
"""Prefixes lines of text, to tell them from markup until they are wrapped."""


def read(path: Path, diagnostics: Diagnostics) -> Corpus:
    collector = Collector(path, diagnostics)
    lines = read_lines(path, diagnostics)
    opener = next((line[:4] for line in lines if line.startswith((_TEXT, _RESPONDENT))), _TEXT)
    is_closed = False
    for collector.line, line in enumerate(lines, 1):
        if is_closed and line.strip():
            collector.warn(f"the file goes on after {_END}, and the rest is read too; move {_END} to the end")
            is_closed = False
        if line.startswith(opener):
            collector.divide(Break.TEXT)
            _read_name(line[4:].strip(), collector)
        elif line.startswith(_ANSWER):
            collector.divide(Break.COLUMN)
            collector.add_line(line[4:])
        elif line.rstrip() == _END:
            is_closed = True
        else:
            if line.strip() and not collector.texts:
                collector.warn(f"this stands before the first text and has no name; put {opener} above it")
            collector.add_line(line)
    if not is_closed:
        collector.warn(f"the file does not end with {_END} and may be cut short; add that line")
    return collector.finish()


def _read_name(written: str, collector: Collector) -> None:
    name, *pairs = written.split(";")
    variables = [(key.strip(), value) for key, _, value in (pair.partition("=") for pair in pairs)]
    if not all(key and value for key, value in variables):
        name, variables = written, []
    collector.variables = {}
    collector.name_text(name.strip())
    for key, value in variables:
        collector.set(key, value)


def write(corpus: Corpus, losses: Losses) -> str:
    losses.no_title(_PROGRAM)
    losses.no_pages(_PROGRAM)
    names = Respelling(losses, ";=", "_").of_names(corpus)
    values = Respelling(losses, ";", "_").of_values(corpus)
    is_survey = any(piece.before is Break.COLUMN for piece in corpus.pieces)
    lines, texts = OutputLines(), 0
    named: Mapping[str, str] = {}
    last: Mapping[str, str] = {}
    for piece in corpus.pieces:
        lines.divide(piece.before if piece.before < Break.COLUMN else Break.LINE)
        if piece.before is Break.COLUMN:
            lines.command(_ANSWER)
            if piece.variables != named and piece.text:
                message = (
                    "in a DTM survey all answers of a respondent have the same values; a change is left out"
                )
                losses.add(piece.location, message)
        elif piece.before is Break.TEXT or piece.variables != last:
            texts, named = texts + 1, piece.variables
            spelled = {names(name): values(value) for name, value in named.items()}
            lines.command(f"{_RESPONDENT if is_survey else _TEXT}    {_name(spelled, texts)}")
        lines.add(_WORDS + piece.plain if piece.text else "")
        last = piece.variables
    if not texts:
        lines.command(f"{_TEXT}    1")
    lines.command(_END)
    return "".join(f"{_wrapped(line)}\n" for line in str(lines).split("\n")[:-1])


def _name(variables: dict[str, str], number: int) -> str:
    own = variables.get(TEXT_NAME, "")
    name = variables.pop(TEXT_NAME) if own and own.lstrip("0") != str(number) else str(number)
    return ";".join([name, *(f"{key}={value}" for key, value in variables.items())])


def _wrapped(line: str) -> str:
    if not line.startswith(_WORDS):
        return line
    text = line.replace(_WORDS, "")
    pieces = textwrap.wrap(text, _WIDTH - 1, break_long_words=False, break_on_hyphens=False)
    return "\n".join(" " * piece.startswith(_MARKS) + piece for piece in pieces)
