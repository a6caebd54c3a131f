"""Decides whether a witness's words are only another spelling of the base's, and says why."""

import unicodedata
from collections.abc import Callable, Iterable
from functools import cache

from bifolium._spelling import Folding
from bifolium.collate.model import Witness, Word, Words
from bifolium.collate.spelling.habits import Habits
from bifolium.collate.spelling.rules import Rules
from bifolium.collate.spelling.short_forms import APOSTROPHES, short_form

_IOTA_SUBSCRIPT = "\u0345"
_STANDARD = Folding()
_WITHOUT_MARKS = Folding(replacements=())
_LONGEST = 6
"""More words than these are never one respelling."""


class Judge:
    def __init__(self, rules: Rules, base: Words, witnesses: Iterable[Witness]) -> None:
        """The witnesses have their matches, from which their habits are learnt."""
        self.rules = rules
        self._vocabulary = {rules.fold(word.form) for word in base}
        self._is_common_habit: Callable[[str, str], bool] = cache(self._any_scribe_explains)
        self._verdict: Callable[[Word, Word, Habits], str] = cache(self._of_word)
        self._habits: dict[str, Habits] = {}
        for witness in witnesses:
            if witness.corrected is not None:
                self._habits[witness.id] = self._habits[witness.corrected.id]
                continue
            matches = witness.all_matches()
            single = (match for match in matches if match.length == match.own_length == 1)
            self._habits[witness.id] = Habits(
                ((base[m.start], witness.words[m.own_start]) for m in single), rules
            )

    def reason(self, base: Words, own: Words, witness: Witness) -> str:
        """Empty for a difference of substance."""
        fold, one, other = self.rules.fold, self.rules.letters(base), self.rules.letters(own)
        if (ruling := self.rules.rulings.between(one, other)) is not None:
            return "editor" if ruling else ""
        if len(base) == len(own) == 1:
            return self._verdict(_as_type(base[0]), _as_type(own[0]), self._habits[witness.id])
        if one == other:
            # As many words, all known, are other words: "legione sibi" for "legiones ibi".
            is_redivided = len(base) == len(own) and fold(base[0].form) != fold(own[0].form)
            return "" if is_redivided and self._are_known(own) else "word-division"
        if len(own) == 1 and own[0].after_gap and (one[:1], one[-1:]) == (other[:1], other[-1:]):
            # The letters on both sides of a gap are read as one word, though it hides the end of one.
            return short_form(Word(one), own[0], self.rules)
        return self._of_divided(base, own) if max(len(base), len(own)) <= _LONGEST else ""

    def _are_known(self, words: Words) -> bool:
        return all(self.rules.fold(word.form) in self._vocabulary for word in words)

    def _of_divided(self, base: Words, own: Words) -> str:
        rules = self.rules
        if not rules.are_one_divided_otherwise(base, own):
            return ""
        if len(base) == len(own) and rules.key(base[0].form) == rules.key(own[0].form):
            return ""
        # With other letters too, known words are a new reading of the sounds: ὡς ἡ for ὅση.
        rule = rules.rule_for(rules.letters(base), rules.letters(own))
        is_itacism = rules.language.endings and rule and rule.name == "itacism"
        return "" if is_itacism and self._are_known(own) else "word-division"

    def _any_scribe_explains(self, key: str, own_key: str) -> bool:
        """Where spelling is free, a form that is one scribe's habit is no variant in another's copy."""
        scribes = self._habits.values() if self.rules.language.has_free_spelling else ()
        return any(habits.has_written(key, own_key) and habits.explain(key, own_key) for habits in scribes)

    def _of_word(self, word: Word, own: Word, habits: Habits) -> str:
        rules = self.rules
        one, other = rules.fold(word.form), rules.fold(own.form)
        if one == other:
            return _of_same_letters(word.form, own.form)
        has_lemmas = bool(word.lemma and own.lemma and habits.shares_lemmas)
        if has_lemmas and word.lemma != own.lemma:
            return ""
        if has_lemmas and word.morphology and own.morphology:
            return "lemma" if word.morphology == own.morphology else ""
        if (word.norm or own.norm) and rules.fold(word.norm or word.form) == rules.fold(own.norm or own.form):
            return "norm"
        if rules.in_lexicon(one, other):
            return "lexicon"
        if rules.fold(_adscript(word.form)) == rules.fold(_adscript(own.form)):
            return "iota-adscript"
        if name := short_form(word, own, rules):
            return name
        if rules.are_distinct(one, other) and not has_lemmas:
            return ""
        if rule := rules.rule_for(one, other):
            is_doubtful = rule.needs_habit or rules.may_be_two_forms(one, other)
            return "" if is_doubtful and not habits.follows(rule.name) else rule.name
        if rules.are_listed_as_same(one, other):
            return "dialect"
        key, own_key = rules.key(word.form), rules.key(own.form)
        if habits.explain(key, own_key) or self._is_common_habit(key, own_key):
            return "habit"
        return "lemma" if has_lemmas and _differ_in_stem_only(key, own_key, rules) else ""


def _as_type(word: Word) -> Word:
    """Without what only says where it stands, so that each pair of words is judged once."""
    return Word(
        word.form,
        lemma=word.lemma,
        norm=word.norm,
        morphology=word.morphology,
        is_abbreviated=word.is_abbreviated,
        is_damaged=word.is_damaged,
    )


def _differ_in_stem_only(key: str, own_key: str, rules: Rules) -> bool:
    """Forms of one lemma with one ending may still be two tenses, but then they differ much."""
    is_close = abs(len(key) - len(own_key)) <= 1 and key[0] == own_key[0]
    return is_close and key[-1] == own_key[-1] and rules.ending(key) == rules.ending(own_key)


def _adscript(form: str) -> str:
    return unicodedata.normalize("NFD", form).replace(_IOTA_SUBSCRIPT, "ι")


def _of_same_letters(one: str, other: str) -> str:
    one, other = (unicodedata.normalize("NFD", form) for form in (one, other))
    if one == other:
        return "encoding"
    if one.lower() == other.lower():
        return "case"
    if one.rstrip("".join(APOSTROPHES)) == other.rstrip("".join(APOSTROPHES)):
        return "elision"
    if _WITHOUT_MARKS.fold(one).replace("ς", "σ") == _WITHOUT_MARKS.fold(other).replace("ς", "σ"):
        return "accents"
    return "letter-form" if _STANDARD.fold(one) == _STANDARD.fold(other) else "edition"
