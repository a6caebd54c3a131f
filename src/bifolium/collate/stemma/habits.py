"""Finds the substitutions that scribes make by habit, which the collation took for substance.

A change of substance happens once, and is inherited. A habit recurs through the text. A substitution
that recurs is taken for a habit if one witness makes it at a good share of the places where it could,
or if the witnesses that it joins are not those that the other variants join.

Unlike `spelling/habits.py`, this needs only an apparatus, and weighs the witnesses against each other.
It may take a true variant for a habit: that costs the tree some evidence, and changes no reading.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import regex
from rapidfuzz.distance import Levenshtein

from bifolium._spelling import Folding
from bifolium.collate.letters import differing_letters
from bifolium.collate.stemma.matrix import Matrix, Unit

MOST_LETTERS, _LONGEST_READING = 4, 200
_LEAST_PLACES, _LEAST_SHARE = 4, 0.08
_LEAST_WORDS, _LEAST_WORD_SHARE = 2, 0.5
_LEAST_CONFLICTS = 3
_WORD = regex.compile(r"[\p{L}\p{M}\p{N}&⁊'’ʼ]+")
_fold = lru_cache(100_000)(Folding().fold)

Split = tuple[int, int]
"""The witnesses of two readings, each as a set of bits."""


class Substitution(NamedTuple):
    """A space in `before` or `after` is the edge of the word."""

    before: str
    old: str
    new: str
    after: str


@lru_cache(50_000)
def comparable(words: str) -> str:
    return " " + " ".join(filter(None, map(_fold, _WORD.findall(words)))) + " "


def find_habits(matrix: Matrix) -> Iterator[Substitution]:
    splits: defaultdict[Substitution, list[Split]] = defaultdict(list)
    found = [_substitutions_in(unit) for unit in matrix.units]
    for unit, own in zip(matrix.units, found, strict=True):
        with_lemma = _bits(unit.groups()[0]) if unit.readings[0] == unit.lemma else 0
        for substitution, witnesses in own.items():
            splits[substitution].append((witnesses, with_lemma & ~witnesses))
    recurring = {one for one, places in splits.items() if len(places) >= _LEAST_CONFLICTS}
    firm = _FirmEvidence(
        [unit for unit, own in zip(matrix.units, found, strict=True) if recurring.isdisjoint(own)]
    )
    text = _Opportunities(comparable(matrix.base_text))
    for substitution, places in sorted(splits.items()):
        is_word = substitution.before == substitution.after == " "
        if len(places) < (_LEAST_WORDS if is_word else _LEAST_CONFLICTS):
            continue
        most = max(sum(made >> witness & 1 for made, _ in places) for witness in range(len(matrix.ids)))
        share = most / max(most, text.count(substitution))
        shared = [split for split in places if min(map(int.bit_count, split)) > 1]
        conflicts = sum(map(firm.contradicts, shared))
        if (
            (most >= _LEAST_PLACES and share >= _LEAST_SHARE)
            or (is_word and most >= _LEAST_WORDS and share >= _LEAST_WORD_SHARE)
            or (conflicts >= _LEAST_CONFLICTS and 2 * conflicts >= len(shared))
        ):
            yield substitution


class _Opportunities:
    """Counts the places in the text where a substitution could be made, in one pass for each length."""

    def __init__(self, text: str) -> None:
        self._words = Counter(f" {word} " for word in text.split())
        self._pieces: dict[int, Counter[str]] = {}

    def count(self, substitution: Substitution) -> int:
        letters = substitution.before + substitution.old + substitution.after
        if (length := len(letters)) not in self._pieces:
            self._pieces[length] = Counter()
            for word, count in self._words.items():
                for start in range(len(word) - length + 1):
                    self._pieces[length][word[start : start + length]] += count
        return self._pieces[length][letters]


class _FirmEvidence:
    """The groups that are joined by variants which do not recur."""

    def __init__(self, units: Sequence[Unit]) -> None:
        self._splits: Counter[Split] = Counter()
        self._verdicts: dict[Split, bool] = {}
        for unit in units:
            self._splits.update(combinations([_bits(group) for group in unit.groups() if len(group) > 1], 2))

    def contradicts(self, split: Split) -> bool:
        """No tree fits two variants if all four pairings of their readings occur. One such may be chance."""
        if split not in self._verdicts:
            one, other = split
            against = sum(
                count
                for (first, second), count in self._splits.items()
                if one & first and one & second and other & first and other & second
            )
            self._verdicts[split] = against > 1
        return self._verdicts[split]


def _bits(witnesses: Sequence[int]) -> int:
    return sum(1 << witness for witness in witnesses)


def _substitutions_in(unit: Unit) -> dict[Substitution, int]:
    """With the witnesses that make each. Those that are known for spellings count too."""
    respelt = _bits([witness for _, witnesses in unit.spellings for witness in witnesses])
    forms = [
        (words, _bits(group) & ~respelt) for words, group in zip(unit.readings, unit.groups(), strict=True)
    ]
    forms += [(words, _bits(witnesses)) for words, witnesses in unit.spellings]
    found: defaultdict[Substitution, int] = defaultdict(int)
    for words, witnesses in forms:
        if witnesses and words != unit.lemma and len(words) < _LONGEST_READING:
            for substitution in _substitutions(unit.lemma, words):
                found[substitution] |= witnesses
    return found


@lru_cache(10_000)
def _substitutions(lemma: str, reading: str) -> tuple[Substitution, ...]:
    old_words, new_words = comparable(lemma).split(), comparable(reading).split()
    if len(old_words) != len(new_words) or sorted(old_words) == sorted(new_words):
        return ()
    found = []
    for old, new in zip(old_words, new_words, strict=True):
        if old != new:
            found.append(Substitution(" ", old, new, " "))
            found += _of_letters(f" {old} ", f" {new} ")
    return tuple(found)


def _of_letters(old: str, new: str) -> Iterator[Substitution]:
    """Each difference between two like words, alone and with the letter before it, after it, or both."""
    if Levenshtein.normalized_similarity(old, new) < 0.5:
        return
    for place, other_place in differing_letters(old, new):
        letters, others = old[place], new[other_place]
        if max(len(letters), len(others)) <= MOST_LETTERS:
            for before in ("", old[place.start - 1 : place.start]):
                for after in ("", old[place.stop : place.stop + 1]):
                    if (before + letters + after).strip():
                        yield Substitution(before, letters, others, after)
