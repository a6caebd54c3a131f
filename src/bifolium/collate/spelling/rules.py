"""What the edition and the language say of two spellings, whoever wrote them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache

from rapidfuzz.distance import Indel

from bifolium._config_tables import CollationSettings
from bifolium._spelling import Folding
from bifolium.align.lexicon import Level, Lexicon, LexiconIndex
from bifolium.collate.model import Words
from bifolium.collate.spelling.language import Language, Rule
from bifolium.collate.spelling.rulings import Rulings

_HIATUS = re.compile("[aei] h?[aeiou]")
_ALIKE_IN_LEXICON = 0.25


@dataclass(frozen=True)
class CollateOptions:
    folding: Folding = field(default_factory=Folding)
    lexicon: Lexicon = field(default_factory=Lexicon)
    settings: CollationSettings = field(default_factory=CollationSettings)
    related: bool = False
    """Collate a witness even if it seems to be a different text."""


class Rules:
    def __init__(self, language: Language, options: CollateOptions) -> None:
        self.language = language
        self.fold: Callable[[str], str] = cache(options.folding.fold)
        self.stages: Callable[[str], tuple[str, ...]] = cache(self._stages)
        self.key: Callable[[str], str] = cache(self._key)
        self.expanded_key: Callable[[str], str] = cache(self._expanded_key)
        self._distinctions: Callable[[str], dict[int, list[int]]] = cache(self._find_distinctions)
        self._lexicon = LexiconIndex(options.lexicon, self.fold)
        self.rulings = Rulings(options.settings, self.fold)

    def _stages(self, folded: str) -> tuple[str, ...]:
        """The word after each rule."""
        found = []
        for rule in self.language.rules:
            folded = rule.apply(folded) or folded
            found.append(folded)
        return tuple(found)

    def _key(self, form: str) -> str:
        """What most spellings of a word share."""
        folded = self.fold(form) or form
        return self.stages(self.language.same.get(folded, folded))[-1]

    def _expanded_key(self, form: str) -> str:
        """The key, or for a usual abbreviation that of its full form."""
        return self.key(min(self.language.abbreviations.get(self.fold(form), [form])))

    def letters(self, words: Words) -> str:
        """Folded, and without spaces."""
        return "".join([self.fold(word.form) for word in words])

    def are_one_divided_otherwise(self, base: Words, own: Words) -> bool:
        first, second = (self._joined_keys([word.form for word in words]) for words in (base, own))
        return not first.isdisjoint(second)

    def _joined_keys(self, forms: Sequence[str]) -> set[str]:
        """The keys of some words if they were written as one, also with a vowel elided."""
        folded = [self.fold(form) for form in forms]
        found = {self.key("".join(forms)), "".join(map(self.key, forms))}
        if len(forms) == 2 and self.language.has_free_spelling and _HIATUS.search(" ".join(folded)):
            found.add(self.key(folded[0][:-1] + folded[1]))
        return found

    def rule_for(self, one: str, other: str) -> Rule | None:
        """The first rule after which two folded words are the same."""
        stages = zip(self.language.rules, self.stages(one), self.stages(other), strict=True)
        return next((rule for rule, first, second in stages if first == second), None)

    def are_listed_as_same(self, one: str, other: str) -> bool:
        same = self.language.same
        return (one in same or other in same) and self.key(one) == self.key(other)

    def are_distinct(self, one: str, other: str) -> bool:
        first, second = self._distinctions(one), self._distinctions(other)
        return any(group in second and patterns != second[group] for group, patterns in first.items())

    def _find_distinctions(self, word: str) -> dict[int, list[int]]:
        """The patterns that the word matches, by their groups."""
        found: dict[int, list[int]] = {}
        for group, patterns in enumerate(self.language.distinct):
            if own := [number for number, pattern in enumerate(patterns) if pattern.fullmatch(word)]:
                found[group] = own
        return found

    def may_be_two_forms(self, one: str, other: str) -> bool:
        """Whether the words have different endings that sound alike."""
        for group in self.language.endings:
            first, second = (max(filter(word.endswith, group), key=len, default="") for word in (one, other))
            if first and second and first != second:
                stems = one.removesuffix(first), other.removesuffix(second)
                if stems[0] == stems[1] or (all(stems) and self.rule_for(*stems)):
                    return True
        return False

    def ending(self, key: str) -> str:
        found = self.language.inflection.search(key, 1)
        return found[0] if found else ""

    def in_lexicon(self, one: str, other: str) -> bool:
        """Of two folded words. A lexicon also relates synonyms, so they must be somewhat alike."""
        is_listed = self._lexicon.level(one, other) is Level.MORPHOLOGY
        return is_listed and Indel.normalized_similarity(self.key(one), self.key(other)) >= _ALIKE_IN_LEXICON
