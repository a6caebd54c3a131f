"""Marks a file's milestones for the margin, and counts the words under each value."""

from collections import Counter
from itertools import compress

from msgspec import Struct

from bifolium.corpus.references import Reference, References, quotation
from bifolium.corpus.variables import VariableRun, select_variables, tidied, variable_runs
from bifolium.site.read.file_context import FileContext
from bifolium.tei.marks import DATA_CONTINUES, DATA_INSIDE, DATA_NUMBERING, DATA_VARIABLE
from bifolium.tei.text.reading import BOUNDARY
from bifolium.tei.text.tokens import Tokens

_LONGEST_NUMBER = 24


class ValueOccurrence(Struct, array_like=True):
    title: str
    """The title of its document, until the name is known."""
    href: str
    reference: Reference
    opening: str
    words: int


class Tally(Struct):
    """The word forms and the passages that one value covers."""

    forms: dict[str, int] = {}
    passages: list[ValueOccurrence] = []


class VariableFacts(Struct):
    tallies: dict[str, str] = {}
    """For each variable, the store's key for the `Tally` of each of its values."""
    votes: dict[str, int] = {}
    """The number of each unit's milestones; negative if in this file it looks like numbering."""
    pages: dict[str, dict[str, list[str]]] = {}
    """For each page that has marks in its margin, the values of each variable on it."""


def collect(file: FileContext) -> VariableFacts | None:
    runs = variable_runs(file.tokens)
    if not runs:
        return None
    config, facts = file.context.config, VariableFacts()
    variables = select_variables(runs, config.variables, config.numbering)
    references = file.references if variables else None
    pointed: set[int] = set()
    for unit, unit_runs in runs.items():
        if references is not None and unit in variables:
            facts.votes[unit] = len(unit_runs)
            facts.tallies[unit] = file.context.store(_tally(file, unit_runs, references))
            _mark_values(file, unit, unit_runs, facts, pointed)
        else:
            facts.votes[unit] = -len(unit_runs)
            _mark_numbers(file, unit, unit_runs, facts)
    return facts


def _mark_values(
    file: FileContext, unit: str, runs: list[VariableRun], facts: VariableFacts, pointed: set[int]
) -> None:
    """`pointed` holds the tokens that already have a mark before them, since variables share it."""
    for run in runs:
        run.element.set(DATA_VARIABLE, run.value)
        if run.start not in pointed and _is_inside_block(file.tokens, run.start):
            pointed.add(run.start)
            run.element.set(DATA_INSIDE, "")
        first_part = file.parts.part_of(run.element)
        for part in range(file.part_of_token(run.start), file.part_of_token(run.stop - 1) + 1):
            if part not in file.pages or not (tokens := file.tokens_in(part)):
                continue
            values = facts.pages.setdefault(file.pages[part][1].path, {}).setdefault(unit, [])
            if run.value not in values:
                values.append(run.value)
            if part > first_part:
                marks = file.word_marks.setdefault(tokens.start, {})
                marks[DATA_CONTINUES] = f"{marks.get(DATA_CONTINUES, '')}\n{unit}: {run.value}".lstrip()


def _is_inside_block(tokens: Tokens, index: int) -> bool:
    """Inside a verse or paragraph, the margin does not show at which word the value begins."""
    return index > 0 and BOUNDARY not in tokens.reading.text[tokens.ends[index - 1] : tokens.starts[index]]


def _mark_numbers(file: FileContext, unit: str, runs: list[VariableRun], facts: VariableFacts) -> None:
    for run in runs:
        if len(run.value) <= _LONGEST_NUMBER and (page := file.page_of(run.element)):
            label = run.value if run.value.startswith(unit) else f"{unit} {run.value}"
            run.element.set(DATA_NUMBERING, label)
            facts.pages.setdefault(page.path, {})


def _tally(file: FileContext, runs: list[VariableRun], references: References) -> dict[str, Tally]:
    tokens, tallies = file.tokens, dict[str, Tally]()
    written: dict[str, Counter[str]] = {}
    for run in runs:
        words = list(compress(tokens.forms[run.start : run.stop], tokens.is_word[run.start : run.stop]))
        written.setdefault(run.value, Counter()).update(words)
        tally = tallies.setdefault(run.value, Tally())
        if href := file.href_of(run.element, "milestone"):
            title = file.pages[file.parts.part_of(run.element)][0].metadata.title
            opening = quotation(tokens, [range(run.start, run.stop)])
            tally.passages.append(ValueOccurrence(title, href, references.at(run.start), opening, len(words)))
    for value, counts in written.items():
        forms = tallies[value].forms
        for spelling, count in counts.items():
            form = tidied(spelling.lower()).replace("’", "'")
            forms[form] = forms.get(form, 0) + count
    return tallies
