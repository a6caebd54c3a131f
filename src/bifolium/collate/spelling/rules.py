"""What the edition and the language say of two spellings, whoever wrote them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations

from bifolium._spelling import Folding
from bifolium.align.lexicon import Level, Lexicon, LexiconIndex
from bifolium.collate.spelling.language import Language


@dataclass(frozen=True)
class CollateOptions:
    folding: Folding = field(default_factory=Folding)
    lexicon: Lexicon = field(default_factory=Lexicon)
    language: str = ""
    """The language whose rules apply. By default, that of the base."""
    spelling: Sequence[Sequence[str]] = ()
    """Groups of words or phrases that differ only in spelling, whatever the rules say."""
    substance: Sequence[Sequence[str]] = ()
    """Groups of those that differ in substance."""


class Rules:
    def __init__(self, language: Language, options: CollateOptions) -> None:
        self.language = language
        self.fold: Callable[[str], str] = cache(options.folding.fold)
        self.stages: Callable[[str], tuple[str, ...]] = cache(self._stages)
        self.key: Callable[[str], str] = cache(self._key)
        self._lexicon = LexiconIndex(options.lexicon, self.fold)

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

    def rule_for(self, one: str, other: str) -> str:
        """The name of the first rule after which two folded words are the same."""
        stages = zip(self.language.rules, self.stages(one), self.stages(other), strict=True)
        return next((rule.name for rule, first, second in stages if first == second), "")

    def are_distinct(self, one: str, other: str) -> bool:
        for group in self.language.distinct:
            first, second = ([p for p in group if p.fullmatch(word)] for word in (one, other))
            if first and second and first != second:
                return True
        return False

    def lexicon_level(self, one: str, other: str) -> Level | None:
        return self._lexicon.level(one, other)


def pairs_in(groups: Iterable[Sequence[str]], fold: Callable[[str], str]) -> set[frozenset[str]]:
    return {frozenset(map(fold, pair)) for group in groups for pair in combinations(group, 2)}
