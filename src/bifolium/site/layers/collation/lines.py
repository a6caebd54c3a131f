"""The line of one witness in a block of aligned words."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple
from urllib.parse import quote

from bifolium.site.layers.collation.entries import Entries
from bifolium.site.layers.collation.records import LACUNA, JudgedWitness
from bifolium.site.layers.collation.rows import parallel_rows
from bifolium.site.layers.collation.score import Column, Word
from bifolium.site.layers.parallel.records import WitnessCell, WitnessRows
from bifolium.site.layers.variant_filter.kinds import SPELLING

_QUOTED_WORDS = 3
# The state of a gap where the witness writes as one word what the base divides.
_JOINED = "joined"
# Letters beyond ASCII may stand in an `href` as they are, which takes a third of the bytes.
_TO_ESCAPE = re.compile(r"[^\w\u0300-\u036f]")
_OF_WORDS = {SPELLING: "spelling", "transposition": "moved", "addition": "added"}


class Cell(NamedTuple):
    form: str
    state: str
    """Empty, or for a word "spelling", "substance", "moved", "added" or "unlike" (most of the others).

    A gap may be "omitted", "elsewhere", "lacuna" or "absent".
    """
    entry: str
    columns: int = 1

    @property
    def is_of_substance(self) -> bool:
        return self.state in ("substance", "moved", "added", "omitted", "elsewhere")


class Line(NamedTuple):
    witness: int
    cells: list[Cell]
    href: str
    image: str

    @property
    def is_absent(self) -> bool:
        return all(cell.state == "absent" for cell in self.cells)

    @property
    def differs(self) -> bool:
        """From the base, in substance. A witness that is not extant does not."""
        return any(cell.is_of_substance or (cell.entry and cell.state != "spelling") for cell in self.cells)


class LineMaker:
    def __init__(self, number: int, witness: WitnessRows, judged: JudgedWitness, entries: Entries) -> None:
        self._number, self._witness, self._judged, self._entries = number, witness, judged, entries
        self._rows = parallel_rows(witness)

    def line(self, columns: Sequence[Column], base_words: Sequence[tuple[int, int]]) -> Line:
        """`base_words` has for each column the base's word in it twice, or else the two around it."""
        cells = list(_merged_gaps(_widened_words(list(map(self._cell, columns, base_words)))))
        first = next((one.words[self._number].position for one in columns if self._number in one.words), None)
        if first is None:
            is_blank = len(cells) == 1 and not cells[0].state
            return Line(self._number, [cells[0]._replace(state="absent")] if is_blank else cells, "", "")
        own = self._witness.cells[self._rows[first]]
        return Line(self._number, cells, self._href(own, first), self._witness.images.at(first))

    def _cell(self, column: Column, base_words: tuple[int, int]) -> Cell:
        if word := column.words.get(self._number):
            return self._word(column, word)
        before, after = map(self._judged.lacking.get, base_words)
        if before and after and before.kind == after.kind == LACUNA:
            return Cell("", LACUNA, "")
        if column.commonest is not None:
            return Cell("", "" if self._number else "absent", "")
        if 0 in column.words and before and before.kind == SPELLING:
            return Cell("", _JOINED, "")
        if 0 not in column.words or not before or before.kind == "substitution":
            return Cell("", "", "")
        entry = self._entries.reporting(self._judged.id, before, base_words[0])
        return Cell("", "elsewhere" if before.kind == "transposition" else "omitted", entry)

    def _word(self, column: Column, word: Word) -> Cell:
        verdict, base = self._judged.words.get(word.position), column.words.get(0)
        if verdict is None or (verdict.kind == SPELLING and base and base.form == word.form):
            return Cell(word.form, "", "")
        entry = self._entries.reporting(self._judged.id, verdict)
        if column.commonest is not None and verdict.kind != "transposition":
            is_usual = word.form.casefold() == column.commonest.casefold()
            return Cell(word.form, "" if is_usual else "unlike", entry)
        return Cell(word.form, _OF_WORDS.get(verdict.kind, "substance"), entry)

    def _href(self, cell: WitnessCell, word: int) -> str:
        """Inside a paragraph it quotes the first words, which the page then finds as it does a search hit."""
        if cell.opens_block and word == cell.words[0]:
            return cell.href
        forms = self._witness.forms[word : word + _QUOTED_WORDS]
        quoted = "+".join(_TO_ESCAPE.sub(lambda sign: quote(sign[0], safe=""), form) for form in forms)
        page, mark, anchor = cell.href.partition("#")
        starts = self._witness.page_starts
        # A long paragraph runs over several pages.
        if (count := bisect_right(starts, word, key=lambda start: start[0])) and starts[count - 1][1] != page:
            return f"{starts[count - 1][1]}?hit={quoted}"
        return f"{page}?hit={quoted}{mark}{anchor}"


def _widened_words(cells: list[Cell]) -> list[Cell]:
    """A word that joins several of the base's stands under them all."""
    widened: list[Cell] = []
    for cell in cells:
        last = widened[-1] if widened else None
        if last and {last.state, cell.state} in ({"spelling", _JOINED}, {_JOINED}):
            widened[-1] = (last if last.form else cell)._replace(columns=last.columns + cell.columns)
        else:
            widened.append(cell)
    return [cell._replace(state="") if cell.state == _JOINED else cell for cell in widened]


def _merged_gaps(cells: list[Cell]) -> Iterator[Cell]:
    """Empty cells of one kind become one. An omission runs on over the words that only others add."""
    last = None
    for position, cell in enumerate(cells):
        if cell.form:
            last = None
        elif cell.state:
            if last is not None and cells[last].state == cell.state:
                cells[last:position] = [
                    cells[last]._replace(columns=one.columns) for one in cells[last:position]
                ]
            last = position
    for state, group in groupby(cells, lambda cell: None if cell.form else cell.state):
        run = list(group)
        yield from run if state is None else [run[0]._replace(columns=sum(cell.columns for cell in run))]
