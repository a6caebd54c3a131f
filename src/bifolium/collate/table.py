"""Some words of each witness as a table, in which the words that correspond share a column."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from bifolium.collate.lacunae import is_long
from bifolium.collate.model import MOVED_HERE, Kind, Variant, Witness, Word


class Cell(NamedTuple):
    words: list[Word]
    """Mostly one or none. `Word.token` is its position among the tokens of its version."""
    kind: Kind | None
    """How they differ from the base; None if they do not."""
    reason: str
    """Why they count as spelling, if they do."""


class WordTable:
    """`witnesses` has the base first."""

    def __init__(self, witnesses: Sequence[Witness]) -> None:
        self._witnesses = witnesses
        self._partners = [_partners(witness) for witness in witnesses]
        self._verdicts = [
            {place: one for one in _all_variants(witness) for place in range(*one.place[2:])}
            for witness in witnesses
        ]

    def lines(self, tokens: Sequence[Sequence[range]]) -> list[list[Cell]]:
        """For the given stretches of each witness's tokens, a line of cells. All lines are equally long."""
        places = [self._places(witness, own) for witness, own in zip(self._witnesses, tokens, strict=True)]
        in_base = set(places[0])
        lines: list[dict[tuple[int, int], list[int]]] = []
        for own, partners in zip(places, self._partners, strict=True):
            line = defaultdict(list)
            # A word without a partner gets a column after that of the word before it.
            column = (min(in_base, default=0) - 1, 0)
            for place in own:
                partner = partners.get(place, -1)
                column = (
                    (partner, 0)
                    if partner in in_base and partner >= column[0]
                    else (column[0], column[1] + 1)
                )
                line[column].append(place)
            lines.append(line)
        columns = sorted({column for line in lines for column in line})
        return [[self._cell(n, line.get(column, [])) for column in columns] for n, line in enumerate(lines)]

    def _cell(self, number: int, places: list[int]) -> Cell:
        variant = self._verdicts[number].get(places[0]) if places else None
        words = [self._witnesses[number].words[place] for place in places]
        return Cell(words, variant.kind if variant else None, variant.reason if variant else "")

    def _places(self, witness: Witness, stretches: Sequence[range]) -> list[int]:
        def place_of(token: int) -> int:
            return bisect_left(witness.words, token, key=lambda word: word.token)

        return [place for one in stretches for place in range(place_of(one.start), place_of(one.stop))]


def _all_variants(witness: Witness) -> list[Variant]:
    """Those of a long moved passage stand in for its move, which is no news of each word."""
    inner = [variant for passage in witness.displaced for variant in passage.variants]
    starts = {passage.place.own_start for passage in witness.moved if is_long(passage)}
    return [
        *(one for one in witness.variants if one.reason != MOVED_HERE or one.place.own_start not in starts),
        *inner,
    ]


def _partners(witness: Witness) -> dict[int, int]:
    """By position, the word of the base that each word stands for."""
    found = {}
    moved = [match for passage in witness.moved for match in passage.matches]
    replaced = [one.place for one in _all_variants(witness) if one.kind == "substitution"]
    for match in (*replaced, *witness.matches, *moved):
        for shift in range(match.own_length if match.length else 0):
            found[match.own_start + shift] = min(match.start + shift, match.stop - 1)
    return found
