"""Where words may be divided, by the patterns that are built into Typst."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate
from typing import Literal

import regex
from lxml import etree

from bifolium.books.pdf.engine.workspace import Workspace

Word = tuple[str, str]
"""Its language and its letters."""

_AT_ONCE = 5000
_LETTER = regex.compile(r"\X")
_GREEK_VOWELS = "αεηιουω"


class Hyphenator:
    def __init__(self, workspace: Workspace, substitutes: Mapping[str, str]) -> None:
        self._workspace, self._substitutes = workspace, substitutes
        self.points: dict[Word, list[int]] = {}
        """The offsets at which each word may be divided."""

    def learn(self, words: Iterable[Word]) -> None:
        plain = {word: self._plain(*word) for word in dict.fromkeys(words) if word not in self.points}
        unknown = list(dict.fromkeys(plain.values()))
        breaks: dict[Word, list[int]] = {}
        for start in range(0, len(unknown), _AT_ONCE):
            some = unknown[start : start + _AT_ONCE]
            for word, lengths in zip(some, _syllables(self._workspace.draw_syllables(some)), strict=True):
                letters = word[1]
                points = accumulate(lengths[:-1]) if sum(lengths) == len(letters) else ()
                breaks[word] = [
                    n
                    for n in points
                    if 1 < n < len(letters) - 1 and not _is_greek_hiatus(letters[n - 1], letters[n])
                ]
        for word, key in plain.items():
            offsets = [0, *accumulate(map(len, _LETTER.findall(word[1])))]
            self.points[word] = [offsets[number] for number in breaks[key]]

    def _plain(self, tag: str, word: str) -> Word:
        """The patterns know neither the long s nor the accents of ancient Greek."""
        language = tag.partition("-")[0].lower()
        language = self._substitutes.get(language, language)
        form: Literal["NFKD", "NFKC"] = "NFKD" if language in ("el", "la") else "NFKC"
        normalised = (unicodedata.normalize(form, letter).lower()[0] for letter in _LETTER.findall(word))
        letters = word.lower() if word.isascii() else "".join(normalised)
        return language if regex.fullmatch("[a-z]{2,3}", language) else "und", letters


def _syllables(svg: bytes) -> Iterator[list[int]]:
    """The number of letters in each syllable of each word. See syllables.typ."""
    lengths: list[int] = []
    for group in etree.fromstring(svg, etree.XMLParser(huge_tree=True)).iter("{*}g"):
        match group[0].get("fill") if len(group) else None:
            case "#000000" if group.get("transform", "").split()[4:5] == ["0"]:
                lengths.append(len(group))
            case "#0000ff":
                yield lengths
                lengths = []


def _is_greek_hiatus(before: str, after: str) -> bool:
    """Without the accents, it cannot be told from a diphthong."""
    return before in _GREEK_VOWELS and after in _GREEK_VOWELS
