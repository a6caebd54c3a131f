"""Load the available languages, and choose one by code or from the text."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Final

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium.syntax.clauses.diagnosis import likeliest_language
from bifolium.syntax.clauses.language import Language
from bifolium.syntax.clauses.language_file import read_language

BUILT_IN: Final = Path(__file__).with_name("languages")


class UnsupportedLanguageError(Exception):
    """No language file fits the text. The caller adds the location to the message."""


class Languages:
    """A language replaces an earlier one that has its first code."""

    def __init__(self, languages: Iterable[Language]) -> None:
        self._by_code: dict[str, Language] = {}
        for language in languages:
            replaced = self._by_code.get(language.code)
            inherited = [code for code, owner in self._by_code.items() if owner is replaced]
            self._by_code.update(dict.fromkeys((*inherited, *language.codes), language))

    def __iter__(self) -> Iterator[Language]:
        return iter(sorted(dict.fromkeys(self._by_code.values()), key=lambda language: language.code))

    def by_code(self, code: str) -> Language:
        """The language of a BCP 47 tag or an ISO 639 code, such as "fr-CA", "fra" or "fre"."""
        subtags = code.strip().lower().replace("_", "-").split("-")
        for length in range(len(subtags), 0, -1):
            if language := self._by_code.get("-".join(subtags[:length])):
                return language
        raise self._refusal(f'the clause analyser does not know the language "{code}"')

    def diagnose(self, tokens: Sequence[str]) -> Language:
        """The language of a text, told by its function words."""
        if language := likeliest_language(tokens, self):
            return language
        raise self._refusal(
            "the text is in no language that the clause analyser knows, or is too short to tell"
        )

    def _refusal(self, cause: str) -> UnsupportedLanguageError:
        known = ", ".join(f"{language.code} ({language.name})" for language in self)
        return UnsupportedLanguageError(f"{cause}; name one of {known}, or add a language file")


def load_languages(diagnostics: Diagnostics, folder: Path | None = None) -> Languages:
    """The built-in languages, and those of the `*.toml` files in the editor's folder.

    The first faulty file raises InputError; the faults of the others are added to `diagnostics`.
    """
    languages, faults = [], []
    for path in _language_files(BUILT_IN) + (_language_files(folder) if folder else []):
        try:
            languages.append(read_language(path, diagnostics))
        except InputError as fault:
            faults.append(fault)
    if faults:
        diagnostics.add(*(fault.diagnostic for fault in faults[1:]))
        raise faults[0]
    return Languages(languages)


def edition_languages(access: Access) -> Path | None:
    """The folder `languages` of an edition, if it holds language files."""
    folder = access.folder / "languages"
    access.consult(folder)
    paths = sorted(folder.glob("[!.]*.toml"))
    return folder if [path for path in paths if access.exists(path, Location(str(path)))] else None


def _language_files(folder: Path) -> list[Path]:
    try:
        # Text editors and macOS leave hidden files behind.
        paths = [path for path in folder.iterdir() if path.suffix.lower() == ".toml" and path.name[0] != "."]
    except OSError as error:
        message = f"cannot read the folder of language files: {error.strerror}"
        raise InputError(Location(str(folder)), message, "language") from None
    if not paths:
        raise InputError(Location(str(folder)), "the folder holds no language file (*.toml)", "language")
    return sorted(paths)
