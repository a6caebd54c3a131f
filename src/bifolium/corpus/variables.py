"""Milestone variables (Daoust and Marcoux 2006): a value holds until the next milestone of its unit."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Container, Mapping, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.marks import DATA_FACE, is_aside
from bifolium.tei.names import XML_ID, Element, tei
from bifolium.tei.text.tokens import Tokens

_SECTION_NAMES = re.compile(
    r"(?:lines?|pages?|pg|col|column|colonne|folio|leaf|sheet|gathering|quire|signature|section|sec|para|"
    r"paragraph|paragraphe|chapter|chap|chapitre|kapitel|book|livre|buch|volume|vol|tome|band|verse|vers|"
    r"stanza|strophe|laisse|canto|poem|card|act|scene|letter|preface|introduction|frontmatter|novel|"
    r"ligne|seite|zeile|spalte|abschnitt|vue|sentence|fragment|stephanus|bekker|number|part)$",
    re.IGNORECASE,
)
_MEASURE_NAMES = re.compile(
    r"(?:^|[\W_])(?:year|month|week|day|date|decade|century|period|age|âge|an|ann[ée]e|mois|semaine|jour|"
    r"quinzaine|p[ée]riode|jahr|monat|woche|tag|datum|alter|año|anno)$",
    re.IGNORECASE,
)
_ROMAN = re.compile(r"m{0,4}(?:cm|cd|d?c{0,3})(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})\.?", re.IGNORECASE)
_FEWEST_IN_A_COUNT = 6


class VariableRun(NamedTuple):
    """The tokens from `start` up to `stop`, to which one milestone gives its value."""

    start: int
    stop: int
    value: str
    element: Element


def variable_runs(tokens: Tokens) -> dict[str, list[VariableRun]]:
    """The runs of each unit, in order and never empty.

    A run also ends with its document, at its `spanTo`, and at a milestone of its unit that has no value.
    """
    found: dict[str, list[Element]] = {}
    for milestone in tokens.reading.named(tei("milestone")):
        # The faces of an inscribed object are marked in the text, like pages.
        if milestone.get(DATA_FACE) is not None:
            continue
        if (unit := tidied(milestone.get("unit", ""))) and is_in_text(tokens, milestone):
            found.setdefault(unit, []).append(milestone)
    anchors = _span_ends(tokens, [milestone for own in found.values() for milestone in own])
    runs: dict[str, list[VariableRun]] = {}
    for unit, milestones in found.items():
        starts = [token_after(tokens, milestone) for milestone in milestones]
        for milestone, start, following in zip(milestones, starts, [*starts[1:], len(tokens)], strict=True):
            anchor = anchors.get(milestone.get("spanTo", ""), following)
            stop = min(following, anchor, document_end(tokens, milestone))
            value = "" if milestone.get("type") == "end" else tidied(milestone.get("n", ""))
            if value and start < stop:
                runs.setdefault(unit, []).append(VariableRun(start, stop, value, milestone))
    return runs


def value_at(runs: Sequence[VariableRun], index: int) -> str:
    """The value that one unit has at a token; empty if it has none there."""
    position = bisect_right(runs, index, key=attrgetter("start")) - 1
    return runs[position].value if position >= 0 and index < runs[position].stop else ""


def select_variables(
    runs: Mapping[str, Sequence[VariableRun]], variables: Container[str] = (), numbering: Container[str] = ()
) -> list[str]:
    """The units that are variables rather than numbering. The configuration's two lists decide first."""
    return [
        unit
        for unit, own in runs.items()
        if is_variable(unit, [run.value for run in own], variables, numbering)
    ]


def is_variable(
    unit: str, values: Sequence[str], variables: Container[str], numbering: Container[str]
) -> bool:
    """`values` are those of the unit's milestones, in the order of the text."""
    if unit in variables or unit in numbering:
        return unit in variables
    numbers = [value for value in values if _looks_like_a_number(value)]
    if 5 * len(numbers) < 4 * len(values) or _MEASURE_NAMES.search(unit):
        return True
    section = _SECTION_NAMES.search(unit)
    if section and (section[0].istitle() or not unit[: section.start()][-1:].isalpha()):
        return False
    # Codes, such as 1 and 2 for two speakers, recur; a numbering mostly increases.
    steps = sum(_comes_before(*pair) for pair in pairwise(numbers))
    # "loebline" may be a kind of line, but "discipline" is none.
    fewest = _FEWEST_IN_A_COUNT // 2 if section else _FEWEST_IN_A_COUNT
    return len(set(numbers)) < fewest or 10 * steps < 7 * (len(numbers) - 1)


def token_after(tokens: Tokens, element: Element) -> int:
    """The first token that begins at or after the element: a word broken by it belongs to what precedes."""
    return bisect_left(tokens.starts, tokens.reading.span(element)[0])


def document_end(tokens: Tokens, element: Element) -> int:
    """The token after the last of the element's document, which may be one member of a corpus."""
    document = next(element.iterancestors(*DOCUMENTS), None)
    return tokens.of(document).stop if document in tokens.reading.spans else len(tokens)


def is_in_text(tokens: Tokens, element: Element) -> bool:
    """A milestone counts in a deleted passage, but not in a note, a variant reading or the header."""
    return element in tokens.reading.spans or not any(map(is_aside, element.iterancestors()))


def _span_ends(tokens: Tokens, milestones: Sequence[Element]) -> dict[str, int]:
    wanted = {milestone.get("spanTo") for milestone in milestones} - {None}
    return {
        pointer: bisect_left(tokens.starts, tokens.reading.span(element)[1])
        for element in (tokens.reading.root.iter() if wanted else ())
        if (pointer := f"#{element.get(XML_ID)}") in wanted
    }


def tidied(text: str) -> str:
    """Normalise the white space and the Unicode form of a name or a value, for comparison."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _looks_like_a_number(value: str) -> bool:
    return any(map(str.isdecimal, value)) or bool(_ROMAN.fullmatch(value))


def _comes_before(first: str, second: str) -> bool:
    one, other = ([int(digits) for digits in re.findall(r"\d{1,9}", value)] for value in (first, second))
    return (one, first) < (other, second) if one and other else first != second
