"""How a text writes a word inside a line, which tells what a hyphen in it means at the end of one."""

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise

import regex

from bifolium.tei.elements import BREAKS
from bifolium.tei.names import Element
from bifolium.tei.prepare.hyphen_rules import ORDINARY_HYPHENS
from bifolium.tei.text.reading import read

_WORD = r"[\p{L}\p{M}]++"
_HYPHEN = f"[{re.escape(ORDINARY_HYPHENS)}]"
_COMPOUND = regex.compile(rf"\b({_WORD}){_HYPHEN}(?=({_WORD}))")
_ANY_WORD, _LAST_WORD = regex.compile(_WORD), regex.compile(r"(?r)[\p{L}\p{M}]+\Z")


class Spellings:
    """The text is read on first use, since most have no hyphen at a line end."""

    def __init__(self, root: Element) -> None:
        self._root = root

    def prefers_hyphen(self, before: str, after: str) -> bool:
        """Whether the word across these two texts is written more often with a hyphen than solid."""
        halves = _halves(before, after)
        return halves in self._compounds and self._compounds[halves] > self._words["".join(halves)]

    def is_always_solid(self, before: str, after: str) -> bool:
        halves = _halves(before, after)
        return all(halves) and halves not in self._compounds and "".join(halves) in self._words

    @cached_property
    def _text(self) -> str:
        """With a space at each break, so that a divided word is no evidence for itself."""
        reading = read(self._root)
        breaks = sorted(reading.spans[one][0] for one in self._root.iter(*BREAKS) if one in reading.spans)
        ends = pairwise([0, *breaks, len(reading.text)])
        return " ".join(reading.text[start:end] for start, end in ends).casefold()

    @cached_property
    def _compounds(self) -> Counter[tuple[str, str]]:
        return Counter(_COMPOUND.findall(self._text))

    @cached_property
    def _words(self) -> Counter[str]:
        return Counter(_ANY_WORD.findall(self._text))


def _halves(before: str, after: str) -> tuple[str, str]:
    first, second = _LAST_WORD.search(before), _ANY_WORD.match(after)
    return first[0].casefold() if first else "", second[0].casefold() if second else ""
