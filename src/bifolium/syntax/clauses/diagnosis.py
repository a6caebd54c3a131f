"""Telling the language of a text by its function words."""

import tomllib
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from pathlib import Path
from statistics import fmean
from typing import Final, NamedTuple

from bifolium.syntax.clauses.language import Language
from bifolium.syntax.clauses.words import fold

_WINDOW_TOKENS: Final = 250
_MOST_WINDOWS: Final = 20
_SHORT_WORD: Final = 3
_FEWEST_KNOWN_WORDS: Final = 3
_FEWEST_LOWER_CASE_WORDS: Final = 20

# A text fits its own language at about 1.4. Portuguese fits Spanish at 0.7, and Catalan Old French at 1.0.
# A passage may stray far from the usual figure; a long text does not, and a few words prove little.
_PASSAGE_FIT: Final = 1.0
_STRICT_FIT: Final = 1.15
_NO_COORDINATOR_PENALTY: Final = 0.2
_WORDS_TO_A_COORDINATOR: Final = 100
_PASSAGE_TOKENS: Final = range(25, 4 * _WINDOW_TOKENS)


class _Neighbour(NamedTuple):
    """A language that has no file, and could be taken for one that has."""

    codes: frozenset[str]
    words: frozenset[str]


def likeliest_language(tokens: Sequence[str], languages: Iterable[Language]) -> Language | None:
    """The language whose lists hold most of the words, or None if it fits badly or no better than another."""
    windows = [window for window in map(_count_words, _windows(tokens)) if window]
    words = sum(windows, Counter[str]())
    counts = {language: _known(words, language) for language in languages}
    most = max(counts.values())
    if not most:
        return None
    leaders = [language for language, count in counts.items() if count == most]
    fits = {language: fmean(_fit(window, language) for window in windows) for language in leaders}
    best = max(fits, key=fits.__getitem__)
    if list(fits.values()).count(fits[best]) > 1 or sum(map(best.knows, words)) < _FEWEST_KNOWN_WORDS:
        return None
    if _fits_related_language(best, words, {code for language in counts for code in language.codes}):
        return None
    return best if fits[best] >= (_PASSAGE_FIT if len(tokens) in _PASSAGE_TOKENS else _STRICT_FIT) else None


@cache
def _neighbours() -> list[_Neighbour]:
    tables = tomllib.loads(Path(__file__).with_name("neighbours.toml").read_text(encoding="utf-8"))
    return [_Neighbour(frozenset(one["codes"]), frozenset(one["words"].split())) for one in tables.values()]


def _fits_related_language(language: Language, words: Counter[str], served: Collection[str]) -> bool:
    """Whether a related language lists as many of the words, and others too. Fit cannot tell them apart."""
    own = _known(words, language)
    listed = (words.keys() & one.words for one in _neighbours() if one.codes.isdisjoint(served))
    return any(
        sum(words[word] for word in held) >= own and not all(map(language.knows, held)) for held in listed
    )


def _windows(tokens: Sequence[str]) -> list[Sequence[str]]:
    """Stretches spread evenly over the text, so that a preface in another language does not decide."""
    count = min(max(len(tokens) // _WINDOW_TOKENS, 1), _MOST_WINDOWS)
    step = len(tokens) // count
    return [tokens[place * step : place * step + min(step, 2 * _WINDOW_TOKENS)] for place in range(count)]


def _count_words(tokens: Sequence[str]) -> Counter[str]:
    """Names and acronyms belong to no language, so capitals are left out, unless they are the rule."""
    words = [token for token in tokens if token[:1].isalpha()]
    kept = [word for word in words if word.islower()]
    if len(kept) < max(len(words) // 2, _FEWEST_LOWER_CASE_WORDS):
        kept = words
    return Counter(map(fold, kept))


def _known(words: Counter[str], language: Language) -> int:
    return sum(count for word, count in words.items() if language.knows(word))


def _fit(words: Counter[str], language: Language) -> float:
    """The share of the running words that are listed, plus that of the different short words.

    A kindred language shares the commonest function words, but has many short words of its own, and
    often another word for "and".
    """
    short = [language.knows(word) for word in words if len(word) <= _SHORT_WORD]
    fit = _known(words, language) / words.total() + (fmean(short) if short else 0)
    coordinators = sum(words[word] for word in language.words.get("coordinators", ()))
    return fit - _NO_COORDINATOR_PENALTY if coordinators < words.total() // _WORDS_TO_A_COORDINATOR else fit
