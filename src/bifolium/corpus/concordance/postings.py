"""The inverted index of a stream: the slots of each form, in a grid of shards by folded spelling."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, count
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
    slots: list[int]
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
        self._slots: defaultdict[str, list[int]] = defaultdict(list)
        for forms, slots in ((stream.words, count()), (stream.sides.values, stream.sides.slots)):
            # This runs for every word of the edition, so the loop is left to the built-in functions.
            deque(map(list.append, map(self._slots.__getitem__, forms), slots), maxlen=0)
        self._slots |= {LEMMA + lemma: slots for lemma, slots in stream.lemmas.items()}
        self._has_lemmas = bool(stream.lemmas)
        for absent in _SIDES:
            self._slots.pop(absent, None)
        self.breaks, self.blanks = self._slots.pop(BREAK, []), self._slots.pop("", [])

    def context(self) -> list[int]:
        return sorted(chain.from_iterable(own for form, own in self._slots.items() if form[0] == CONTEXT))

    def grid(self, folding: Folding, most_columns: int) -> Grid:
        forms = list(self._slots)
        bare = _SIGN.sub("\n", "\n".join(["", *forms])).split("\n")[1:]
        keys = fold_all(bare, folding)
        initials = _initials(bare, keys)
        order = sorted(range(len(forms)), key=keys.__getitem__)
        keys, forms = list(map(keys.__getitem__, order)), list(map(forms.__getitem__, order))
        weights = list(map(_FORM_WEIGHT.__add__, map(len, map(self._slots.__getitem__, forms))))
        columns, column_of = _columns(list(map(_ENDING, keys)), weights, most_columns)
        width = len(columns) * (2 if self._has_lemmas else 1)
        rows: list[str] = []
        shards: list[Shard] = []
        for start, stop in cuts(keys, list(accumulate(weights)), _SHARD_SLOTS * width):
            cells: list[list[str]] = [[] for _ in range(width)]
            for form, column in zip(forms[start:stop], column_of[start:stop], strict=True):
                cells[column + len(columns) if form[0] == LEMMA else column].append(form)
            rows.append(keys[start])
            shards += map(self._shard, cells)
        return Grid(rows, columns, shards, initials)

    def _shard(self, forms: list[str]) -> Shard:
        slots = list(map(self._slots.__getitem__, forms))
        return Shard(forms, list(map(len, slots)), list(chain.from_iterable(slots)))


def _columns(endings: list[str], weights: list[int], most: int) -> tuple[list[str], list[int]]:
    """The first ending of each of some columns of about equal weight, and the column of each form."""
    if most == 1:
        return [""], [0] * len(endings)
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
    first = itemgetter(slice(1))
    found: defaultdict[str, set[str]] = defaultdict(set)
    for letter, key in set(zip(map(first, forms), map(first, keys), strict=True)):
        found[unicodedata.normalize("NFKD", letter).lower()[:1]].add(key)
    return {
        letter: "".join(sorted(own)) for letter, own in sorted(found.items()) if letter.strip() and any(own)
    }
