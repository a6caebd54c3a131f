"""Where words begin and end in plain text: the only tokeniser."""

import re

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


# Most of a text in Latin letters is simple, and `re` finds that part three times as fast.
_SIMPLE = re.compile(r"([A-Za-zÀ-ÖØ-öø-ɏ]++)(?=[ \n\x1e]|[,;:.][ \n\x1e])|([,;:.])(?=[ \n\x1e])|[^ \n\x1e]+")


def find_tokens(text: str, start: int, end: int) -> list["re.Match[str] | regex.Match[str]"]:
    """The matches that `TOKEN` gives for a stretch of text. The last group of a word's match is 1."""
    found: list[re.Match[str] | regex.Match[str]] = []
    for match in _SIMPLE.finditer(text, start, end):
        if match.lastindex:
            found.append(match)
        else:
            found += TOKEN.finditer(text, *match.span(), concurrent=False)
    return found


def split_tokens(text: str) -> list[str]:
    """Words and punctuation marks, in order."""
    return [match[0] for match in TOKEN.finditer(text)]


def split_words(text: str) -> list[str]:
    """Words without punctuation, in order."""
    return _ONLY_WORDS.findall(text)


def is_word(token: str) -> bool:
    return _ONLY_WORDS.search(token) is not None
