"""Where words may be divided, by the patterns that are built into Typst."""

import unicodedata
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Literal

import regex

from bifolium.books.pdf.engine.workspace import Workspace

Word = tuple[str, str]
"""Its language and its letters."""

_AT_ONCE = 2500
_LETTER = regex.compile(r"\X")
_GREEK_VOWELS = "αεηιουω"


class Hyphenator:
    def __init__(self, workspace: Workspace, substitutes: Mapping[str, str]) -> None:
        self._workspace, self._substitutes = workspace, substitutes
        self.points: dict[Word, list[int]] = {}
        """The offsets at which each word may be divided."""

    def learn(self, words: Iterable[Word]) -> None:
        unknown = [word for word in dict.fromkeys(words) if word not in self.points]
        for start in range(0, len(unknown), _AT_ONCE):
            some = unknown[start : start + _AT_ONCE]
            question = [self._plain(*word) for word in some]
            heights = iter(self._workspace.ask("syllables", question, list[float]))
            for word, (_, letters) in zip(some, question, strict=True):
                lines = list(islice(heights, len(letters)))
                offsets = [match.start() for match in _LETTER.finditer(word[1])]
                self.points[word] = [
                    offsets[n]
                    for n in range(2, len(letters) - 1)
                    if lines[n] > lines[n - 1] + 1 and not _is_greek_hiatus(letters[n - 1], letters[n])
                ]

    def _plain(self, tag: str, word: str) -> tuple[str, list[str]]:
        """The patterns know neither the long s nor the accents of ancient Greek."""
        language = tag.partition("-")[0].lower()
        language = self._substitutes.get(language, language)
        form: Literal["NFKD", "NFKC"] = "NFKD" if language in ("el", "la") else "NFKC"
        letters = [unicodedata.normalize(form, letter).lower()[0] for letter in _LETTER.findall(word)]
        return language if regex.fullmatch("[a-z]{2,3}", language) else "und", letters


def _is_greek_hiatus(before: str, after: str) -> bool:
    """Without the accents, it cannot be told from a diphthong."""
    return before in _GREEK_VOWELS and after in _GREEK_VOWELS
