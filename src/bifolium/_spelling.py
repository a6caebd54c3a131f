"""Spelling folding: one key for all spellings of a word, shared by alignment and search.

The rules are data, so that a script in the browser folds a query exactly as the index was folded.
"""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

Rules = tuple[tuple[str, str], ...]

# Accents, superscript letters, Hebrew and Arabic points and invisible joiners. Other combining
# marks stay, since they are the vowels of Indic scripts. The pattern is valid JavaScript too.
_MARK_PATTERN = (
    r"[\u00ad\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u0640\u064b-\u065f"
    r"\u0670\u1ab0-\u1aff\u1dc0-\u1dff\u200c\u200d\u2060\u20d0-\u20ff\ufe20-\ufe2f]"
)
_MARK = re.compile(_MARK_PATTERN)

# Decomposition has already turned ſ into s and taken ﬁ, ĳ and their like apart.
_LETTERS_BY_KEY = {
    "": "'’ʼ᾽ ",
    "ae": "æ",
    "oe": "œ",
    "ss": "ß",
    "th": "þð",
    "et": "&⁊",
    "d": "đꝺ",
    "f": "ꝼ",
    "g": "ᵹ",
    "i": "jyıȷ",
    "l": "ł",
    "o": "ø",
    "r": "ꝛ",
    "u": "v",
    "w": "ƿ",
    "z": "ʒ",
    "σ": "ς",
}
_STANDARD: Rules = tuple((letter, key) for key, letters in _LETTERS_BY_KEY.items() for letter in letters)


@dataclass(frozen=True)
class Folding:
    """Decompose (NFKD), lower the case, apply `accented`, drop marks, apply `replacements`."""

    replacements: Rules = _STANDARD
    accented: Rules = ()
    """An edition's rules for letters with a diacritic, which would not match once it is dropped."""

    def fold(self, word: str) -> str:
        decomposed = _replace(_decompose(word), self.accented)
        return _replace(_MARK.sub("", decomposed), self.replacements)

    def extended(self, rules: Mapping[str, str]) -> "Folding":
        """This folding with an edition's rules, which are applied first and in their order."""
        decomposed_rules = [(_decompose(old), _decompose(new)) for old, new in rules.items() if old]
        plain = tuple((old, _MARK.sub("", new)) for old, new in decomposed_rules if not _MARK.search(old))
        accented = tuple((old, new) for old, new in decomposed_rules if _MARK.search(old))
        return Folding(plain + self.replacements, accented + self.accented)

    def to_json(self) -> dict[str, object]:
        """The rules for `json.dumps`; `marks` is a regular expression."""
        return {"accented": self.accented, "marks": _MARK_PATTERN, "replacements": self.replacements}


def _decompose(word: str) -> str:
    # lower() rather than casefold(), which JavaScript lacks.
    return unicodedata.normalize("NFKD", word).lower()


def _replace(word: str, rules: Rules) -> str:
    for old, new in rules:
        if old in word:
            word = word.replace(old, new)
    return word
