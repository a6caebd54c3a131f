"""The rules of one language, read from a file in `languages/`."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple

import regex

from bifolium._spelling import Folding

_FOLDER = Path(__file__).parent / "languages"
NEUTRAL = "und"
_SHARE_OF_COMMON_WORDS = 0.035
_FEWEST_COMMON_WORDS = 5


class Rule(NamedTuple):
    name: str
    replacements: tuple[tuple[re.Pattern[str], str], ...]
    needs_habit: bool
    """Whether it holds only for a scribe who does this often."""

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
    """Common words that its neighbours and its modern stage lack. A text is recognised by them."""
    script: str
    """Or by its script, if no other language here has it."""
    rules: tuple[Rule, ...]
    """Two words differ only in spelling if these, applied in order, make them the same."""
    same: dict[str, str]
    """For each dialect form or variant spelling of a word, its first form."""
    abbreviations: dict[str, frozenset[str]]
    contractions: tuple[tuple[str, str], ...]
    """Contracted stems, each with its full form."""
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
            Rule(
                rule["name"],
                tuple((re.compile(old), new) for old, new in rule["replace"]),
                rule.get("needs_habit", False),
            )
            for rule in data["rules"]
        ),
        same={form: group[0] for group in groups("same") for form in group},
        abbreviations=abbreviations,
        contractions=tuple((short, full) for short, full in groups("contractions")),
        script=data.get("script", ""),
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
    """The stated language, unless the words are clearly of another: a header may give its own language."""
    counts = Counter(map(Folding().fold, forms))

    def share(language: Language) -> float:
        if language.script:
            letter = regex.compile(rf"\p{{{language.script}}}")
            found = sum(count for word, count in counts.items() if letter.match(word))
            return float(2 * found > counts.total())
        present = [counts[word] for word in language.common if word in counts]
        return sum(present) / counts.total() if len(present) >= _FEWEST_COMMON_WORDS else 0.0

    stated, likeliest = language_called(tag), max(known_languages(), key=share)
    is_clear = share(likeliest) >= _SHARE_OF_COMMON_WORDS
    if stated is not None and not (is_clear and share(likeliest) > 4 * share(stated)):
        return stated
    return likeliest if is_clear else _read(NEUTRAL)
