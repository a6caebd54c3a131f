"""The rule by which Bifolium 0.1 cut plain text. It never changes, so that any change to the rule shows."""

from collections.abc import Iterator

import regex

from bifolium.tei.text.tokens import Tokens

_UNSPACED = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}ー"
_LETTER = rf"[[\p{{L}}\p{{M}}\p{{N}}\p{{Co}}\u00ad\u200c\u200d\u2060\ufffc\u05f3\u05f4]--[{_UNSPACED}]]"
_VOWEL = "(?i:[aeiouyhàáâäæèéêëìíîïòóôöœùúûü])"
_TOKEN = (
    rf"(?V1){_LETTER}++(?:['’᾽](?!{_VOWEL}){_LETTER}++)*+"
    rf"(?:['’᾽](?:(?={_VOWEL})|(?<=(?:\p{{Greek}}|\b(?i:[cdjlmnst]|qu)).)))?"
    rf"|[[{_UNSPACED}]&&[\p{{L}}\p{{M}}\p{{N}}]]\p{{M}}*|[&⁊]\p{{M}}*"
    r"|\.{3,}|[^\s\p{Cc}\p{Cf}]\p{M}*"
)


def cut_otherwise(tokens: Tokens) -> Iterator[int]:
    """The tokens that ended elsewhere by that rule."""
    pattern, text = regex.compile(_TOKEN), tokens.reading.text
    limit = len(text)
    for index in reversed(range(len(tokens))):
        if index in tokens.elements:
            limit = tokens.starts[index]
            continue
        found = pattern.match(text, tokens.starts[index], limit)
        if found is None or found.end() != tokens.ends[index]:
            yield index
