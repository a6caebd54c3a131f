"""The parts of a drawing, in pixels."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from bifolium.syntax.model import Analysis, Tag

WORD_SIZE = 18
LABEL_SIZE = 12
MARGIN = 8
GAP = 12

Explain = Callable[[str, str], str]
"""Gives the meaning of a tag's value, or nothing."""


class Label(NamedTuple):
    x: int
    y: int
    text: str
    role: str = ""
    """"word", "detail", or none for the main label of a node or an arc."""


class Shape(NamedTuple):
    """A unit of highlighting: a word, a node with its branches, or an arc."""

    kind: str
    tokens: str
    """Such as "3-7 9"."""
    labels: list[Label]
    path: str = ""
    title: str = ""


class Drawing(NamedTuple):
    width: int
    height: int
    shapes: list[Shape]


@lru_cache(maxsize=20_000)
def width_of(text: str, size: int) -> int:
    """A generous estimate, since the reader's fonts are not known."""
    return round(size * sum(map(_ems, text)))


def _ems(character: str) -> float:
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF" or character in "mwMWæœÆŒ—…":
        return 1 if character not in "mw" else 0.85
    if character in "fijlrtſI.,;:'’!() ":
        return 0.36
    return 0.72 if character.isupper() else 0.58


def token_ranges(analysis: Analysis, words: Iterable[int]) -> str:
    runs: list[list[int]] = []
    for token in analysis.tokens(words):
        if runs and runs[-1][-1] == token - 1:
            runs[-1][1:] = [token]
        else:
            runs.append([token])
    return " ".join("-".join(map(str, run)) for run in runs)


def described(tags: Iterable[Tag], explain: Explain) -> str:
    return "; ".join(
        f"{tag}: {value}" + (f" ({meaning})" if (meaning := explain(tag, value)) else "")
        for tag, value in tags
    )


def centres(widths: Sequence[int], spans: Iterable[tuple[int, int, int]] = ()) -> list[int]:
    """The middle of each column. `spans` asks for a least distance between two columns."""
    wanted: dict[int, list[tuple[int, int]]] = {}
    for left, right, distance in spans:
        wanted.setdefault(right, []).append((left, distance))
    found: list[int] = []
    edge = MARGIN
    for column, width in enumerate(widths):
        far_enough = (found[left] + distance for left, distance in wanted.get(column, ()) if left < column)
        found.append(max([edge + width // 2, *far_enough]))
        edge = found[-1] + width // 2 + GAP
    return found


def word_width(analysis: Analysis, word: int) -> int:
    own = analysis.words[word]
    return max(width_of(own.form, WORD_SIZE), width_of(own.pos, LABEL_SIZE))


def word_shape(analysis: Analysis, word: int, x: int, y: int, is_repeated: bool = False) -> Shape:
    """A word that is repeated, or absent from the text, is shown in brackets."""
    own = analysis.words[word]
    is_supplied = is_repeated or (own.start == own.stop and own.place[:1] != (-1,))
    labels = [Label(x, y, f"({own.form})" if is_supplied else own.form, "word")]
    labels += [Label(x, y + 17, own.pos, "detail")] if own.pos else []
    return Shape("word", token_ranges(analysis, [word]), labels)


def words_depth(analysis: Analysis) -> int:
    """The room that the words need under their baseline."""
    return 24 if any(word.pos for word in analysis.words) else 8
