"""`bifolium clauses`: clauses, subjects and verbs of a text."""

import json
import re
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium.cli.inputs import Allow, Output, edition_of
from bifolium.cli.reporting import reporting, write_result

if TYPE_CHECKING:
    from bifolium._access import Access
    from bifolium.syntax.clauses import Languages

# Enough text to recognise a language, and quick to tokenise.
_DIAGNOSED_CHARACTERS = 200_000
_LANGUAGE_OPTIONS = "(--lang, --languages)"


class ClauseFormat(StrEnum):
    JSONL = "jsonl"
    TEI = "tei"


class _Task(NamedTuple):
    file: Path
    code: str
    lines: bool
    languages: "Languages"
    diagnostics: Diagnostics


def clauses(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A TEI or plain-text file.")],
    lang: Annotated[
        str,
        typer.Option(metavar="CODE", help="en, fr, de, it, es, fro... By default xml:lang, else diagnosed."),
    ] = "",
    lines: Annotated[bool, typer.Option("--lines", help="Take each line as one sentence.")] = False,
    to: Annotated[
        ClauseFormat, typer.Option(help="JSON Lines, or a stand-off analysis to correct.")
    ] = ClauseFormat.JSONL,
    output: Output = None,
    languages: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Further language files. By default, the edition's.")
    ] = None,
    allow: Allow = None,
) -> None:
    """Find the clauses of a text, and link each subject to its verb."""
    from bifolium.formats.recognise import is_running_text
    from bifolium.syntax.clauses import load_languages
    from bifolium.syntax.clauses.catalogue import edition_languages

    with reporting() as diagnostics:
        _, access = edition_of([file], allow, diagnostics)
        known = load_languages(diagnostics, languages or edition_languages(access))
        task, is_plain = _Task(file, lang, lines, known, diagnostics), is_running_text(file, access)
        if is_plain and to is ClauseFormat.JSONL:
            result = _analyse_plain_text(task)
        else:
            result = _analyse_as_tei(task, access, is_plain, to, (output or file).parent)
        if not diagnostics.errors:
            write_result(result, output, [file])


def _json_lines(records: Iterable[object]) -> bytes:
    encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
    return "".join(f"{encode(record)}\n" for record in records).encode()


def _analyse_plain_text(task: _Task) -> bytes:
    from bifolium._textfile import read_text
    from bifolium.syntax.clauses import UnsupportedLanguageError
    from bifolium.syntax.clauses.plaintext import analyse_lines, analyse_prose
    from bifolium.tei.text.wordbreak import split_tokens

    file = str(task.file)
    text = read_text(task.file, task.diagnostics)
    if not text.strip():
        task.diagnostics.warn(Location(file), "empty", "the file holds no text")
    try:
        if task.code:
            language = task.languages.by_code(task.code)
        else:
            language = task.languages.diagnose(split_tokens(text[:_DIAGNOSED_CHARACTERS]))
    except UnsupportedLanguageError as error:
        raise InputError(Location(file), f"{error} {_LANGUAGE_OPTIONS}", "language") from None
    return _json_lines(analyse_lines(text, language) if task.lines else analyse_prose(text, language))


def _analyse_as_tei(task: _Task, access: "Access", is_plain: bool, to: ClauseFormat, folder: Path) -> bytes:
    import copy

    from bifolium._textfile import read_text
    from bifolium.formats.recognise import require_source
    from bifolium.formats.treebanks.clauses import as_stand_off, records, tokenised
    from bifolium.formats.treebanks.texts import text_without_analyses
    from bifolium.syntax.clause_trees import find_sentences
    from bifolium.tei.load.source import Source

    root = None
    if is_plain:
        paragraphs = re.split(r"\n" if task.lines else r"\n\s*\n", read_text(task.file, task.diagnostics))
        root = tokenised(paragraphs, task.file, task.lines)
        source = Source(access.name_of(task.file), copy.deepcopy(root), access, task.diagnostics)
    else:
        source = require_source(task.file, access, task.diagnostics)
    text = text_without_analyses(source)
    found, refused = find_sentences(text, task.languages, task.code, task.lines)
    for location, cause in refused:
        report = task.diagnostics.warn if found else task.diagnostics.error
        report(location, "language", f"{cause} {_LANGUAGE_OPTIONS}")
    if not found and not refused:
        task.diagnostics.warn(Location(str(task.file)), "empty", "the file holds no text")
    return (
        as_stand_off(text, found, folder, root)
        if to is ClauseFormat.TEI
        else _json_lines(records(text, found))
    )
