"""The inverted index of a stream: the slots of each form, in shards by folded spelling."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, count
from operator import add, itemgetter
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
    differences,
)

_SIDES = (DIPLOMATIC, FACSIMILE, UNSHOWN)
_SIGN = re.compile(f"\n[{re.escape(LEMMA + CONTEXT + ''.join(_SIDES))}]")
# A slot takes about four bytes, and a form as much as four slots: some 7 kB a shard.
_SHARD_SLOTS = 1_800
_FORM_WEIGHT = 4


class Shard(NamedTuple):
    first_key: str
    forms: list[str]
    counts: list[int]
    steps: list[int]
    """The slots of one form after those of the other, each as its distance from the slot before."""


class Postings:
    def __init__(self, stream: Stream) -> None:
        self._slots: defaultdict[str, list[int]] = defaultdict(list)
        for forms, slots in ((stream.words, count()), (stream.sides.values, stream.sides.slots)):
            # This runs for every word of the edition, so the loop is left to the built-in functions.
            deque(map(list.append, map(self._slots.__getitem__, forms), slots), maxlen=0)
        self._slots |= {LEMMA + lemma: slots for lemma, slots in stream.lemmas.items()}
        for absent in _SIDES:
            self._slots.pop(absent, None)
        self.breaks, self.blanks = self._slots.pop(BREAK, []), self._slots.pop("", [])

    def context(self) -> list[int]:
        return sorted(chain.from_iterable(own for form, own in self._slots.items() if form[0] == CONTEXT))

    def shards(self, folding: Folding) -> tuple[list[Shard], dict[str, str]]:
        """The shards in order, and for each letter that begins a form, those that begin its keys."""
        forms = list(self._slots)
        bare = _SIGN.sub("\n", "\n".join(["", *forms])).split("\n")[1:]
        keys = fold_all(bare, folding)
        initials = _initials(bare, keys)
        order = sorted(range(len(forms)), key=keys.__getitem__)
        keys, forms = list(map(keys.__getitem__, order)), list(map(forms.__getitem__, order))
        slots = list(map(self._slots.__getitem__, forms))
        counts = list(map(len, slots))
        weights = list(map(add, accumulate(counts), count(_FORM_WEIGHT, _FORM_WEIGHT)))
        shards = [
            Shard(keys[a], forms[a:b], counts[a:b], differences(list(chain.from_iterable(slots[a:b]))))
            for a, b in cuts(keys, weights, _SHARD_SLOTS)
        ]
        return shards, initials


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
