"""Finds the places where added tags have changed the text or the tokens."""

import re
from collections.abc import Iterable, Iterator
from itertools import zip_longest

from bifolium.tei.text.reading import BOUNDARY, Reading, read
from bifolium.tei.text.tokens import Tokens
from bifolium.tei.tokenizing.origins import TracedSource
from bifolium.tei.tokenizing.streams import secondary_readings
from bifolium.tei.views import available_views

Range = tuple[int, int]

_WORDS, _BLOCKS = re.compile(r"\S+"), re.compile(rf"\S(?:[^{BOUNDARY}]*\S)?")


class FileTexts:
    """The texts of a prepared file: every view, and its notes and variants."""

    def __init__(self, traced: TracedSource) -> None:
        self.traced = traced
        root = traced.source.root
        self.tokens = Tokens(read(root), traced.source.ids)
        self.secondary = list(secondary_readings(self.tokens.reading))
        others = [read(root, view) for view in available_views(root)[1:]]
        self._readings = [self.tokens.reading, *others, *self.secondary]

    def differences(self, other: "FileTexts") -> list[Range]:
        """The ranges of the file that `other` reads or divides differently."""
        pairs = [
            (mine, theirs)
            for mine, theirs in zip_longest(self._readings, other._readings)
            if mine is None or theirs is None or not _have_same_text(mine, theirs)
        ]
        for pattern in (_WORDS, _BLOCKS) if pairs else ():
            mine = {one for reading, _ in pairs if reading for one in self._pieces(reading, pattern)}
            theirs = {one for _, reading in pairs if reading for one in other._pieces(reading, pattern)}
            if mine != theirs:
                return sorted(place for place, _ in mine ^ theirs)
        if self.tokens.forms == other.tokens.forms:
            return []
        return sorted(place for place, _ in self._tokens() ^ other._tokens())

    def _tokens(self) -> set[tuple[Range, str]]:
        ranges = zip(self.tokens.starts, self.tokens.ends, strict=True)
        return set(self._located(self.tokens.reading, ranges))

    def _pieces(self, reading: Reading, pattern: re.Pattern[str]) -> Iterator[tuple[Range, str]]:
        return self._located(reading, (piece.span() for piece in pattern.finditer(reading.text)))

    def _located(self, reading: Reading, ranges: Iterable[Range]) -> Iterator[tuple[Range, str]]:
        listed = list(ranges)
        for (start, end), found in zip(listed, self.traced.stretches(reading, listed), strict=True):
            if found:
                yield (found[0].start, found[-1].end), " ".join(reading.text[start:end].split())


def _have_same_text(one: Reading, other: Reading) -> bool:
    return one.text == other.text or one.lines() == other.lines()
