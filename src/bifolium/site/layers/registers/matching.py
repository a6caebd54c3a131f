"""Matches the names in the texts to the entries of the lists."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal
from urllib.parse import unquote

from bifolium.site.layers.registers.entries import KINDS, RegisterEntry
from bifolium.site.layers.registers.key_patterns import KeyPatterns
from bifolium.site.layers.registers.model import EntryWithMentions
from bifolium.site.layers.registers.names import Mention, RegisterFacts
from bifolium.site.layers.registers.prefixes import Prefixes, common_prefixes
from bifolium.site.model.edition import Edition

Rule = Literal["pattern", "pointer", "url", "key", "id", "prefix", "unlisted", "none"]
"""How a name found its entry. With "unlisted" it got one of its own, and with "none" it has none."""


@dataclass(eq=False, slots=True)
class Match:
    file: str
    mention: Mention
    listed: EntryWithMentions | None
    rule: Rule


class EntryMatcher:
    def __init__(self, edition: Edition, facts: Mapping[str, RegisterFacts]) -> None:
        self.entries: list[EntryWithMentions] = []
        self.prefixes: dict[str, Prefixes] = {}
        """By kind of register. Those that are not one-sided were found but not applied."""
        self._by_key: dict[tuple[str, str], EntryWithMentions] = {}
        self._hosts = {part: file.name for file in edition.files for part in file.absorbed}
        self._patterns = KeyPatterns(edition)
        for file, names in facts.items():
            for entry in names.entries:
                self._add(file, entry)
        self.matches = [
            Match(file, mention, *self._find(mention)) for file in facts for mention in facts[file].mentions
        ]
        for kind in KINDS:
            if not edition.config.registers.of(kind).id_pattern:
                self._apply_prefixes(kind)

    def _add(self, file: str, entry: RegisterEntry) -> None:
        # Every letter may describe the same person again.
        urls = list(map(normalised_url, entry.urls))
        same = [self._by_key.get((entry.kind, url)) for url in urls]
        identity = f"{entry.id}\n{entry.name}\n{entry.description if entry.kind == 'terms' else ''}"
        same.append(self._by_key.get((entry.kind, identity)))
        listed = next(filter(None, same), None)
        if listed is None or (
            listed.entry.name != entry.name
            and listed.entry.href.partition("#")[0] == entry.href.partition("#")[0]
        ):
            self.entries.append(listed := EntryWithMentions(entry))
        for key in (*urls, *entry.keys, entry.id, *entry.other_ids, identity):
            self._by_key.setdefault((entry.kind, key), listed)
            # Each list counts from 1, so a number identifies an entry only together with its kind.
            if not key.isdecimal() and entry.kind != "terms":
                self._by_key.setdefault(("", key), listed)
        # In a corpus whose members repeat an id, the HTML id tells them apart.
        for name in filter(None, (entry.id, *entry.other_ids, unquote(entry.href.partition("#")[2]))):
            self._by_key.setdefault(("", f"{file}#{name}"), listed)

    def _find(self, mention: Mention) -> tuple[EntryWithMentions | None, Rule]:
        for kind, own in self._patterns.ids_for(mention):
            if listed := self._by_key.get((kind, own)):
                return listed, "pattern"
        file, mark, fragment = mention.pointer.rpartition("#")
        exact = self._by_key.get(("", f"{self._hosts.get(file, file)}#{fragment}")) if mark else None
        if exact and (mention.kind == "terms" or not exact.entry.needs_mention):
            return exact, "pointer"
        local_name = "" if mention.is_remote or not mention.pointer else mention.identifier
        tried: tuple[tuple[str, Rule], ...] = (
            (normalised_url(mention.pointer), "url"),
            (mention.key, "key"),
            ("" if mention.is_remote else fragment.rpartition("/")[2], "id"),
            (local_name, "id"),
        )
        for key, rule in tried:
            listed = self._by_key.get((mention.kind, key)) if key else None
            # A dictionary does not explain every term that is spelt like one of its words.
            if listed and (mention.location or mention.pointer or not listed.entry.needs_mention):
                return listed, rule
        return None, "none"

    def _apply_prefixes(self, kind: str) -> None:
        missed = [one for one in self.matches if one.listed is None and one.mention.kind == kind]
        keys = {written_key(one.mention) for one in missed if one.mention.location}
        keys = {key for key in keys if " " not in key}
        # Where the edition has its own keys, URLs are those of authorities.
        keys = {key for key in keys if not key.startswith(("http://", "https://"))} or keys
        ids = [one.entry.id for one in self.entries if one.entry.kind == kind and one.entry.id]
        found = common_prefixes(keys, ids) if keys and ids else None
        if found is None:
            return
        self.prefixes[kind] = found
        for match in missed if found.is_one_sided else ():
            if own := found.ids.get(written_key(match.mention)):
                match.listed, match.rule = self._by_key[kind, own], "prefix"


def written_key(mention: Mention) -> str:
    return mention.pointer if mention.is_remote else mention.identifier


def normalised_url(url: str) -> str:
    """One form for the URLs of an authority record, such as http://sws.geonames.org/2950159/berlin.html."""
    if not url.startswith(("http://", "https://")):
        return url
    bare = re.sub(r"^https?://(www\.|sws\.)?", "//", url).rstrip("/")
    return re.sub(r"^(//geonames\.org/\d+)/.*", r"\1", bare).replace(
        "wikidata.org/entity/", "wikidata.org/wiki/"
    )
