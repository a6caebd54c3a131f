"""What the editor says in `[collation]` of certain words and phrases."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, product
from pathlib import Path

from bifolium._config import CONFIG_FILE, Config
from bifolium._config_tables import CollationSettings
from bifolium._diagnostics import Diagnostics
from bifolium._toml import toml_item_location, toml_value
from bifolium.tei.text.wordbreak import split_words

Fold = Callable[[str], str]


class Rulings:
    """A phrase is known by its letters: folded, and without spaces."""

    def __init__(self, settings: CollationSettings, fold: Fold) -> None:
        self._fold = fold
        self._partners: defaultdict[str, dict[str, bool]] = defaultdict(dict)
        for groups, is_spelling in ((settings.spelling, True), (settings.substance, False)):
            for group in groups:
                for one, other in _pairs(group, fold):
                    self._partners[one][other] = self._partners[other][one] = is_spelling
        self._beginnings = {one[:end] for one in self._partners for end in range(1, len(one) + 1)}

    def __bool__(self) -> bool:
        return bool(self._partners)

    def between(self, one: str, other: str) -> bool | None:
        """Whether the editor counts the two as spellings; None if nothing is said."""
        return self._partners[one].get(other) if one in self._partners else None

    def phrases_in(self, forms: Sequence[str]) -> Iterator[tuple[range, str]]:
        """Each run of words of which something is said, with its letters."""
        for start in range(len(forms)):
            letters = ""
            for last in range(start, len(forms)):
                letters += self._fold(forms[last])
                if letters not in self._beginnings:
                    break
                if letters in self._partners:
                    yield range(start, last + 1), letters


def _letters(phrase: str, fold: Fold) -> set[str]:
    """Without its punctuation, and also with it, since an encoded `w` may hold some."""
    words = "".join(map(fold, split_words(phrase)))
    return {words, fold(phrase)} - {""} if words else set()


def _pairs(group: Sequence[str], fold: Fold) -> Iterator[tuple[str, str]]:
    for one, other in combinations(dict.fromkeys(group), 2):
        yield from product(_letters(one, fold), _letters(other, fold))


def warn_of_useless_rulings(config: Config, folder: Path, diagnostics: Diagnostics) -> None:
    """Of those that can hold in no text. A word that the witnesses merely lack is no fault."""
    settings, fold = config.collation, config.folding.fold
    rulings = Rulings(settings, fold)
    for key, groups in (("spelling", settings.spelling), ("substance", settings.substance)):
        for number, group in enumerate(groups):
            for fault in _faults(group, key == "spelling", rulings, fold):
                location = toml_item_location(folder / CONFIG_FILE, ("collation", key), number)
                diagnostics.warn(location, "config", f"{toml_value(group)} in `collation.{key}` {fault}")


def _faults(group: Sequence[str], is_spelling: bool, rulings: Rulings, fold: Fold) -> Iterator[str]:
    if len(set(group)) < 2:
        yield 'needs two different words or phrases; put each in its own quotation marks, as in ["a", "b"]'
    for phrase in group:
        if not _letters(phrase, fold):
            yield f"has {toml_value(phrase)}, which is no word, and only words are collated; remove it"
    for one, other in combinations(group, 2) if is_spelling else ():
        if any(rulings.between(*pair) is False for pair in _pairs((one, other), fold)):
            both = f"{toml_value(one)} and {toml_value(other)}"
            yield f"does not hold for {both}, which are also in `collation.substance`; keep them in one list"
