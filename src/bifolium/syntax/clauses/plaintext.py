"""Analysing plain text, with results as offsets of characters."""

import re
from collections.abc import Iterator
from typing import TypedDict

from bifolium.syntax.clauses.analysis import analyse
from bifolium.syntax.clauses.language import Language
from bifolium.syntax.clauses.splitting import split_sentences
from bifolium.tei.text.wordbreak import TOKEN

Span = tuple[int, int]
_PARAGRAPH = re.compile(r"\S.*(?:\n[^\S\n]*\S.*)*")


class Pair(TypedDict):
    subject: Span
    verb: Span


class ClauseRecord(TypedDict):
    spans: list[Span]
    parent: int | None
    subject: Span | None
    verb: Span | None


class Record(TypedDict):
    text: str
    language: str
    pairs: list[Pair]
    clauses: list[ClauseRecord]


def analyse_text(text: str, language: Language) -> Record:
    """Analyse a text as one sentence."""
    return make_record(text, *_tokenise(text), language)


def analyse_lines(text: str, language: Language) -> Iterator[Record]:
    """One record for each line, empty ones too."""
    return (analyse_text(line, language) for line in text.removesuffix("\n").split("\n") if text)


def analyse_prose(text: str, language: Language) -> Iterator[Record]:
    """Analyse each sentence of a running text. An empty line ends a sentence; a line break does not."""
    for paragraph in _PARAGRAPH.findall(text):
        tokens, spans = _tokenise(paragraph)
        for sentence in split_sentences(tokens, language):
            first, stop = sentence.start, sentence.stop
            offset, end = spans[first][0], spans[stop - 1][1]
            shifted = [(left - offset, right - offset) for left, right in spans[first:stop]]
            yield make_record(paragraph[offset:end], tokens[first:stop], shifted, language)


def _tokenise(text: str) -> tuple[list[str], list[Span]]:
    spans = [match.span() for match in TOKEN.finditer(text)]
    tokens = [text[start:end] for start, end in spans]
    if " -" in text:
        # Tokens carry no spacing, so the analyser is told here which hyphens are dashes.
        for index, (start, end) in enumerate(spans):
            if text[start - 1 : end] == " -":
                tokens[index] = "–"
    return tokens, spans


def make_record(text: str, tokens: list[str], spans: list[Span], language: Language) -> Record:
    def span(held: range) -> Span:
        return spans[held.start][0], spans[held.stop - 1][1]

    record = Record(text=text, language=language.code, pairs=[], clauses=[])
    for clause in analyse(tokens, language):
        subject = span(clause.subject) if clause.subject else None
        verb = span(clause.verb) if clause.verb else None
        if subject and verb:
            # One token may hold both, as "it's" does. Without an apostrophe it cannot be divided.
            if subject == verb and (cut := text[slice(*verb)].replace("’", "'").find("'")) > 0:
                subject, verb = (verb[0], verb[0] + cut), (verb[0] + cut, verb[1])
            record["pairs"].append(Pair(subject=subject, verb=verb))
        held = [span(one) for one in clause.ranges]
        record["clauses"].append(ClauseRecord(spans=held, parent=clause.parent, subject=subject, verb=verb))
    return record
