"""Where a word stands, as a reader would cite it: division, verse, page, column and line."""

import re
from bisect import bisect_right
from collections.abc import Container, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from bifolium.corpus.citing.model import Unit
from bifolium.corpus.variables import is_in_text, token_after
from bifolium.tei.editing import parent_of
from bifolium.tei.elements import BREAKS, DIVISIONS, DOCUMENTS
from bifolium.tei.marks import LABEL
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.reading import plain_text
from bifolium.tei.text.tokens import Tokens

_ENGLISH = {
    "reference.verse": "v. {n}",
    "reference.page": "p. {n}",
    "reference.folio": "f. {n}",
    "reference.column": "col. {n}",
    "reference.line": "l. {n}",
}
_FOLIO = re.compile(r"\d+[rv][a-d]?")
_LONGEST_HEADING = 40


class Reference(NamedTuple):
    """A field is empty if the text does not mark it."""

    division: str = ""
    verse: str = ""
    page: str = ""
    column: str = ""
    line: str = ""
    identifier: str = ""
    """A declared reference that is an `xml:id`, which says little without the other fields."""

    def label(self, texts: Mapping[str, str] | None = None) -> str:
        """Such as "2.1, v. 14, f. 3r". `texts` are the interface texts, for the abbreviations."""
        leaf = "reference.folio" if self.page and _FOLIO.fullmatch(self.page) else "reference.page"
        keys, texts = ("reference.verse", leaf, "reference.column", "reference.line"), texts or _ENGLISH
        steps = [self.division] if self.division else []
        for key, number in zip(keys, self[1:5], strict=True):
            if number:
                steps.append(texts.get(key, _ENGLISH[key]).replace("{n}", number))
        words = ", ".join(steps)
        return f"{words} ({self.identifier})" if words and self.identifier else words or self.identifier

    def declared(self, unit: Unit) -> "Reference":
        """With the unit's reference in the place of what was inferred."""
        if unit.is_id:
            return self._replace(identifier=unit.reference)
        field = _FIELDS.get(str(unit.element.tag))
        # A bare number reads better with its abbreviation, as "v. 14".
        if field is not None and self[field] == unit.reference:
            return self._replace(division="") if field == _VERSE else self
        fields = [unit.reference, *self[1:]]
        if field is not None:
            fields[field] = ""
        return Reference(*fields)


class References:
    """The tokens from `starts[n]` to the next start have `references[n]`. The first start is 0."""

    def __init__(self, tokens: Tokens, unit_runs: Sequence[tuple[int, Unit | None]] = ()) -> None:
        changes = sorted([*_structure(tokens), *_breaks(tokens)], key=lambda change: change[0])
        self.starts, self.references = [0], [Reference()]
        current = list(Reference())
        for index, field, value in changes:
            if current[field] != value and index < len(tokens):
                current[field] = value
                if index == self.starts[-1]:
                    self.references[-1] = Reference(*current)
                else:
                    self.starts.append(index)
                    self.references.append(Reference(*current))
        if unit_runs:
            self._declare(dict(unit_runs), len(tokens))

    def _declare(self, units: Mapping[int, Unit | None], stop: int) -> None:
        starts = sorted({*self.starts, *(start for start in units if start < stop)})
        unit, references = None, []
        for start in starts:
            unit = units.get(start, unit)
            references.append(self.at(start).declared(unit) if unit else self.at(start))
        self.starts, self.references = starts, references

    def at(self, index: int) -> Reference:
        return self.references[bisect_right(self.starts, index) - 1]

    def within(self, tokens: range) -> list[tuple[int, Reference]]:
        """Each reference of a stretch of tokens, with the first token of the stretch that has it."""
        first, stop = bisect_right(self.starts, tokens.start) - 1, bisect_right(self.starts, tokens.stop - 1)
        return [(max(self.starts[n], tokens.start), self.references[n]) for n in range(first, stop)]


def quotation(tokens: Tokens, stretches: Sequence[range], most: int = 10) -> str:
    """The first tokens of a passage, as they are spaced in the text; an ellipsis marks what is left out."""
    pieces = []
    for stretch in stretches:
        shown = stretch[:most]
        if shown:
            pieces.append(tokens.reading.text[tokens.starts[shown[0]] : tokens.ends[shown[-1]]])
        if len(shown) < len(stretch):
            pieces.append("")
            break
        most -= len(shown)
    return " ".join(" … ".join(pieces).split())


_Change = tuple[int, int, str]
"""From this token on, this field of the reference has this value."""

_DIVISION, _VERSE, _PAGE, _COLUMN, _LINE = range(5)
_FIELDS = {tei("l"): _VERSE, tei("pb"): _PAGE, tei("cb"): _COLUMN, tei("lb"): _LINE}


def _structure(tokens: Tokens) -> list[_Change]:
    spans = tokens.reading.spans
    paths: dict[Element, list[str]] = {}
    opening: list[_Change] = []
    closing: list[_Change] = []
    for element in tokens.reading.named(*DIVISIONS, *tags("l p ab seg s")):
        if not _is_cited(element, paths) or element not in spans or not (own := tokens.of(element)):
            continue
        if element.tag == tei("l"):
            opening.append((own.start, _VERSE, element.get(LABEL) or element.get("n", "")))
            closing.append((own.stop, _VERSE, ""))
        else:
            outer = next((paths[node] for node in element.iterancestors() if node in paths), [])
            # One long heading is enough to find the place.
            short = [step for step in outer if len(step) <= _LONGEST_HEADING // 2]
            paths[element] = [*short, name] if (name := _name_of(element)) else outer
            opening.append((own.start, _DIVISION, _joined(paths[element])))
            closing.append((own.stop, _DIVISION, _joined(outer)))
    # At one token, inner elements close before outer ones, and all close before any opens.
    return [*reversed(closing), *opening]


def _is_cited(element: Element, cited: Container[Element]) -> bool:
    """A paragraph is cited if it has a number, and so are its numbered sections."""
    if element.tag not in tags("p ab seg s"):
        return True
    parent = parent_of(element)
    is_in_paragraph = parent in cited and parent.tag in tags("p ab")
    return 0 < len(element.get("n", "")) <= 8 and (element.tag in tags("p ab") or is_in_paragraph)


def _name_of(division: Element) -> str:
    number = division.get("n", "").strip()
    if number and not number.startswith("urn:") and len(number) <= _LONGEST_HEADING:
        return number
    heading = plain_text(division.find(tei("head"))).rstrip(".:")
    return heading if len(heading) <= _LONGEST_HEADING else heading[:_LONGEST_HEADING].rsplit(" ", 1)[0] + "…"


def _joined(path: list[str]) -> str:
    runs = groupby(path, lambda step: len(step) <= 5)
    return ", ".join(("." if is_short else ", ").join(steps) for is_short, steps in runs)


def _breaks(tokens: Tokens) -> list[_Change]:
    """A break without a number counts on from the last; lines and columns start again on each page."""
    changes: list[_Change] = []
    current = dict.fromkeys((_PAGE, _COLUMN, _LINE), "")
    fields = {tei("pb"): _PAGE, tei("cb"): _COLUMN, tei("lb"): _LINE}
    editions: dict[int, str] = {}
    page_start = 0
    for element in tokens.reading.named(*DOCUMENTS, *(BREAKS & fields.keys())):
        if not is_in_text(tokens, element):
            continue
        index, field = token_after(tokens, element), fields.get(str(element.tag))
        if field is None:
            current, editions, page_start = dict.fromkeys(current, ""), {}, index
            changes += [(index, inner, "") for inner in current]
            continue
        # Where the breaks of several editions are marked, the first one met gives the reference.
        edition = element.get("edRef") or element.get("ed", "")
        if editions.setdefault(field, edition) != edition:
            continue
        number = element.get("n", "").strip()
        if not number and field == _LINE and not current[_LINE]:
            if not current[_PAGE] and not current[_COLUMN]:
                continue
            # Some editions mark the ends of lines, so that the page's first line has no break.
            if index > page_start:
                changes.append((page_start, _LINE, "1"))
                current[_LINE] = "1"
        current[field] = number or _following(current[field], counts_from_one=field != _PAGE)
        if field != _LINE:
            page_start = index
            current |= dict.fromkeys(range(field + 1, _LINE + 1), "")
        changes += [(index, inner, current[inner]) for inner in range(field, _LINE + 1)]
    return changes


def _following(number: str, counts_from_one: bool) -> str:
    if number.isdecimal() and len(number) < 9:
        return str(int(number) + 1)
    return "1" if counts_from_one and not number else ""
