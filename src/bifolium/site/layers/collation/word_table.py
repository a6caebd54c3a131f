"""The rows of a parallel set as blocks of aligned words."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from bifolium.site.layers.collation.entries import Entries
from bifolium.site.layers.collation.lines import Line, LineMaker
from bifolium.site.layers.collation.records import JudgedWitness
from bifolium.site.layers.collation.rows import parallel_rows, words_by_row
from bifolium.site.layers.collation.score import Column, Word, cut_into_blocks, find_commonest, set_in_columns
from bifolium.site.layers.parallel.records import WitnessRows


class Block(NamedTuple):
    row: int
    number: int
    """Within its row, from 1."""
    lines: list[Line]
    has_base: bool
    first_word: int
    """The word of the base with which it begins, or else the one before it."""
    anchors: Mapping[tuple[int, int], str]
    """By line and cell: the entry that leads there."""

    @property
    def has_unlike(self) -> bool:
        return any(cell.state == "unlike" for line in self.lines for cell in line.cells)

    @property
    def id(self) -> str:
        """The first has the id of the row in the parallel text."""
        return f"r{self.row + 1}" + (f"-{self.number}" if self.number > 1 else "")


class WordTable:
    def __init__(
        self,
        witnesses: Sequence[WitnessRows],
        judged: Sequence[JudgedWitness],
        entries: Entries,
        fold: Callable[[str], str],
    ) -> None:
        """The base comes first."""
        self._witnesses, self._judged, self._fold = witnesses, judged, cache(fold)
        self._makers = [
            LineMaker(number, witness, judged[number], entries) for number, witness in enumerate(witnesses)
        ]
        base_rows = {judged[0].anchors[word]: row for word, row in parallel_rows(witnesses[0]).items()}
        self._words_by_row = [words_by_row(*own, base_rows) for own in zip(witnesses, judged, strict=True)]
        self._word_count, self._last_word = len(entries.word_tokens), -1
        self._anchored: set[str] = set()

    def blocks(self, row: int) -> list[Block]:
        """Ask for the rows in their order. One that has no collated words has no block."""
        lines = [self._words(row, number) for number in range(len(self._witnesses))]
        columns = set_in_columns(lines, self._fold)
        find_commonest(columns)
        blocks = cut_into_blocks(columns)
        return [self._block(row, number, own) for number, own in enumerate(blocks, 1)]

    def _words(self, row: int, number: int) -> list[Word]:
        forms, judged = self._witnesses[number].forms, self._judged[number]
        words = []
        for word in self._words_by_row[number].get(row, ()):
            verdict = judged.words.get(word)
            added_before = verdict.start if verdict and verdict.kind == "addition" else None
            words.append(Word(word, forms[word], judged.anchors[word], added_before))
        return words

    def _block(self, row: int, number: int, columns: Sequence[Column]) -> Block:
        base_words = list(self._base_words(columns))
        lines = [maker.line(columns, base_words) for maker in self._makers]
        if lines[0].is_absent:
            lines = [line for line in lines if not (line.witness and line.is_absent)]
        anchors = {}
        for line in lines:
            for position, cell in enumerate(line.cells):
                if cell.entry and cell.entry not in self._anchored:
                    self._anchored.add(cell.entry)
                    anchors[line.witness, position] = cell.entry
        own = [column.anchor for column in columns if column.anchor is not None]
        return Block(row, number, lines, bool(own), own[0] if own else base_words[0][0], anchors)

    def _base_words(self, columns: Sequence[Column]) -> Iterator[tuple[int, int]]:
        for column in columns:
            if column.anchor is not None:
                self._last_word = column.anchor
                yield column.anchor, column.anchor
            else:
                yield max(self._last_word, 0), min(self._last_word + 1, self._word_count - 1)
