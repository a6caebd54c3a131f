"""The words that the index has for a stream of tokens."""

from collections.abc import Mapping
from itertools import compress, count
from operator import ne, or_, sub
from typing import TypeVar

from bifolium.tei.text.tokens import Tokens
from bifolium.tei.text.wordbreak import TOKEN, split_words

T = TypeVar("T")


def words_of(tokens: Tokens) -> tuple[list[str], list[int], list[int]]:
    """The words and their offsets. A `w` with several words is split as a query is, so that it is found."""
    words = list(compress(tokens.forms, tokens.is_word))
    starts, ends = list(compress(tokens.starts, tokens.is_word)), list(compress(tokens.ends, tokens.is_word))
    if not tokens.elements:
        return words, starts, ends
    is_compound = map({word for word in set(words) if not _is_one_word(word)}.__contains__, words)
    has_blanks = map(ne, map(sub, ends, starts), map(len, words))
    text, inner = tokens.reading.text, {}
    for index in compress(count(), map(or_, is_compound, has_blanks)):
        inner[index] = [match for match in TOKEN.finditer(text, starts[index], ends[index]) if match["word"]]
    return (
        spliced(words, {index: [match[0] for match in own] for index, own in inner.items()}, 1),
        spliced(starts, {index: [match.start() for match in own] for index, own in inner.items()}, 1),
        spliced(ends, {index: [match.end() for match in own] for index, own in inner.items()}, 1),
    )


def _is_one_word(form: str) -> bool:
    return (form.isascii() and form.isalnum()) or split_words(form) == [form]


def spliced(items: list[T], added: Mapping[int, list[T]], replaced: int = 0) -> list[T]:
    """At each index of `added`, its items take the place of `replaced` items."""
    widened: list[T] = []
    position = 0
    for index in sorted(added):
        widened += items[position:index]
        widened += added[index]
        position = index + replaced
    return widened + items[position:]
