"""ALCESTE and IRaMuTeQ: `**** *name_value` opens a text, and `-*name_value` a theme within it."""

import re
from collections.abc import Mapping
from itertools import count
from pathlib import Path

from bifolium._diagnostics import Diagnostics
from bifolium._textfile import read_lines
from bifolium.formats.textometry.corpus import Break, Collector, Corpus, OutputLines
from bifolium.formats.textometry.losses import Losses, Respelling
from bifolium.formats.textometry.signatures import ALCESTE_TEXT

_PROGRAM = "ALCESTE"
_THEME_LINE = re.compile(r"\s*-\*([^\s*]\S*)(.*)")
_MISTYPED_OPENING = re.compile(r"\s*(?:\*{4}|\*[\s*]*\*[^\s*_]+_[^\s*]+(?!\S))")
_STRAY_VARIABLE = re.compile(r"(?<![^\s-])\*[^\s*_]+_[^\s*]+(?!\S)")
_UNNAMED_THEME = "theme"


def read(path: Path, diagnostics: Diagnostics) -> Corpus:
    collector = Collector(path, diagnostics)
    head: dict[str, str] = {}
    for collector.line, line in enumerate(read_lines(path, diagnostics), 1):
        if opening := ALCESTE_TEXT.match(line):
            collector.divide(Break.TEXT)
            collector.variables = {}
            collector.name_text(opening[1] or "")
            _read_head(line[opening.end() :], collector)
            head = dict(collector.variables)
        elif theme := _THEME_LINE.match(line):
            collector.divide(Break.PARAGRAPH)
            name, value = _divided(theme[1]) or (_UNNAMED_THEME, theme[1])
            collector.variables = head | {name: value}
            collector.corpus.themes.add(name)
            _keep_stray_words(theme[2].split(), collector)
        else:
            if line.strip() and not collector.texts:
                collector.warn("this stands before the first text and has no variables; put **** above it")
            elif _MISTYPED_OPENING.match(line):
                collector.warn("this line is read as text; to open a text, write **** *name_value")
            elif variable := _STRAY_VARIABLE.search(line):
                collector.warn(f"{variable[0]} is read as text; a variable belongs on the line of ****")
            collector.add_line(line)
    return collector.finish()


def _divided(variable: str) -> tuple[str, str] | None:
    name, _, value = variable.partition("_")
    return (name, value) if name and value else None


def _read_head(line: str, collector: Collector) -> None:
    for variable in re.findall(r"\*([^\s*]+)", line):
        name, value = _divided(variable) or (variable, variable)
        if collector.variables.get(name, value) != value:
            free = next(one for n in count(2) if (one := f"{name}-{n}") not in collector.variables)
            collector.warn(f"*{name} has several values here; {value} is kept under the name {free}")
            name = free
        collector.set(name, value)
    _keep_stray_words(re.sub(r"\*[^\s*]*", " ", line).split(), collector)


def _keep_stray_words(words: list[str], collector: Collector) -> None:
    if words:
        collector.warn(f'"{words[0]}" is no variable and is read as text; a value can hold no space')
        collector.add_line(" ".join(words))


def write(corpus: Corpus, losses: Losses) -> str:
    losses.no_title(_PROGRAM)
    losses.no_pages(_PROGRAM)
    losses.no_columns(_PROGRAM)
    names = Respelling(losses, r"\s*_", "-").of_names(corpus)
    values = Respelling(losses, r"\s*", "_").of_values(corpus)

    def starred(name: str, value: str, is_theme: bool = False) -> str:
        name, value = names(name), values(value)
        is_bare = name == _UNNAMED_THEME and "_" not in value if is_theme else name == value
        return f"*{value}" if is_bare else f"*{name}_{value}"

    lines = OutputLines()
    last_head: Mapping[str, str] = {}
    last_theme = None
    for piece in corpus.pieces:
        theme = next((pair for pair in piece.variables.items() if pair[0] in corpus.themes), None)
        head = dict(pair for pair in piece.variables.items() if pair != theme)
        lines.divide(piece.before)
        if piece.before is Break.TEXT or head != last_head or (last_theme and not theme):
            lines.command(" ".join(["****", *(starred(*pair) for pair in head.items())]))
            last_theme = None
        if theme and theme != last_theme:
            lines.command(f"-{starred(*theme, is_theme=True)}")
        lines.add(losses.without({"*": " "}, piece, _PROGRAM))
        last_head, last_theme = head, theme
    # Without variables, only the indent tells this file from a DTM file, which ends with the same line.
    return re.sub(r"\n(====\s*)\Z", r"\n \1", str(lines)) or "****\n"
