"""What a hyphen at the end of a line means, judged by the characters around it."""

import re
import unicodedata
from enum import Enum, auto
from typing import NamedTuple

from bifolium.tei.names import XML_LANG, Element, inherited
from bifolium.tei.text.wordbreak import UNSPACED

# The not sign, the soft hyphen, and the Mongolian, Balinese and Yezidi signs.
_ONLY_DIVIDING = "¬\u00ad\u1806\u1b60\U00010ead"
# Plain, non-breaking, double, oblique, small and wide hyphens; the Armenian and the Canadian syllabic one.
ORDINARY_HYPHENS = "-\u2010\u2011=\u2e17\u2e40\u2e5d\ufe63\uff0d\u058a\u1400"
_MAQAF, _EN_DASH = "\u05be", "\u2013"
HYPHENS = (*_ONLY_DIVIDING, *ORDINARY_HYPHENS, _MAQAF)
LINE_END_SIGNS = (*HYPHENS, _EN_DASH)

# As in "Haupt- und Nebensatz", where the hyphen stands for the rest of the word.
_CONJUNCTIONS = {
    "de": r"und|oder|bis|sowie|bzw|u(?=\.)",
    # "Or" and "to" also end many words, so a compound must follow: "pre- or post-war".
    "en": r"and|(?:or|to)(?=\s+\w+-)",
    "fr": "et|ou",
    "nl": "en|of|tot",
    "sv": "och|eller",
    **dict.fromkeys(("da", "no", "nb", "nn", "is"), "og|eller"),
}
_SUSPENDED = {
    language: re.compile(rf"(?:{words})\b(?![,;:!?])", re.IGNORECASE)
    for language, words in (_CONJUNCTIONS | {"": "|".join(_CONJUNCTIONS.values())}).items()
}
# These repeat the hyphen of a compound on the next line. Elsewhere scribes repeat one that divides.
_REPEAT_IN_COMPOUNDS = {"pt", "gl", "es", "pl", "cs", "sk", "sl", "hr"}
# No French syllable is cut so: dit-il, prend-elle, va-t-on.
_INVERTED_PRONOUN = re.compile(r"(?:[td]|.t-)(?:ils?|elles?|on)\b")


class Hyphen(Enum):
    DIVIDES = auto()
    """It is there only because the line ends: Ver-nunft."""
    JOINS = auto()
    """It belongs to a compound that goes on in the next line: Nord-Amerika."""
    ENDS = auto()
    """A space follows it: Haupt- und Nebensatz."""


class LineEnd(NamedTuple):
    before: str
    """The character before the hyphen."""
    sign: str
    following: str
    """The beginning of the next line."""
    language: str
    is_stated: bool
    """Whether the markup says that the word goes on."""
    is_prose_line: bool
    """Whether a line of prose ends here, and not only a page or a line of a title."""


def language_of(element: Element) -> str:
    return inherited(element, XML_LANG).partition("-")[0].lower()


def role_of(end: LineEnd) -> Hyphen:
    first = end.following[:1]
    if end.is_stated and first in HYPHENS and end.following[1:2].isalpha():
        role = role_of(end._replace(following=end.following[1:]))
        return Hyphen.JOINS if role is Hyphen.DIVIDES and end.language in _REPEAT_IN_COMPOUNDS else role
    if end.sign == _EN_DASH:
        return Hyphen.JOINS if end.before.isdigit() and first.isdigit() else Hyphen.ENDS
    follows_letter = bool(end.before) and unicodedata.category(end.before)[0] in "LM"
    if not follows_letter and not end.before.isdigit():
        return Hyphen.ENDS
    if follows_letter and end.sign in _ONLY_DIVIDING:
        return Hyphen.DIVIDES
    if not end.is_stated:
        if not first.isalnum() or _SUSPENDED.get(end.language, _SUSPENDED[""]).match(end.following):
            return Hyphen.ENDS
        if not end.is_prose_line or UNSPACED.match(first):
            return Hyphen.JOINS
    # The maqaf binds whole words in Hebrew, but Yiddish also divides words with it.
    binds_words = end.sign == _MAQAF and end.language != "yi"
    if not follows_letter or binds_words or first.isupper() or first.isdigit():
        return Hyphen.JOINS
    if end.language == "fr" and _INVERTED_PRONOUN.match(end.before + end.following):
        return Hyphen.JOINS
    return Hyphen.DIVIDES
