"""Reading and checking a language file."""

import re
from collections.abc import Collection, Mapping
from dataclasses import fields
from difflib import get_close_matches
from pathlib import Path
from typing import Final

from bifolium._diagnostics import Diagnostics, InputError
from bifolium._toml import read_toml, toml_location
from bifolium.syntax.clauses.language import Grammar, Language
from bifolium.syntax.clauses.words import (
    ANY,
    ENDING_LISTS,
    PERSONAL,
    PLURAL,
    SINGULAR,
    WORD_LISTS,
    Lists,
    fold,
)
from bifolium.tei.text.wordbreak import split_tokens

_NUMBERS: Final = {"singular": SINGULAR, "plural": PLURAL, "personal": PERSONAL, "any": ANY}
_CODE: Final = re.compile(r"[a-z]{2,8}(-[a-z0-9]{1,8})*", re.IGNORECASE)
_ENDING: Final = re.compile(r"[^-,;]*(-[^-,;]+)?-[^-,;]*")


def read_language(path: Path, diagnostics: Diagnostics) -> Language:
    """Raise InputError, with the line and the cause, if the file is faulty."""
    return _LanguageReader(path).language(read_toml(path, diagnostics))


class _LanguageReader:
    def __init__(self, path: Path) -> None:
        self._path = path

    def language(self, parsed: object) -> Language:
        data = self._table(parsed, (), ("name", "codes", "grammar", "words", "endings"))
        name = data.get("name")
        if not isinstance(name, str) or not name.strip():
            raise self._fault(("name",), 'the language needs a name, such as name = "Dutch"')
        words = self._lists(data, "words", WORD_LISTS)
        if not any(words.values()):
            raise self._fault(
                ("words",), 'no word is listed; add lists under [words], as prepositions = "in op"'
            )
        endings = self._lists(data, "endings", ENDING_LISTS)
        return Language(name.strip(), self._codes(data), self._grammar(data), words, endings)

    def _codes(self, data: Mapping[str, object]) -> tuple[str, ...]:
        codes = data.get("codes")
        if not (isinstance(codes, list) and codes and all(_CODE.fullmatch(str(code)) for code in codes)):
            raise self._fault(("codes",), 'the language needs a list of codes, such as codes = ["nl", "nld"]')
        return tuple(str(code).lower() for code in codes)

    def _grammar(self, data: Mapping[str, object]) -> Grammar:
        switches = self._table(data.get("grammar", {}), ("grammar",), [one.name for one in fields(Grammar)])
        for key, value in switches.items():
            if not isinstance(value, bool):
                raise self._fault(("grammar", key), f"{key} must be true or false, without quotation marks")
        return Grammar(**{key: bool(value) for key, value in switches.items()})

    def _lists(self, data: Mapping[str, object], section: str, names: Collection[str]) -> Lists:
        lists: dict[str, dict[str, int]] = {}
        for name, value in self._table(data.get(section, {}), (section,), names).items():
            entries = lists[name] = {}
            by_number = (
                self._table(value, (section, name), _NUMBERS) if isinstance(value, dict) else {"": value}
            )
            for number, listed in by_number.items():
                for entry in self._entries(listed, (section, name, number)):
                    entries[entry] = entries.get(entry, 0) | _NUMBERS.get(number, ANY)
        return lists

    def _entries(self, value: object, keys: tuple[str, str, str]) -> list[str]:
        section, name, _ = keys
        if not isinstance(value, str):
            raise self._fault(keys, f'{name} must be one string with spaces between its entries, as "a b c"')
        for entry in value.split():
            if section == "endings" and not _ENDING.fullmatch(entry):
                raise self._fault(keys, f'"{entry}" is not an ending; write it as "-en" or "ge-en"')
            if section == "words" and any(
                len(split_tokens(part.strip("'’"))) != 1 for part in entry.split("_")
            ):
                message = f'"{entry}" is not one word; separate words by spaces, and join a phrase by "_"'
                raise self._fault(keys, message)
        return fold(value).split()

    def _table(self, value: object, keys: tuple[str, ...], allowed: Collection[str]) -> Mapping[str, object]:
        if not isinstance(value, dict):
            raise self._fault(keys, f"{keys[-1]} must be a table, headed [{keys[-1]}]")
        for key in value:
            if key not in allowed:
                choices = get_close_matches(key, allowed, 1, 0.75) or allowed
                raise self._fault((*keys, key), f'unknown key "{key}"; use {", ".join(choices)}')
        return value

    def _fault(self, keys: tuple[str, ...], message: str) -> InputError:
        return InputError(toml_location(self._path, *filter(None, keys)), message, "language")
