"""SATO: declarations up to `Titre`, then text in which `*property=value` holds for what follows."""

import re
from collections.abc import Iterator
from pathlib import Path

from bifolium._diagnostics import Diagnostics
from bifolium._textfile import read_lines
from bifolium.formats.textometry.corpus import (
    KEEP_CASE,
    NO_VALUE,
    TEXT_NAME,
    Break,
    Collector,
    Corpus,
    OutputLines,
    changes,
)
from bifolium.formats.textometry.losses import Losses, Respelling
from bifolium.formats.textometry.signatures import SATO_DECLARATION
from bifolium.tei.text.wordbreak import split_tokens

_PAGE = "page"
_BARE_VALUE = r"\w+(?:[-/.]\w+)*"
_ANNOTATION = rf'\*([\w-]+)=(@?)("(?:\\.|[^"\\\n])*+"|\([^()\n]*+\)|-?{_BARE_VALUE})'
_COMMENT = re.compile(r"\\.|(\*\{[^{}]*+\})")
_PIECE = re.compile(rf"(?P<words>(?:\\.|[^*\\])++)|(?P<annotations>(?:{_ANNOTATION})++)|.")
_QUOTED = re.compile(r"\\(.)")


def read(path: Path, diagnostics: Diagnostics) -> Corpus:
    collector = Collector(path, diagnostics)
    lines = _without_comments("\n".join(read_lines(path, diagnostics)), collector).split("\n")
    first = _read_declarations(lines, collector)
    for collector.line, line in enumerate(lines[first:], first + 1):
        _read_line(line, collector)
    return collector.finish()


def _without_comments(text: str, collector: Collector) -> str:
    comments = [found for found in _COMMENT.finditer(text) if found[1]]
    if comments:
        collector.line = text.count("\n", 0, comments[0].start()) + 1
        collector.warn(f"comments are no part of the text and are left out, from here on: {len(comments):,}")
    return _COMMENT.sub(lambda found: " " + "\n" * found[0].count("\n") if found[1] else found[0], text)


def _read_declarations(lines: list[str], collector: Collector) -> int:
    """Read the declarations, and return the number of their lines."""
    found = [SATO_DECLARATION.match(line) for line in lines]
    start = next((index for index, line in enumerate(lines) if re.match(r"\s*\*[\w-]+=", line)), len(lines))
    for index, declaration in enumerate(found[:start]):
        collector.line = index + 1
        keyword = declaration[1].lower() if declaration else ""
        if declaration and keyword == "titre":
            collector.corpus.title = " ".join((declaration[2] or "").split())
            return index + 1
        if keyword.startswith(("abr", "caract")):
            collector.warn(f"the declaration {keyword} is not applied; * and \\ keep their usual meanings")
    # Without a title, the declarations end at the first line that is not one.
    return next((index for index, line in enumerate(lines) if line.strip() and not found[index]), len(lines))


def _read_line(line: str, collector: Collector) -> None:
    words = ""
    for piece in _PIECE.finditer(line):
        if piece["words"]:
            words += _QUOTED.sub(lambda found: KEEP_CASE * found[1].isalpha() + found[1], piece[0])
        elif not piece["annotations"]:
            collector.warn(
                f"{piece[0]} begins nothing known and is read as text; write \\{piece[0]} for the sign"
            )
            words += piece[0]
        elif words[-1:].strip():
            _annotate_last_word(words, piece[0], collector)
            words = ""
        else:
            collector.add(words)
            _apply(piece[0], collector)
            words = ""
    collector.add(words)
    text = re.sub(_ANNOTATION, "", line)
    if text.strip() or text == line:
        collector.end_line(text)


def _annotate_last_word(words: str, annotations: str, collector: Collector) -> None:
    tokens = split_tokens(words.split()[-1].replace(KEEP_CASE, "")) or [""]
    cut = len(words)
    for _ in tokens[-1]:
        cut -= 1 + words.endswith(KEEP_CASE, 0, cut - 1)
    collector.add(words[:cut])
    outer = dict(collector.variables)
    _apply(annotations, collector)
    collector.add(words[cut:])
    collector.variables = outer


def _apply(annotations: str, collector: Collector) -> None:
    for name, opens_text, written in re.findall(_ANNOTATION, annotations):
        value = _QUOTED.sub(r"\1", written[1:-1]) if written[0] in '"(' else written
        if name.lower() != _PAGE:
            collector.set(name, "" if written == NO_VALUE else opens_text + value)
        elif opens_text:
            collector.divide(Break.TEXT)
            collector.name_text(value)
        else:
            collector.divide(Break.SPACE)
            collector.page = value


def write(corpus: Corpus, losses: Losses) -> str:
    losses.no_columns("SATO")
    reserved = {name for one in corpus.pieces for name in one.variables if name.lower() == _PAGE}
    names = Respelling(losses, r"^\w-", "_", reserved).of_names(corpus)
    lines, texts, has_several = OutputLines(), 0, corpus.texts > 1
    last: dict[str, str] = {}
    used: dict[str, dict[str, None]] = {}
    for piece in corpus.pieces:
        lines.divide(piece.before)
        texts += piece.before is Break.TEXT
        name = piece.variables.get(TEXT_NAME, "")
        restated = {}
        if piece.before is Break.TEXT and (has_several or name):
            lines.command(f"*{_PAGE}=@{_spelled(name or str(texts))}")
            last.pop(TEXT_NAME, None)
            last |= {TEXT_NAME: name} if name and name.lstrip("0") != str(texts) else {}
            # Whether SATO keeps values from one document to the next is not known.
            restated = {key: value for key, value in piece.variables.items() if key != TEXT_NAME}
        written = [f"*{_PAGE}={_spelled(piece.page)}"] if piece.page else []
        for key, value in (restated | changes(last, piece.variables)).items():
            used.setdefault(names(key), {}).update({value: None} if value else {})
            written.append(f"*{names(key)}={_spelled(value)}")
        lines.divide(Break.SPACE if written else Break.NONE)
        text = re.sub(r"[*\\]", r"\\\g<0>", piece.text).replace(KEEP_CASE, "\\")
        lines.add(" ".join([*written, text]).rstrip())
        last = dict(piece.variables)
    return "\n".join([*_declarations(corpus, used), "", str(lines)])


def _declarations(corpus: Corpus, used: dict[str, dict[str, None]]) -> Iterator[str]:
    yield f"Alphabet {corpus.language[:2] or 'fr'}"
    for name, values in used.items():
        if all(value.isalnum() and value != NO_VALUE for value in values):
            yield f"Propriété {name} symbolique pour texte {' '.join(values)}"
        else:
            yield f"Propriété {name} libre pour texte"
    yield f"Titre {corpus.title.replace('*{', '* {')}"


def _spelled(value: str) -> str:
    if not value:
        return NO_VALUE
    if re.fullmatch(_BARE_VALUE, value) and value != NO_VALUE:
        return value
    return '"' + re.sub(r'["\\*]', r"\\\g<0>", value) + '"'
