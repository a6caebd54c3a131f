"""The rows that the editor's page shows: the normalised text, which is what is aligned, in its segments."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bifolium.align.model import WordPosition
from bifolium.align.texts.correcting.doubt import Doubt, unsure_words
from bifolium.align.texts.correcting.words import word_groups
from bifolium.align.texts.decisions import LinkedRow, segments_of
from bifolium.align.texts.version import Version
from bifolium.cli.serve.pages import template
from bifolium.tei.languages import direction
from bifolium.tei.marks import LABEL
from bifolium.tei.names import tei

_PAGE_WORDS, _MOST_ROWS = 1500, 60
_REASONS = {
    "row": "the aligner is unsure that these belong together",
    "few-links": "few words of {} have a sure partner",
    "weak-link": "a word link of {} is unsure",
    "facing-gaps": "it may belong with the row before or after it",
    "moved": "a passage of {} that is out of its own order begins here",
}


class _Word(NamedTuple):
    at: str
    group: str
    mark: str


class _Token(NamedTuple):
    space: str
    text: str
    word: _Word | None


class Table:
    def __init__(self, versions: Sequence[Version]) -> None:
        self._versions = versions
        self._directions = [
            direction(one.language, " ".join(one.tokens.forms[token] for token in one.extent[:100]))
            for one in versions
        ]

    def page_length(self, rows: Sequence[LinkedRow]) -> int:
        """How many of these rows, from the first, fill a page."""
        count = 0
        for number, row in enumerate(rows[:_MOST_ROWS]):
            count += sum(len(self._versions[v].words[segment]) for v, segment in segments_of(row.row))
            if count > _PAGE_WORDS and number > 4:
                return number
        return len(rows[:_MOST_ROWS])

    def reason(self, doubt: Doubt) -> str:
        return _REASONS[doubt.reason].format(self._versions[doubt.version].label)

    def html(self, rows: Sequence[LinkedRow], doubts: Sequence[Doubt], shown: range) -> str:
        described = [
            {
                "index": number,
                "is_confirmed": rows[number].is_confirmed,
                "doubt": self.reason(doubts[number]) if doubts[number].is_doubtful else "",
                "moved": rows[number].row.moved,
                "cells": self._cells(rows[number]),
            }
            for number in shown
        ]
        page = template("editor/table.html")
        return page.render(versions=self._versions, directions=self._directions, rows=described)

    def _cells(self, row: LinkedRow) -> list[list[tuple[str, list[_Token]]]]:
        groups = word_groups(row)
        marks = {word: "sure" for link in row.links for word in (link.a, link.b)}
        if not row.is_confirmed:
            marks |= dict.fromkeys(unsure_words(row), "weak")
        marks.update((word, "decided") for pair in row.decisions.linked for word in pair)
        faces_another = sum(map(bool, row.row.cells)) > 1

        def described(word: WordPosition) -> _Word:
            group = _name(min(groups.of(word))) if word in marks else ""
            return _Word(_name(word), group, marks.get(word, "alone" if faces_another else ""))

        def segment(number: int, index: int) -> tuple[str, list[_Token]]:
            version = self._versions[number]
            tokens, own = version.tokens, version.segments[index]
            places = {token: WordPosition(number, index, n) for n, token in enumerate(version.words[index])}
            found = []
            for token in own:
                gap = (
                    tokens.reading.text[tokens.ends[token - 1] : tokens.starts[token]]
                    if token > own[0]
                    else ""
                )
                word = described(places[token]) if token in places else None
                found.append(_Token(re.sub(r"[\s\0-\x1f]+", " ", gap), tokens.forms[token], word))
            element = tokens.element_at(own[0])
            verse = next((one for one in (element, *element.iterancestors()) if one.tag == tei("l")), None)
            return "" if verse is None else verse.get(LABEL, ""), found

        return [[segment(number, index) for index in cell] for number, cell in enumerate(row.row.cells)]


def _name(word: WordPosition) -> str:
    return ".".join(map(str, word))
