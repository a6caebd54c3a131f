"""Finds where the numbers of verses or lines begin again, as they do with each poem."""

from collections.abc import Sequence
from typing import NamedTuple

import regex

from bifolium._wording import shortened
from bifolium.books.pdf.flow.model import ISOLATES, Text
from bifolium.books.pdf.layout.model import Line

_NUMBER = regex.compile("[0-9]{1,6}")
_NUMBERED_HEADING = regex.compile(r"(?:\p{L}+\.? )?([0-9]+[a-z]?|[IVXLC]+)\.?")
_LONGEST_NAME = 16


class Counting(NamedTuple):
    """A stretch of lines that are counted through."""

    start: int
    name: str
    """Its number, heading or folio, or else its first words."""


def countings_of(lines: Sequence[Line]) -> dict[Line, Counting]:
    """For each line from the first numbered one."""
    countings: dict[Line, Counting] = {}
    counting, last, heading, folio = None, 0, "", ""
    for position, line in enumerate(lines):
        if line.is_heading and line.begins_block:
            heading = _words_of(line)
        folio = next(iter(line.values("label")), folio)
        for number in (int(found[0]) for cited in line.values("cite") if (found := _NUMBER.match(cited))):
            # A transposed verse has a lower number too, but it follows no heading.
            if counting is None or (number <= last and heading) or number == 1 < last:
                counting = Counting(position, _name(heading or folio or _words_of(line)))
            last, heading, folio = number, "", ""
        if counting:
            countings[line] = counting
    return countings


def _words_of(line: Line) -> str:
    runs = (run for span in line.spans for run in span.runs)
    text = "".join(run.text for run in runs if isinstance(run, Text) and run.face.rise <= 0)
    return " ".join(regex.sub(f"[{ISOLATES}]", "", text).split())


def _name(words: str) -> str:
    numbered = _NUMBERED_HEADING.fullmatch(words)
    return numbered[1] if numbered else shortened(words, _LONGEST_NAME).replace(" ", "\xa0")
