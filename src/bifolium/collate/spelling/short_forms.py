"""Abbreviations, numerals, and elided or damaged words, each beside its full form."""

import re
import unicodedata
from functools import lru_cache

from bifolium.collate.model import Word
from bifolium.collate.spelling.rules import Rules

# Strokes above the line, superscript letters, and the medieval signs such as ꝑ and ꝯ.
_SIGN = re.compile(
    "[\u0303-\u0305\u033e\u035b\u0363-\u036f\u0483\u0487\u1dd1-\u1de6\ua749-\ua759\ua75d-\ua778]"
)
_NUMERAL_SIGN = re.compile("[\u02b9\u0374\u0304\u0305'’]")
_ROMAN = re.compile("m{0,4}(cm|cd|d?c{0,4})(xc|xl|l?x{0,4})(ix|iu|u?i{0,4})")
_ROMAN_VALUES = {"i": 1, "u": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
APOSTROPHES = ("'", "’", "ʼ", "᾽", "\u0313")
_ELIDED = re.compile("[aeiouαεηιο]|αι")
_UNASPIRATED = str.maketrans("θφχ", "τπκ")


def short_form(one: Word, other: Word, rules: Rules) -> str:
    """The name of the way in which either word is short for the other, if it is."""
    short, full = sorted((one, other), key=lambda word: len(rules.fold(word.form)))
    letters, whole = rules.fold(short.form), rules.fold(full.form)
    if not letters:
        return ""
    is_remnant = whole.startswith(letters) or whole.endswith(letters) or len(letters) > 3
    if short.is_damaged and is_remnant and _is_within(letters, whole):
        return "damage"
    if short.form.endswith(APOSTROPHES) and _is_elided(letters, whole, full):
        return "elision"
    # The figure need not be the shorter one: "VII" for "set".
    for figure, word, folded in ((short, full, whole), (full, short, letters)):
        value = _figure(figure.form, rules)
        if value and value in (_figure(word.form, rules), rules.language.numerals.get(folded)):
            return "numeral"
    return "abbreviation" if _abbreviates(short, letters, whole, rules) else ""


def _is_elided(letters: str, whole: str, full: Word) -> bool:
    """Before a rough breathing, Greek aspirates the last consonant: ἐφ’ for ἐπί."""
    stem, rest = whole[: len(letters)], whole[len(letters) :]
    if stem[:-1] != letters[:-1] or stem[-1:].translate(_UNASPIRATED) != letters[-1].translate(_UNASPIRATED):
        return False
    return bool(_ELIDED.fullmatch(rest)) or (not rest and full.form.endswith(APOSTROPHES))


@lru_cache(maxsize=2**14)
def _figure(form: str, rules: Rules) -> int:
    """The value of a number that is written in digits or letters; else 0."""
    folded = rules.fold(form)
    if folded.isdecimal():
        return int(folded[:18])
    if folded and _ROMAN.fullmatch(folded):
        values = [_ROMAN_VALUES[letter] for letter in folded]
        return sum(-v if v < following else v for v, following in zip(values, [*values[1:], 0], strict=True))
    # A Greek letter with an accent or a breathing is a word.
    bare = _NUMERAL_SIGN.sub("", unicodedata.normalize("NFD", form))
    is_letters = bool(rules.language.script) and len(bare) <= 2 and bare.isalpha()
    return rules.language.numerals.get(rules.fold(bare), 0) if is_letters else 0


def _abbreviates(short: Word, letters: str, whole: str, rules: Rules) -> bool:
    if any(rules.key(full) == rules.key(whole) for full in rules.language.abbreviations.get(letters, ())):
        return True
    for contracted, stem in rules.language.contractions:
        ending = letters.removeprefix(contracted)
        if ending and ending != letters and rules.key(stem + ending) == rules.key(whole):
            return True
    if not short.is_abbreviated and not _SIGN.search(unicodedata.normalize("NFD", short.form)):
        return False
    # The letters that are written come in their order. A Greek contraction keeps its ending.
    if rules.language.script and letters[-1] != whole[-1]:
        return False
    written = _SIGN.sub("", letters)
    return (letters[0] == whole[0] or written[:1] != letters[0]) and _is_within(written, whole)


def _is_within(letters: str, whole: str) -> bool:
    remaining = iter(whole)
    return len(letters) < len(whole) and all(letter in remaining for letter in letters)
