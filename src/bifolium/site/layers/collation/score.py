"""Sets the words of one row in columns, one witness a line, and cuts them into blocks like a score."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

import regex
from rapidfuzz.distance import Indel, Levenshtein

from bifolium.align.chains import rising_chain

# In characters. A block then fits a window of 1,100 pixels; in a narrower one it scrolls.
_BLOCK_WIDTH, _PADDING = 104, 2
_LARGEST_SEARCH = 2_500
_SHORTEST_PASSAGE = 8
# Two unlike words share a column sooner than each has its own, but never at the cost of two like ones.
_SHARED_COLUMN = 0.05
_MARKS, _WIDE = regex.compile(r"\p{Mn}"), regex.compile(r"\p{East_Asian_Width=Wide}")


class Word(NamedTuple):
    position: int
    """Among the words of its version."""
    form: str
    anchor: int | None
    """The word of the collation's text with which it was matched."""
    added_before: int | None = None
    """For an addition: the word of that text before which it stands."""


@dataclass(eq=False)
class Column:
    words: dict[int, Word] = field(default_factory=dict)
    """By line. The base is line 0."""
    commonest: str | None = None
    """In a passage that the base lacks and several others have: the form to compare them with."""

    @property
    def anchor(self) -> int | None:
        return self.words[0].anchor if 0 in self.words else None

    @property
    def width(self) -> int:
        forms = {word.form for word in self.words.values()}
        return _PADDING + max(len(_MARKS.sub("", form)) + len(_WIDE.findall(form)) for form in forms)


def set_in_columns(lines: Sequence[Sequence[Word]], fold: Callable[[str], str]) -> list[Column]:
    """Every line keeps the order of its words."""
    columns = [Column({0: word}) for word in lines[0]]
    for line, words in enumerate(lines[1:], 1):
        of_base = {one.anchor: place for place, one in enumerate(columns) if one.anchor is not None}
        anchored = [
            (of_base[one.anchor], place)
            for place, one in enumerate(words)
            if one.anchor is not None and one.anchor in of_base
        ]
        in_order = [anchored[place] for place in rising_chain([column for column, _ in anchored])]
        merged: list[Column] = []
        column_start = word_start = 0
        for column, word in [*in_order, (len(columns), len(words))]:
            between, own = columns[column_start:column], words[word_start:word]
            room = _room_for(own, between) if in_order else slice(0, len(between))
            merged += [*between[: room.start], *_merge(between[room], own, line, fold), *between[room.stop :]]
            if word < len(words):
                columns[column].words[line] = words[word]
                merged.append(columns[column])
            column_start, word_start = column + 1, word + 1
        columns = merged
    return columns


def _room_for(words: Sequence[Word], columns: Sequence[Column]) -> slice:
    """An addition stays at its place, and takes no column of a word that the witness lacks."""
    places = {word.added_before for word in words}
    if len(places) != 1 or (before := places.pop()) is None:
        return slice(0, len(columns))
    of_base = [(place, one.anchor) for place, one in enumerate(columns) if one.anchor is not None]
    start = max((place + 1 for place, anchor in of_base if anchor < before), default=0)
    return slice(start, next((place for place, _ in of_base if place >= start), len(columns)))


def _merge(
    columns: list[Column], words: Sequence[Word], line: int, fold: Callable[[str], str]
) -> Iterator[Column]:
    """Put each word in the column whose words are most like it, or in a new one."""
    known = [list(dict.fromkeys(fold(one.form) for one in column.words.values())) for column in columns]
    keys = [fold(word.form) for word in words]
    pairs = (
        _best_pairs(known, keys) if len(known) * len(keys) <= _LARGEST_SEARCH else _quick_pairs(known, keys)
    )
    column_start = word_start = 0
    for column, word in [*pairs, (len(columns), len(words))]:
        yield from columns[column_start:column]
        yield from (Column({line: one}) for one in words[word_start:word])
        if word < len(words):
            columns[column].words[line] = words[word]
            yield columns[column]
        column_start, word_start = column + 1, word + 1


def _best_pairs(known: Sequence[Sequence[str]], keys: Sequence[str]) -> list[tuple[int, int]]:
    """Of equally good places, a word takes the earliest."""
    best = [[0.0] * (len(keys) + 1) for _ in range(len(known) + 1)]

    def if_paired(column: int, word: int) -> float:
        likeness = max(Indel.normalized_similarity(form, keys[word]) for form in known[column])
        return best[column + 1][word + 1] + _SHARED_COLUMN + likeness**3

    for column in reversed(range(len(known))):
        for word in reversed(range(len(keys))):
            best[column][word] = max(if_paired(column, word), best[column + 1][word], best[column][word + 1])
    pairs, column, word = [], 0, 0
    while column < len(known) and word < len(keys):
        if best[column][word] == if_paired(column, word):
            pairs.append((column, word))
            column, word = column + 1, word + 1
        elif best[column][word] == best[column + 1][word]:
            column += 1
        else:
            word += 1
    return pairs


def _quick_pairs(known: Sequence[Sequence[str]], keys: Sequence[str]) -> list[tuple[int, int]]:
    return [
        pair
        for step in Levenshtein.opcodes([forms[0] for forms in known], keys)
        for pair in zip(
            range(step.src_start, step.src_end), range(step.dest_start, step.dest_end), strict=False
        )
    ]


def find_commonest(columns: Sequence[Column]) -> None:
    """Where the base has nothing to compare with, marking every word as added would say nothing."""
    for has_base, group in groupby(columns, lambda column: 0 in column.words):
        run = list(group)
        is_passage = len(run) >= _SHORTEST_PASSAGE or len(run) == len(columns)
        if not has_base and is_passage and sum(len(column.words) for column in run) > 1.5 * len(run):
            for column in run:
                forms = Counter(word.form for word in column.words.values())
                column.commonest = forms.most_common(1)[0][0]


def cut_into_blocks(columns: Sequence[Column]) -> list[Sequence[Column]]:
    """Of about the same width, so that no last word stands alone."""
    widths = [column.width for column in columns]
    remaining = sum(widths)
    blocks, start = [], 0
    while start < len(columns):
        wanted = remaining / math.ceil(remaining / _BLOCK_WIDTH)
        stop, width = start + 1, widths[start]
        while stop < len(columns) and width < wanted and width + widths[stop] <= _BLOCK_WIDTH:
            stop, width = stop + 1, width + widths[stop]
        blocks.append(columns[start:stop])
        start, remaining = stop, remaining - width
    return blocks
