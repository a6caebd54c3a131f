"""A language: its lists of words and endings, and how a token is looked up in them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Final

from bifolium.syntax.clauses.endings import Endings
from bifolium.syntax.clauses.words import (
    IMPLIED_LISTS,
    LIKELY,
    SURE,
    WORD_LISTS,
    Lists,
    Role,
    WordForm,
    fold,
)
from bifolium.tei.text.wordbreak import is_word

_PUNCTUATION: Final[Mapping[Role, str]] = {
    "comma": ",–—―()[]{}",
    "quote": "\"'`«»“”„‘’‚‹›",
    "stop": ".;:!?…¿¡",
    "joiner": "-‐‑/",
}
_PUNCTUATION_ROLES: Final = {mark: role for role, marks in _PUNCTUATION.items() for mark in marks}
_CACHED_WORDS: Final = 200_000
_NO_LISTS: Final[frozenset[str]] = frozenset()


@dataclass(frozen=True, slots=True)
class Grammar:
    """The few properties of a language that are not words. docs/clauses.md explains each."""

    drops_subjects: bool = False
    verb_second: bool = False
    verb_last: bool = False
    capital_nouns: bool = False
    bare_verbs: bool = False


@dataclass(eq=False)
class Language:
    name: str
    codes: tuple[str, ...]
    grammar: Grammar
    words: Lists = field(repr=False)
    endings: Lists = field(repr=False)

    def __post_init__(self) -> None:
        self._cache: dict[str, WordForm] = {}
        self._lists_of: dict[str, list[str]] = {}
        # For the first word of each phrase, the words that follow and the role of all.
        self.phrases: dict[str, list[tuple[list[str], Role]]] = {}
        for name, role in WORD_LISTS.items():
            for entry in self.words.get(name, ()):
                first, *rest = entry.split("_")
                if rest:
                    self.phrases.setdefault(first, []).append((rest, role))
                else:
                    self._lists_of.setdefault(entry, []).append(name)
        self._endings = Endings(self.endings)

    @property
    def code(self) -> str:
        return self.codes[0]

    @property
    def size(self) -> int:
        """The number of different words and endings in the language's file."""
        return len({entry for entries in (*self.words.values(), *self.endings.values()) for entry in entries})

    def knows(self, form: str) -> bool:
        """Whether a folded word is in one of the lists."""
        return form in self._lists_of

    def word(self, token: str) -> WordForm:
        found = self._cache.get(token)
        if found is None:
            if len(self._cache) >= _CACHED_WORDS:
                self._cache.clear()
            found = self._cache[token] = self._describe(token)
        return found

    def _describe(self, token: str) -> WordForm:
        form = fold(token)
        host, apostrophe, tail = form.partition("'")
        contractions = self.words.get("contractions", ())
        if apostrophe + tail in contractions and self.knows(host):
            return WordForm(form, "verb", frozenset({"contractions", "auxiliaries"}), ending=SURE)
        if self.knows(form):
            word = self._listed(form)
        elif not (token.isalpha() or is_word(token)):
            # Signs such as % and § stand in nominal chunks, as figures do.
            return WordForm(form, _PUNCTUATION_ROLES.get(token[:1], "number"))
        elif token[0].isdigit():
            return WordForm(form, "number")
        else:
            word = self._by_ending(form)
        word.capital = token[0].isupper()
        # "US" and "IT" are not pronouns.
        acronym = word.role in {"object", "nominal"} and token.isupper() and len(host) > 1
        if acronym or (word.capital and word.role == "word"):
            word.role, word.needs_context = "name", False
        word.needs_context |= form in self.phrases
        return word

    def _listed(self, form: str) -> WordForm:
        names = self._lists_of[form]
        lists = frozenset(names).union(IMPLIED_LISTS[name] for name in names if name in IMPLIED_LISTS)
        role = WORD_LISTS[names[0]]
        if lists <= {"times", "abbreviations"}:
            word = self._by_ending(form)
            word.lists, word.role, word.ending = lists, "word", None
            return word
        word = WordForm(form, role, lists, number=self.words[names[0]][form])
        word.needs_context = role != "word" and (role != "adverb" or len(names) > 1)
        for name in names:
            if WORD_LISTS[name] == "verb" or name == "verbs":
                word.ending, word.verb_number = SURE, self.words[name][form]
        if "participles" in lists:
            word.ending, word.shapes = LIKELY, frozenset({"participle"})
        return word

    def _by_ending(self, form: str) -> WordForm:
        guess = self._endings.guess(form)
        if "modal" in guess.shapes:
            return WordForm(form, "verb", frozenset({"modals", "auxiliaries"}), *guess)
        word = WordForm(form, "word", _NO_LISTS, *guess)
        if "adverb" in guess.shapes:
            word.role, word.needs_context = "adverb", True
        return word
