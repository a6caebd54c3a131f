"""Alphabetical order by the Unicode Collation Algorithm, word by word, and the letters that divide it."""

import re
import string
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache

import regex

from bifolium._collator import unicode_sort_key

Weights = tuple[int, ...]
SortKey = tuple[tuple[Weights, ...], tuple[Weights, ...]]

NOT_A_LETTER = "#"
_IDEOGRAPHS = "字"
# Indexes pass over apostrophes, and over ʿayn and hamza in transliteration.
_IGNORED = regex.compile(r"['’‘`´\u02b0-\u02ff\p{Cf}]")
_WORD_OR_COMMA = regex.compile(r"[\p{L}\p{M}\p{N}]+|,")
_ETHIOPIC = range(0x1200, 0x1358)


def _words(name: str) -> list[str]:
    bare = unicodedata.normalize("NFC", _IGNORED.sub("", name))
    padded = re.sub(r"[0-9]+", lambda number: number[0].zfill(9), bare)
    words: list[str] = _WORD_OR_COMMA.findall(padded)
    return words


@lru_cache(50_000)
def _weights(word: str) -> tuple[Weights, Weights]:
    """Those of the letters, and those of the accents and the case. A comma comes before any word."""
    key = unicode_sort_key(word)
    end = key.index(0)
    return key[:end], key[end:]


def _ascii_weights(word: str) -> tuple[Weights, Weights]:
    return tuple(word.lower().encode()), tuple(word.swapcase().encode())


def sort_keys(names: Iterable[str]) -> dict[str, SortKey]:
    """The keys of one call can be compared. Names that are all ASCII get the same order without the table."""
    words = {name: _words(name) for name in names}
    is_ascii = all(word.isascii() for own in words.values() for word in own)
    weigh = _ascii_weights if is_ascii else _weights
    keys = {}
    for name, own in words.items():
        weights = [weigh(word) for word in own]
        keys[name] = tuple(letters for letters, _ in weights), tuple(accents for _, accents in weights)
    return keys


def initial(name: str) -> str:
    """The plain letter under which a name stands: A for Æthelred, Α for Ἀθῆναι."""
    first = name[0] if name[:2].isascii() and name[:2].isalpha() else next(iter(_words(name)), ",")[0]
    return _letter_of(first) if first.isalpha() else NOT_A_LETTER


@cache
def _letter_of(character: str) -> str:
    if character.isascii():
        return character.upper()
    if regex.match(r"\p{Han}", character):
        return _IDEOGRAPHS
    if consonant := ethiopic_consonant(character):
        return consonant
    weight = _first_weight(character)
    if _first_weight("A") <= weight <= _first_weight("Z"):
        return max(letter for letter in string.ascii_uppercase if _first_weight(letter) <= weight)
    base = unicodedata.normalize("NFKD", character)[0]
    return (base if _first_weight(base) == weight else character).title()[0]


def ethiopic_consonant(character: str) -> str:
    """The syllables of one consonant fill a row of eight code points. Empty for any other character."""
    return chr(ord(character) // 8 * 8) if ord(character) in _ETHIOPIC else ""


def _first_weight(character: str) -> Weights:
    return _weights(character)[0][:1]
