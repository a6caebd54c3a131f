"""Guess the properties of an unlisted word from its ending."""

from collections.abc import Mapping
from typing import NamedTuple

from bifolium.syntax.clauses.words import (
    ANY,
    PLURAL,
    RIVAL_ENDINGS,
    SIDE_ENDINGS,
    SINGULAR,
    THIRD,
    UNLIKELY,
    VERB_ENDINGS,
    Lists,
)


class Guess(NamedTuple):
    """The fields of `WordForm` that an ending decides."""

    shapes: frozenset[str]
    number: int
    verb_number: int
    ending: int | None


class _Pattern(NamedTuple):
    """An entry of a list: "-en", "ge-en" with a prefix, or "-zu-en" with an infix."""

    prefix: str
    infix: str
    suffix: str
    list_name: str
    number: int

    def fits_stem(self, form: str) -> bool:
        # An infix stands between a particle and a stem, which have some length.
        stem = form[: len(form) - len(self.suffix)]
        return stem.startswith(self.prefix) and (not self.infix or self.infix in stem[2:-3])


class Endings:
    def __init__(self, lists: Lists) -> None:
        patterns = []
        for name, entries in lists.items():
            for entry, number in entries.items():
                prefix, *infix, suffix = entry.split("-")
                patterns.append(_Pattern(prefix, "".join(infix), suffix, name, number))
        self._shows_number = "plural" in lists
        self._longest = max((len(pattern.suffix) for pattern in patterns), default=0)
        # A word's longest listed suffix implies all its shorter ones, so guesses are cached by it.
        self._plain: dict[str, list[_Pattern]] = {}
        self._conditional: dict[str, list[_Pattern]] = {}
        for suffix in {"", *(pattern.suffix for pattern in patterns)}:
            fitting = [pattern for pattern in patterns if suffix.endswith(pattern.suffix)]
            self._plain[suffix] = [one for one in fitting if not (one.prefix or one.infix)]
            self._conditional[suffix] = [one for one in fitting if one.prefix or one.infix]
        self._guesses: dict[tuple[object, ...], Guess] = {}

    def guess(self, form: str) -> Guess:
        suffix = form[max(len(form) - self._longest, 1) :]
        while suffix not in self._plain:
            suffix = suffix[1:]
        fitting = [pattern for pattern in self._conditional[suffix] if pattern.fits_stem(form)]
        key = (suffix, *fitting)
        if key not in self._guesses:
            self._guesses[key] = self._guess(self._plain[suffix] + fitting)
        return self._guesses[key]

    def _guess(self, patterns: list[_Pattern]) -> Guess:
        patterns = sorted(patterns, key=lambda pattern: len(pattern.infix + pattern.suffix))
        lengths = {pattern.list_name: len(pattern.infix + pattern.suffix) for pattern in patterns}
        longest = max((length for name, length in lengths.items() if name not in SIDE_ENDINGS), default=0)
        shapes = frozenset(
            name for name, length in lengths.items() if name in SIDE_ENDINGS or length == longest
        )
        verb = next((pattern for pattern in reversed(patterns) if pattern.list_name in VERB_ENDINGS), None)
        if verb is None:
            return Guess(shapes, self._number(lengths), ANY, None)
        outdone = verb.list_name not in shapes and not shapes.isdisjoint(RIVAL_ENDINGS)
        return Guess(
            shapes, self._number(lengths), verb.number, UNLIKELY if outdone else VERB_ENDINGS[verb.list_name]
        )

    def _number(self, lengths: Mapping[str, int]) -> int:
        if not self._shows_number:
            return THIRD
        return PLURAL if lengths.get("plural", -1) > lengths.get("singular", -1) else SINGULAR
