"""A plain-text witness, one verse a line, as TEI."""

import re
from collections import Counter
from pathlib import Path

from bifolium._diagnostics import Diagnostics
from bifolium._textfile import read_lines
from bifolium.tei.editing import Slot
from bifolium.tei.names import Element, add, set_line
from bifolium.tei.skeleton import new_document

LETTERED_FOLIO = r"\[(?:f(?:ol)?\.?\s*)?(?P<leaf>\d+\s*(?:[rv][a-d]?|[a-d]))\]"
_BRACKETED = r"(?:\[[^\W\d_]+\]|\([^\W\d_]+\))"
# Brackets that touch a letter would otherwise cut their word into pieces.
_MARKS = re.compile(rf"{LETTERED_FOLIO}|(?<=[^\W\d_]){_BRACKETED}|{_BRACKETED}(?=[^\W\d_])")
_NUMBER = re.compile(r"\s*(?P<n>(?P<digits>[0-9]{1,6})[a-z]?)[.)]?(?P<space>\s+)(?=\S)")


def read_witness(path: Path, diagnostics: Diagnostics) -> Element:
    root, body = new_document(path.stem, str(path))
    verses = [(line, text) for line, text in enumerate(read_lines(path, diagnostics), 1) if text.strip()]
    stated = _stated_numbers([text for _, text in verses])
    taken = {found["n"] for found in stated.values()}
    first = min(stated, default=0)
    number = max(0, int(stated[first]["digits"]) - first - 1) if stated else 0
    for position, (line, text) in enumerate(verses):
        if found := stated.get(position):
            number, label = int(found["digits"]), found["n"]
        else:
            number += 1
            label = "" if str(number) in taken else str(number)
        set_line(verse := add(body, "l", n=label), line)
        _fill(verse, " ".join(text[found.end() if found else 0 :].split()))
    return root


def _stated_numbers(verses: list[str]) -> dict[int, re.Match[str]]:
    """By position, the numbers that count verses. One that belongs to the text, such as a year, does not."""
    found = {position: match for position, text in enumerate(verses) if (match := _NUMBER.match(text))}
    # Numbers that count the same run of verses are all the same way ahead of their positions.
    leads = {position: int(match["digits"]) - position for position, match in found.items()}
    counts = Counter(leads.values())
    in_step = {position: match for position, match in found.items() if counts[leads[position]] > 1}
    is_regular = 2 * len(in_step) > len(found)
    if 2 * len(found) > len(verses) and (is_regular or all("\t" in one["space"] for one in found.values())):
        return found
    # Every fifth or tenth verse may be numbered, as in print.
    return in_step if is_regular and 20 * len(in_step) >= len(verses) else {}


def _fill(verse: Element, text: str) -> None:
    slot, position = Slot(verse, False), 0
    for mark in _MARKS.finditer(text):
        slot.set(text[position : mark.start()])
        if mark["leaf"]:
            element = add(verse, "pb", n=mark["leaf"])
        else:
            element = add(verse, "supplied" if mark[0][0] == "[" else "ex", mark[0][1:-1])
        slot, position = Slot(element, True), mark.end()
    slot.set(text[position:])
