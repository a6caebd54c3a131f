"""The settings `key_pattern` and `id_pattern`, which turn the key of a name into the id of its entry."""

import re
from collections.abc import Iterator

import regex

from bifolium._config import CONFIG_FILE
from bifolium._toml import toml_location
from bifolium.site.layers.registers.entries import KINDS
from bifolium.site.layers.registers.names import Mention
from bifolium.site.model.edition import Edition
from bifolium.tei.load.pointers.patterns import TIMEOUT, compile_pattern, fill_in
from bifolium.tei.load.pointers.syntax import PointerError


class KeyPatterns:
    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self._patterns: dict[str, tuple[regex.Pattern[str], str]] = {}
        for kind in KINDS:
            settings = edition.config.registers.of(kind)
            if settings.id_pattern:
                self._compile(kind, settings.key_pattern or "(.+)", settings.id_pattern)
            elif settings.key_pattern:
                self._refuse(kind, "key_pattern", "needs `id_pattern`; add it, such as id_pattern = 'P$1'")

    def _compile(self, kind: str, key_pattern: str, id_pattern: str) -> None:
        try:
            pattern = compile_pattern(key_pattern)
        except PointerError:
            self._refuse(kind, "key_pattern", "is not a regular expression; correct it")
            return
        if absent := [group for group in re.findall(r"\$(\d)", id_pattern) if int(group) > pattern.groups]:
            self._refuse(
                kind, "id_pattern", f"has ${absent[0]}, but `key_pattern` has no such (group); add it"
            )
            return
        self._patterns[kind] = pattern, id_pattern

    def ids_for(self, mention: Mention) -> Iterator[tuple[str, str]]:
        """The kinds and ids that the name may mean."""
        for kind, (pattern, id_pattern) in list(self._patterns.items()):
            if kind != mention.kind and not (mention.is_untyped and mention.location):
                continue
            url = mention.pointer if mention.is_remote else ""
            for key in filter(None, (mention.key, url or mention.identifier)):
                try:
                    match = pattern.fullmatch(key, timeout=TIMEOUT)
                except TimeoutError:
                    self._refuse(kind, "key_pattern", f"takes too long on {key}; simplify it")
                    del self._patterns[kind]
                    break
                if match:
                    yield kind, fill_in(id_pattern, match)

    def _refuse(self, kind: str, key: str, reason: str) -> None:
        location = toml_location(self._edition.folder / CONFIG_FILE, "registers", kind, key)
        self._edition.diagnostics.error(location, "config", f"`registers.{kind}.{key}` {reason}")
