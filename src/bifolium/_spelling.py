"""Spelling folding: one key for all spellings of a word, shared by alignment and search.

The rules are data, so that a script in the browser folds a query exactly as the index was folded.
"""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

Rules = tuple[tuple[str, str], ...]

# Accents, superscript letters, Hebrew and Arabic points and invisible joiners. Other combining
# marks stay, since they are the vowels of Indic scripts. The pattern is valid JavaScript too.
_MARK_PATTERN = (
    r"[\u00ad\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u0640\u064b-\u065f"
    r"\u0670\u1ab0-\u1aff\u1dc0-\u1dff\u200c\u200d\u2060\u20d0-\u20ff\ufe20-\ufe2f]"
)
_compiled = cache(re.compile)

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

# The search also joins the forms that keyboards and scribes exchange in Hebrew, Arabic and Syriac.
# Decomposition has already taken hamza and madda from their carriers.
_SEARCH_MARK_PATTERN = _MARK_PATTERN.removesuffix("]") + (
    r"\u05c4\u05c5\u0610-\u061a\u061c\u06d6-\u06dc\u06df-\u06e8\u06ea-\u06ed\u070f\u0711\u0730-\u074a"
    r"\u08ca-\u08ff\u200e\u200f\ufb1e]"
)
_SEARCH_LETTERS_BY_KEY = {
    "": '\u05f3\u05f4"”',  # Geresh and gershayim, and the quotation marks that are typed for them
    "\u05db": "\u05da",  # The five final letters
    "\u05de": "\u05dd",
    "\u05e0": "\u05df",
    "\u05e4": "\u05e3",
    "\u05e6": "\u05e5",
    "\u05d5\u05d5": "\u05f0",  # The Yiddish digraphs
    "\u05d5\u05d9": "\u05f1",
    "\u05d9\u05d9": "\u05f2",
    "\u0627": "\u0671\u0672\u0673",  # Alef
    "\u0643": "\u06a9\u06aa",  # Kaf
    "\u0647": "\u0629\u06be\u06c1\u06c3\u06d5",  # Heh and teh marbuta
    "\u064a": "\u0649\u06cc\u06d2",  # Yeh and alef maksura
    "\u0723": "\u0724",  # Syriac semkath
    **{str(digit): chr(0x660 + digit) + chr(0x6F0 + digit) for digit in range(10)},
}
_SEARCH: Rules = tuple((letter, key) for key, letters in _SEARCH_LETTERS_BY_KEY.items() for letter in letters)


@dataclass(frozen=True)
class Folding:
    """Decompose (NFKD), lower the case, apply `accented`, drop marks, apply `replacements`."""

    replacements: Rules = _STANDARD
    accented: Rules = ()
    """An edition's rules for letters with a diacritic, which would not match once it is dropped."""
    marks: str = _MARK_PATTERN

    def fold(self, word: str) -> str:
        decomposed = _replace(_decompose(word), self.accented)
        return _replace(_compiled(self.marks).sub("", decomposed), self.replacements)

    def extended(self, rules: Mapping[str, str]) -> "Folding":
        """This folding with an edition's rules, which are applied first and in their order."""
        decomposed_rules = [(_decompose(old), _decompose(new)) for old, new in rules.items() if old]
        mark = _compiled(self.marks)
        plain = tuple((old, mark.sub("", new)) for old, new in decomposed_rules if not mark.search(old))
        accented = tuple((old, new) for old, new in decomposed_rules if mark.search(old))
        return Folding(plain + self.replacements, accented + self.accented, self.marks)

    def to_json(self) -> dict[str, object]:
        """The rules for `json.dumps`; `marks` is a regular expression."""
        return {"accented": self.accented, "marks": self.marks, "replacements": self.replacements}


SEARCH_FOLDING = Folding(_STANDARD + _SEARCH, marks=_SEARCH_MARK_PATTERN)


def _decompose(word: str) -> str:
    # lower() rather than casefold(), which JavaScript lacks.
    return unicodedata.normalize("NFKD", word).lower()


def _replace(word: str, rules: Rules) -> str:
    for old, new in rules:
        if old in word:
            word = word.replace(old, new)
    return word
