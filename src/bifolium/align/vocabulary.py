"""The distinct words of a text, with the keys by which they are compared."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import process
from rapidfuzz.distance import Indel

from bifolium._spelling import Folding
from bifolium.align.lexicon import LexiconIndex
from bifolium.align.model import AlignOptions, Segment, Word

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

# Similarities of spelling: of variants of one word, and of words that are hardly alike by chance.
ALIKE = 0.6
VERY_ALIKE = 0.8

_STEM_LETTERS = (3, 5)
# Comparing two words costs the product of their lengths.
_MAX_LETTERS = 64

# The common abbreviation signs of manuscripts and early print.
_ABBREVIATIONS = str.maketrans(
    {"\u0304": "n", "\u0305": "n", "\u035b": "er", "ꝰ": "us", "ꝯ": "con", "ꝑ": "per", "ꝓ": "pro", "ꝝ": "rum"}
)
# In Latin letters, names and loanwords can be recognised across scripts.
_GREEK = "a b g d e z e th i k l m n x o p r s t i f ch ps o"
_CYRILLIC = "a b u g d e z z i k l m n o p r s t u f ch c ch sh sh - i - e iu ia i"
_ROMANISED = str.maketrans(
    dict(
        zip(
            "αβγδεζηθικλμνξοπρστυφχψωабвгдежзиклмнопрстуфхцчшщъыьэюяі",
            f"{_GREEK} {_CYRILLIC}".split(),
            strict=True,
        )
    )
)
_SOUND_ALIKE = str.maketrans("kqzwdb", "ccsutp", "h-")
_REPEATED = re.compile(r"(\D)\1+")


class Keys(NamedTuple):
    """Two simplified spellings of a word, the second coarser than the first."""

    folded: str
    skeleton: str
    """Without the differences that scribes make most freely: doubled letters, h, c/k, s/z, d/t."""


@lru_cache(maxsize=2**16)
def _skeleton(folded: str) -> str:
    romanised = folded.translate(_ROMANISED).replace("ph", "f")
    return _REPEATED.sub(r"\1", romanised.translate(_SOUND_ALIKE)) or folded


@lru_cache(maxsize=2**16)
def keys_of(form: str, folding: Folding) -> Keys:
    form = form[:_MAX_LETTERS]
    if not form.isascii():
        # An edition's own rules for marked letters come before our guess at an abbreviation.
        form = unicodedata.normalize("NFD", form).lower()
        for old, new in folding.accented:
            form = form.replace(old, new)
        form = form.translate(_ABBREVIATIONS)
    folded = folding.fold(form) or form
    return Keys(folded, _skeleton(folded))


def number_keys(keys: Iterable[Hashable]) -> Ints:
    """A number for each key, equal for equal keys, counted from 0 in order of appearance."""
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=np.int64)


def spelling_similarity(a: Sequence[Keys], b: Sequence[Keys]) -> Floats:
    """From 0 to 1, for each word of `a` and the word at the same place in `b`."""
    total = np.zeros(len(a))
    for view in range(len(Keys._fields)):
        left, right = [keys[view] for keys in a], [keys[view] for keys in b]
        total += process.cpdist(left, right, scorer=Indel.normalized_similarity, dtype=np.float64)
    return total / len(Keys._fields)


class Vocabulary:
    """Numbers the distinct words of some segments. All attributes are indexed by these numbers."""

    def __init__(self, segments: Iterable[Segment], options: AlignOptions) -> None:
        self.words: list[Word] = list(dict.fromkeys(word for segment in segments for word in segment))
        self._numbers = {word: number for number, word in enumerate(self.words)}
        self.written = [keys_of(word.form, options.folding) for word in self.words]
        self.keys = [
            keys_of(word.norm, options.folding) if word.norm else written
            for word, written in zip(self.words, self.written, strict=True)
        ]
        """Those of the normalised form, where there is one."""
        self.lexicon = LexiconIndex(options.lexicon, lambda form: keys_of(form, options.folding).folded)
        self.spellings = number_keys(keys.folded for keys in self.keys)
        self.stems = [
            number_keys(
                (word.lemma.lower(),) if word.lemma else keys.skeleton[:letters]
                for word, keys in zip(self.words, self.keys, strict=True)
            )
            for letters in _STEM_LETTERS
        ]
        self.lengths = np.array([len(keys.folded) for keys in self.keys], dtype=np.int64)
        self._has_norms = any(word.norm for word in self.words)
        self.groups = [self._groups(number, options.folding) for number in range(len(self.words))]
        """The lemma and the lexicon groups of each word: words that share one are related."""

    def _groups(self, number: int, folding: Folding) -> tuple[str | int, ...]:
        lemma = self.words[number].lemma.lower()
        forms = {self.written[number].folded, self.keys[number].folded}
        if lemma:
            forms.add(keys_of(lemma, folding).folded)
        listed = sorted({group for form in forms for group in self.lexicon.groups(form)})
        return (lemma, *listed) if lemma else tuple(listed)

    def encode(self, segments: Iterable[Segment]) -> Ints:
        """The numbers of all the words, one segment after the other."""
        return np.array([self._numbers[word] for segment in segments for word in segment], dtype=np.int64)

    def similarity(self, a: Ints, b: Ints) -> Floats:
        """How alike the words of each pair are spelt, as written or normalised."""
        left, right = a.tolist(), b.tolist()
        views = [self.keys, self.written] if self._has_norms else [self.keys]
        found = [spelling_similarity([view[i] for i in left], [view[j] for j in right]) for view in views]
        best: Floats = np.max(found, axis=0)
        return best

    def related(self, a: Ints, b: Ints) -> NDArray[np.bool_]:
        """Whether the words of each pair share a lemma or a group of the lexicon."""
        known = np.array([bool(groups) for groups in self.groups], dtype=np.bool_)
        related: NDArray[np.bool_] = known[a] & known[b]
        related[related] = [
            any(group in self.groups[j] for group in self.groups[i])
            for i, j in zip(a[related].tolist(), b[related].tolist(), strict=True)
        ]
        return related
