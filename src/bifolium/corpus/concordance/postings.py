"""The inverted index of a stream: the slots of each form, in a grid of shards by folded spelling."""

import re
import unicodedata
from array import array
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain
from operator import itemgetter
from typing import NamedTuple

from bifolium._spelling import Folding
from bifolium.corpus.concordance.stream import (
    BREAK,
    CONTEXT,
    DIPLOMATIC,
    FACSIMILE,
    LEMMA,
    UNSHOWN,
    Stream,
)

_SIDES = (DIPLOMATIC, FACSIMILE, UNSHOWN)
_SIGN = re.compile(f"\n[{re.escape(LEMMA + CONTEXT + ''.join(_SIDES))}]")
# A slot takes about two bytes, and a form as much as three slots: some 10 kB a shard.
_SHARD_SLOTS = 5_000
_FORM_WEIGHT = 3
_ENDING = itemgetter(slice(None, -3, -1))
"""The last two letters, backwards."""


class Shard(NamedTuple):
    forms: list[str]
    counts: list[int]
    slots: "array[int]"
    """Those of one form after those of the other."""


class Grid(NamedTuple):
    """A word lies in one shard, the words with one beginning in a row, those with one ending in a column."""

    rows: list[str]
    """The first key of each."""
    columns: list[str]
    """The first ending of each, backwards. If there are lemmas, they have as many columns again."""
    shards: list[Shard]
    """Row by row."""
    initials: dict[str, str]
    """For each letter that begins a form, those that begin its keys."""


class Postings:
    def __init__(self, stream: Stream) -> None:
        # Arrays are joined by copying their memory, while lists would keep an object for each slot.
        slots_of: defaultdict[str, array[int]] = defaultdict(array("I").__copy__)
        for slot, word in enumerate(stream.words):
            slots_of[word].append(slot)
        for slot, word in zip(stream.sides.slots, stream.sides.values, strict=True):
            slots_of[word].append(slot)
        for lemma, slots in stream.lemmas.items():
            slots_of[LEMMA + lemma].fromlist(slots)
        for absent in _SIDES:
            slots_of.pop(absent, None)
        self.breaks, self.blanks = list(slots_of.pop(BREAK, ())), list(slots_of.pop("", ()))
        self._forms, self._slots = list(slots_of), list(slots_of.values())
        self._lines = "\n".join(["", *self._forms])
        self._has_lemmas = bool(stream.lemmas)

    def context(self) -> list[int]:
        if "\n" + CONTEXT not in self._lines:
            return []
        pairs = zip(self._forms, self._slots, strict=True)
        return sorted(chain.from_iterable(slots for form, slots in pairs if form[0] == CONTEXT))

    def grid(self, folding: Folding, most_columns: int) -> Grid:
        bare = _SIGN.sub("\n", self._lines).split("\n")[1:]
        keys = fold_all(bare, folding)
        weights = [len(slots) + _FORM_WEIGHT for slots in self._slots]
        columns, column_of = _columns(keys, weights, most_columns)
        width = len(columns)
        if self._has_lemmas:
            pairs = zip(self._forms, column_of, strict=True)
            column_of = [column + width if form[0] == LEMMA else column for form, column in pairs]
            width *= 2
        order = sorted(range(len(keys)), key=keys.__getitem__)
        sorted_keys, totals = [keys[one] for one in order], list(accumulate([weights[one] for one in order]))
        rows: list[str] = []
        shards: list[Shard] = []
        for start, stop in cuts(sorted_keys, totals, _SHARD_SLOTS * width):
            cells: list[list[int]] = [[] for _ in range(width)]
            for one in order[start:stop]:
                cells[column_of[one]].append(one)
            rows.append(sorted_keys[start])
            shards += map(self._shard, cells)
        return Grid(rows, columns, shards, _initials(bare, keys))

    def _shard(self, positions: list[int]) -> Shard:
        forms, slots = [self._forms[one] for one in positions], [self._slots[one] for one in positions]
        return Shard(forms, list(map(len, slots)), array("I", b"".join(slots)))


def _columns(keys: list[str], weights: list[int], most: int) -> tuple[list[str], list[int]]:
    """The first ending of each of some columns of about equal weight, and the column of each form."""
    if most == 1:
        return [""], [0] * len(keys)
    endings = list(map(_ENDING, keys))
    by_ending: Counter[str] = Counter()
    for ending, weight in zip(endings, weights, strict=True):
        by_ending[ending] += weight
    firsts, column_of, passed, share = [""], {}, 0, by_ending.total() / most
    for ending, weight in sorted(by_ending.items()):
        if passed and passed + weight / 2 > share * len(firsts):
            firsts.append(ending)
        column_of[ending] = len(firsts) - 1
        passed += weight
    return firsts, list(map(column_of.__getitem__, endings))


def fold_all(words: Sequence[str], folding: Folding) -> list[str]:
    """Folding one long text is many times quicker than folding its words one by one."""
    keys = folding.fold("\n".join(words)).split("\n")
    return keys if len(keys) == len(words) else [folding.fold(word) for word in words]


def cuts(keys: Sequence[str], totals: Sequence[int], most: int) -> Iterator[tuple[int, int]]:
    """Divides sorted keys by their running `totals`. Equal keys stay together, alone if they are too many."""
    start = 0
    while start < len(keys):
        stop = bisect_right(totals, (totals[start - 1] if start else 0) + most)
        if stop < len(keys):
            stop = max(bisect_left(keys, keys[stop]), bisect_right(keys, keys[start]))
        yield start, stop
        start = stop


def _initials(forms: Sequence[str], keys: Sequence[str]) -> dict[str, str]:
    found: defaultdict[str, set[str]] = defaultdict(set)
    for letter, key in {(form[:1], key[:1]) for form, key in zip(forms, keys, strict=True)}:
        found[unicodedata.normalize("NFKD", letter).lower()[:1]].add(key)
    return {
        letter: "".join(sorted(own)) for letter, own in sorted(found.items()) if letter.strip() and any(own)
    }
