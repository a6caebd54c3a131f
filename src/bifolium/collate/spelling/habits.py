"""What one scribe does throughout the text where the base spells otherwise.

This decides the type of a reading, so it is cautious, and knows the language. `stemma/habits.py` is bolder.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Indel

from bifolium.collate.letters import differing_letters
from bifolium.collate.model import Word
from bifolium.collate.spelling.rules import Rules

_FEWEST_WORDS = 4
"""A change of letters is a habit if so many different words have it..."""
_SHARE = 0.04
"""...and this share of the words that could. In an ending, which carries sense, it takes more."""
_SHARE_IN_ENDING = 0.3
_SHARE_OF_RULE = 0.005
_FEWEST_TIMES = 3
_ALIKE = 0.6


class Change(NamedTuple):
    """Letters of the base and the scribe's letters for them. `$` is the end of the word."""

    old: str
    new: str


@lru_cache(maxsize=2**14)
def changes_between(one: str, other: str) -> list[Change]:
    """Letters that are only added or dropped are given with the letter before them."""
    one, other = f"^{one}", f"^{other}"
    found = []
    for old, new in differing_letters(one, other):
        context = int(not one[old] or not other[new])
        end = "$" * (old.stop == len(one))
        found.append(
            Change(one[old.start - context : old.stop] + end, other[new.start - context : new.stop] + end)
        )
    return found


class Habits:
    def __init__(self, pairs: Iterable[tuple[Word, Word]], rules: Rules) -> None:
        """`pairs` has each word of the base with the scribe's word for it."""
        self._rules = rules
        self._keys: Counter[tuple[str, str]] = Counter()
        self._by_rule: Counter[str] = Counter()
        forms: Counter[tuple[str, str]] = Counter()
        lemmas: Counter[bool] = Counter()
        for word, own in pairs:
            forms[word.form, own.form] += 1
            if word.lemma and own.lemma and word.form == own.form:
                lemmas[word.lemma == own.lemma] += 1
        self.shares_lemmas = lemmas[False] <= lemmas[True] / 4
        """Whether the two files were lemmatised by the same conventions."""
        for (form, own_form), count in forms.items():
            self._keys[rules.key(form), rules.key(own_form)] += count
            one, other = rules.fold(form), rules.fold(own_form)
            if (
                one != other
                and (rule := rules.rule_for(one, other))
                and not rules.may_be_two_forms(one, other)
            ):
                self._by_rule[rule.name] += count
        self._total = forms.total()
        self._in_base: Counter[str] = Counter()
        self._words_with: dict[Change, Counter[str]] = defaultdict(Counter)
        for (key, own_key), count in self._keys.items():
            self._in_base[key] += count
            if key != own_key and len(changes := changes_between(key, own_key)) <= 2:
                for change in changes:
                    self._words_with[change][key] += count
        self._chances: dict[str, int] = {}

    def follows(self, rule: str) -> bool:
        """Whether the scribe often differs from the base by this rule where no ending is at stake."""
        return self._by_rule[rule] >= max(_FEWEST_WORDS + 1, _SHARE_OF_RULE * self._total)

    def has_written(self, key: str, own_key: str) -> bool:
        return (key, own_key) in self._keys

    def explain(self, key: str, own_key: str) -> bool:
        """Whether the scribe's word is his way of writing that of the base."""
        rules, times = self._rules, self._keys[key, own_key]
        is_free = rules.language.has_free_spelling
        if not is_free and rules.ending(key) != rules.ending(own_key):
            return False
        # If both texts use both words, and mostly agree on them, they are two words.
        are_two_words = min(self._keys[key, key], self._keys[own_key, own_key]) > times / 2
        if are_two_words:
            return False
        is_alike = Indel.normalized_similarity(key, own_key) >= (_ALIKE if is_free else 0.8)
        if (
            is_alike
            and times >= _FEWEST_TIMES
            and times > self._in_base[key] / 2
            and (is_free or not self._in_base[own_key])
        ):
            return True
        changes = changes_between(key, own_key)
        return len(changes) <= 1 + len(key) // 4 and all(map(self._is_habit, changes))

    def _is_habit(self, change: Change) -> bool:
        words = self._words_with.get(change, Counter())
        if len(words) < _FEWEST_WORDS:
            return False
        if change.old not in self._chances:
            self._chances[change.old] = sum(change.old in f"^{key}$" for key in self._in_base)
        return len(words) >= (_SHARE_IN_ENDING if "$" in change.old else _SHARE) * self._chances[change.old]
