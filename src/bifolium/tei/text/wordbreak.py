"""Where words begin and end in plain text: the only tokeniser."""

import re
from itertools import accumulate, compress, count
from operator import not_
from typing import NamedTuple

import regex

# Scripts written without spaces: each character is a token, so that any phrase can be found.
_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}ー"
# Private-use characters are the letters of the Medieval Unicode Font Initiative.
# Hebrew has its signs of abbreviation inside the word.
_LETTER = rf"[[\p{{L}}\p{{M}}\p{{N}}\p{{Co}}\u00ad\u200c\u200d\u2060\ufffc\u05f3\u05f4]--[{_UNSPACED}]]"
_APOSTROPHE = "['’᾽]"
_VOWEL = "(?i:[aeiouyhàáâäæèéêëìíîïòóôöœùúûü])"
# A quotation mark typed for gershayim stands before the last letter, or before that and a plural ending.
_GERSHAYIM = r'["”](?<=\p{Hebrew}.)(?=[א-ת]\p{M}*(?:ים|ות)?(?![\p{L}\p{M}]))'

# Elision happens before a vowel (C' + est); any other apostrophe stays inside its word (don't).
_WORD = (
    rf"{_LETTER}++(?:(?:{_APOSTROPHE}(?!{_VOWEL})|{_GERSHAYIM}){_LETTER}++)*+"
    rf"(?:{_APOSTROPHE}(?:(?={_VOWEL})|(?<=(?:\p{{Greek}}|\b(?i:[cdjlmnst]|qu)).)))?"
    rf"|[[{_UNSPACED}]&&[\p{{L}}\p{{M}}\p{{N}}]]\p{{M}}*|[&⁊]\p{{M}}*"
)

TOKEN = regex.compile(rf"(?P<word>{_WORD})|\.{{3,}}|[^\s\p{{Cc}}\p{{Cf}}]\p{{M}}*", regex.V1)
"""Matches each token. The group `word` is set for words, and not for punctuation."""

UNSPACED = regex.compile(f"[{_UNSPACED}]")

_ONLY_WORDS = regex.compile(_WORD, regex.V1)


# Most of a text is plain words and punctuation, which `re` finds three times as fast.
_BLANK, _PUNCTUATION = " \\n\\x1e", ",;:.!?()-/–—«»„“‘…"
_PLAIN = re.escape(_PUNCTUATION)
_PIECES = re.compile(
    rf"([^\W_]++(?![^{_BLANK}{_PLAIN}])|(?!\.\.\.)[{_PLAIN}](?=[\w{_BLANK}{_PLAIN}])|[^{_BLANK}]+)"
)
_MAYBE_UNSPACED = re.compile("[\u0e00-\u17ff\u2e80-\ua6ff\ua9e0-\uaa7f\uf900-\ufaff\uff00-\U0010ffff]")


class TokenLists(NamedTuple):
    forms: list[str]
    starts: list[int]
    ends: list[int]
    is_word: list[bool]


def add_tokens(found: TokenLists, text: str, start: int, end: int) -> None:
    """Add what `TOKEN` finds in a stretch of text, without making an object for each match."""
    if _MAYBE_UNSPACED.search(text, start, end):
        _add_matches(found, text, start, end)
        return
    parts = _PIECES.split(text[start:end])
    edges, forms = list(accumulate(map(len, parts), initial=start)), parts[1::2]
    pieces = TokenLists(forms, edges[1:-1:2], edges[2::2], list(map(str.isalnum, forms)))
    others = compress(count(), map(not_, pieces.is_word))
    position = 0
    for index in [index for index in others if len(forms[index]) > 1 or forms[index] not in _PUNCTUATION]:
        _extend(found, pieces, position, index)
        _add_matches(found, text, pieces.starts[index], pieces.ends[index])
        position = index + 1
    _extend(found, pieces, position, len(forms))


def _extend(found: TokenLists, pieces: TokenLists, start: int, stop: int) -> None:
    found.forms.extend(pieces.forms[start:stop])
    found.starts.extend(pieces.starts[start:stop])
    found.ends.extend(pieces.ends[start:stop])
    found.is_word.extend(pieces.is_word[start:stop])


def _add_matches(found: TokenLists, text: str, start: int, end: int) -> None:
    for match in TOKEN.finditer(text, start, end, concurrent=False):
        found.forms.append(match[0])
        found.starts.append(match.start())
        found.ends.append(match.end())
        found.is_word.append(match.lastindex == 1)


def split_tokens(text: str) -> list[str]:
    """Words and punctuation marks, in order."""
    return [match[0] for match in TOKEN.finditer(text)]


def split_words(text: str) -> list[str]:
    """Words without punctuation, in order."""
    return _ONLY_WORDS.findall(text)


def is_word(token: str) -> bool:
    return _ONLY_WORDS.search(token) is not None
