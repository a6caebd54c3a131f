"""Ranks rows by how much they need checking. The score orders them, and is no probability."""

from collections.abc import Container, Iterator, Sequence
from statistics import median
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

from bifolium.align.model import Row, WordPosition
from bifolium.align.texts.decisions import LinkedRow, segments_of
from bifolium.align.texts.rows import Words

_WEAK_LINK, _FEW_LINKS, _SUBSTITUTION = 0.5, 0.5, 0.4
_DOUBTFUL, _FACING_GAPS, _MOVED = 0.7, 0.5, 0.6

Reason = Literal["row", "few-links", "weak-link", "facing-gaps", "moved"]


class Doubt(NamedTuple):
    score: float
    """From 0 for the least sure to 1."""
    reason: Reason
    version: int
    """The cell to look at."""

    @property
    def is_doubtful(self) -> bool:
        return self.score < _DOUBTFUL


class Doubts:
    def __init__(self, rows: Sequence[LinkedRow], words: Words) -> None:
        self._words = words
        self._known: WeakKeyDictionary[LinkedRow, list[Doubt]] = WeakKeyDictionary()
        shares = [self._linked_shares(row) for row in rows]
        # A translation has fewer linked words than a copy, so each version is measured against itself.
        self._usual = [
            median([one[version] for one in shares if version in one] or [1.0]) or 1.0
            for version in range(len(words))
        ]

    def of(self, rows: Sequence[LinkedRow], hidden: Container[int] = ()) -> list[Doubt]:
        """The gravest doubt of each row, apart from those about the cells of `hidden` versions."""
        found = []
        moving: set[int] = set()
        for number, row in enumerate(rows):
            if (own := self._known.get(row)) is None:
                own = self._known[row] = sorted(self._own(row))
            doubt = next(one for one in own if one.reason == "row" or one.version not in hidden)
            neighbours = (*rows[max(number - 1, 0) : number], *rows[number + 1 : number + 2])
            if not _is_arranged(row) and any(_fill_each_other(row.row, one.row) for one in neighbours):
                doubt = min(doubt, Doubt(_FACING_GAPS, "facing-gaps", segments_of(row.row)[0][0]))
            # A moved passage is checked where it begins, and not in each of its rows.
            for version in row.row.moved - moving:
                if version not in hidden and not _is_arranged(row):
                    doubt = min(doubt, Doubt(_MOVED, "moved", version))
            moving = {version for version in moving if not row.row.cells[version]} | row.row.moved
            found.append(doubt)
        return found

    def _own(self, row: LinkedRow) -> Iterator[Doubt]:
        yield Doubt(row.row.confidence, "row", segments_of(row.row)[0][0])
        for version, share in self._linked_shares(row).items():
            yield Doubt(share / self._usual[version] * _DOUBTFUL / _FEW_LINKS, "few-links", version)
        for word, confidence in unsure_words(row).items():
            yield Doubt(confidence + _DOUBTFUL - _WEAK_LINK, "weak-link", word.version)

    def _linked_shares(self, row: LinkedRow) -> dict[int, float]:
        """For each cell that faces another, the share of its words that are surely linked or decided on."""
        if sum(map(bool, row.row.cells)) < 2:
            return {}
        weights: dict[WordPosition, float] = {}
        for link in row.links:
            # Words are also paired by their places alone, even in verses that have nothing in common.
            weight = link.confidence * (_SUBSTITUTION if link.kind == "substitution" else 1)
            for word in (link.a, link.b):
                weights[word] = max(weight, weights.get(word, 0))
        weights.update((word, 1) for pair in row.decisions.linked | row.decisions.unlinked for word in pair)
        return {
            version: sum(weight for word, weight in weights.items() if word.version == version) / count
            for version, cell in enumerate(row.row.cells)
            if (count := sum(len(self._words[version][segment]) for segment in cell))
        }


def unsure_words(row: LinkedRow) -> dict[WordPosition, float]:
    """The words all of whose links are weak, with the confidence of the best."""
    sure = {word for link in row.links if link.confidence >= _WEAK_LINK for word in (link.a, link.b)}
    links = sorted(row.links, key=lambda link: link.confidence)
    return {word: link.confidence for link in links for word in (link.a, link.b) if word not in sure}


def _is_arranged(row: LinkedRow) -> bool:
    return bool(row.decisions.arranged) and row.decisions.arranged.issuperset(segments_of(row.row))


def _fill_each_other(one: Row, other: Row) -> bool:
    return not any(a and b for a, b in zip(one.cells, other.cells, strict=True))
