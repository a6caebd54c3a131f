"""The rules of one language, read from a file in `languages/`."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

from bifolium._spelling import Folding

_FOLDER = Path(__file__).parent / "languages"
NEUTRAL = "und"
# In running text, the commonest words of its own language are well above this share.
_SHARE_OF_COMMON_WORDS = 0.08


class Rule(NamedTuple):
    name: str
    replacements: tuple[tuple[re.Pattern[str], str], ...]

    def apply(self, word: str) -> str:
        for pattern, replacement in self.replacements:
            word = pattern.sub(replacement, word)
        return word


@dataclass(frozen=True, eq=False)
class Language:
    """All forms are folded: in lower case, without accents, with i for j and y, and u for v."""

    name: str
    codes: tuple[str, ...]
    common: frozenset[str]
    """Its commonest words, by which a text that states no language is recognised."""
    rules: tuple[Rule, ...]
    """Two words differ only in spelling if these, applied in order, make them the same."""
    same: dict[str, str]
    """For each dialect form or variant spelling of a word, its first form."""
    abbreviations: dict[str, frozenset[str]]
    numerals: dict[str, int]
    distinct: tuple[tuple[re.Pattern[str], ...], ...]
    """Words that sound alike. Two that match different patterns of one group are different words."""
    endings: tuple[tuple[str, ...], ...]
    """Endings that sound alike, and may yet be different forms."""
    has_free_spelling: bool
    """Whether each scribe spells in his own way, as in the medieval vernaculars."""
    inflection: re.Pattern[str]
    """Finds the ending of a word. A scribe's habit does not explain another ending."""


@cache
def _read(name: str) -> Language:
    data = tomllib.loads((_FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
    fold = Folding().fold

    def groups(key: str) -> list[list[str]]:
        return [list(map(fold, group.split())) for group in data.get(key, ())]

    abbreviations: dict[str, frozenset[str]] = {}
    for short, *full in groups("abbreviations"):
        abbreviations[short] = abbreviations.get(short, frozenset()).union(full)
    return Language(
        name=data["name"],
        codes=tuple(data["codes"]),
        common=frozenset(map(fold, data.get("common", "").split())),
        rules=tuple(
            Rule(rule["name"], tuple((re.compile(old), new) for old, new in rule["replace"]))
            for rule in data["rules"]
        ),
        same={form: group[0] for group in groups("same") for form in group},
        abbreviations=abbreviations,
        numerals={form: int(value) for value, *forms in groups("numerals") for form in forms},
        distinct=tuple(tuple(map(re.compile, group.split())) for group in data.get("distinct", ())),
        endings=tuple(map(tuple, groups("endings"))),
        has_free_spelling=data.get("free_spelling", False),
        inflection=re.compile(f"(?:{data.get('inflection', '.')})$"),
    )


def known_languages() -> list[Language]:
    return [_read(path.stem) for path in sorted(_FOLDER.glob("*.toml"))]


def language_called(tag: str) -> Language | None:
    code = tag.partition("-")[0].lower()
    return next((one for one in known_languages() if code in one.codes), None)


def language_of(tag: str, forms: Iterable[str]) -> Language:
    """By the stated language if the words bear it out, since a header may give its own; else by the words."""
    counts = Counter(map(Folding().fold, forms))

    def share(language: Language) -> float:
        return sum(counts[word] for word in language.common) / max(counts.total(), 1)

    stated, likeliest = language_called(tag), max(known_languages(), key=share)
    is_clear = share(likeliest) >= _SHARE_OF_COMMON_WORDS
    if stated is not None and stated.common:
        return (
            likeliest
            if is_clear and counts.total() > 100 and share(likeliest) > 3 * share(stated)
            else stated
        )
    # A modern language shares many small words with its medieval stage, but has a fixed spelling.
    if is_clear and (not tag or stated is not None or not likeliest.has_free_spelling):
        return likeliest if not tag or share(likeliest) > 2 * _SHARE_OF_COMMON_WORDS else _read(NEUTRAL)
    return _read(NEUTRAL)
