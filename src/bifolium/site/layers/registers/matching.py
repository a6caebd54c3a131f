"""Matches the names in the texts to the entries of the lists."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from urllib.parse import unquote

from msgspec import Struct

from bifolium.site.layers.registers.entries import RegisterEntry
from bifolium.site.layers.registers.names import Mention, RegisterFacts
from bifolium.site.model.edition import Edition

_MENTIONS_PER_DOCUMENT = 40


class Occurrences(Struct):
    title: str
    hrefs: list[str]
    count: int


class EntryWithMentions(Struct):
    entry: RegisterEntry
    anchor: str = ""
    href: str = ""
    mentions: list[Occurrences] = []


class EntryMatcher:
    """Finds the entry that a name means, and makes one for a name that no list has."""

    def __init__(self, edition: Edition, facts: Mapping[str, RegisterFacts]) -> None:
        self.entries: list[EntryWithMentions] = []
        self._by_key: dict[tuple[str, str], EntryWithMentions] = {}
        self._hosts = {part: file.name for file in edition.files for part in file.absorbed}
        for file, names in facts.items():
            for entry in names.entries:
                self._add(file, entry)

    def _add(self, file: str, entry: RegisterEntry) -> None:
        # Every letter may describe the same person again.
        urls = list(map(_normalised_url, entry.urls))
        same = [self._by_key.get((entry.kind, url)) for url in urls]
        same.append(self._by_key.get((entry.kind, f"{entry.id}\n{entry.name}")))
        listed = next(filter(None, same), None)
        if listed is None or (
            listed.entry.name != entry.name
            and listed.entry.href.partition("#")[0] == entry.href.partition("#")[0]
        ):
            self.entries.append(listed := EntryWithMentions(entry))
        for key in (*urls, *entry.keys, entry.id, f"{entry.id}\n{entry.name}"):
            self._by_key.setdefault((entry.kind, key), listed)
            # Each list counts from 1, so a number identifies an entry only together with its kind.
            if not key.isdecimal():
                self._by_key.setdefault(("", key), listed)
        # In a corpus whose members repeat an id, the HTML id tells them apart.
        for name in (entry.id, unquote(entry.href.partition("#")[2])):
            self._by_key.setdefault(("", f"{file}#{name}"), listed)

    def find(self, mention: Mention) -> EntryWithMentions | None:
        file, mark, fragment = mention.pointer.rpartition("#")
        exact = self._by_key.get(("", f"{self._hosts.get(file, file)}#{fragment}")) if mark else None
        if exact:
            return exact
        local_name = "" if mention.is_remote else fragment.rpartition("/")[2]
        for key in (_normalised_url(mention.pointer), mention.key, local_name):
            if key and (listed := self._by_key.get((mention.kind, key))):
                return listed
        return None

    def make(self, mention: Mention) -> EntryWithMentions:
        identity = mention.pointer or mention.key
        urls = [mention.pointer] if mention.is_remote else []
        entry = RegisterEntry(mention.kind, "", mention.text or identity, urls=urls)
        self.entries.append(listed := EntryWithMentions(entry))
        self._by_key[mention.kind, _normalised_url(identity)] = listed
        return listed


def _normalised_url(url: str) -> str:
    """One form for the URLs of an authority record, such as http://sws.geonames.org/2950159/berlin.html."""
    if not url.startswith(("http://", "https://")):
        return url
    bare = re.sub(r"^https?://(www\.|sws\.)?", "//", url).rstrip("/")
    return re.sub(r"^(//geonames\.org/\d+)/.*", r"\1", bare).replace(
        "wikidata.org/entity/", "wikidata.org/wiki/"
    )


def identify(
    edition: Edition, matcher: EntryMatcher, facts: Mapping[str, RegisterFacts]
) -> Iterator[tuple[str, Mention, EntryWithMentions]]:
    for file, names in facts.items():
        for mention in names.mentions:
            listed = matcher.find(mention)
            if listed is None and mention.pointer and not mention.is_remote and mention.location:
                message = f"@ref points to {mention.pointer}, which no list has; correct it, or add the entry"
                edition.diagnostics.warn(mention.location, "dangling-pointer", message)
            if listed is not None or (mention.kind and mention.location):
                yield file, mention, listed or matcher.make(mention)


def add_mentions(edition: Edition, matches: list[tuple[str, Mention, EntryWithMentions]]) -> None:
    by_document: defaultdict[str, dict[int, tuple[EntryWithMentions, list[str]]]] = defaultdict(dict)
    for _, mention, listed in matches:
        for page, hrefs in mention.hrefs_by_page.items():
            by_document[page.rpartition("/")[0]].setdefault(id(listed), (listed, []))[1].extend(hrefs)
    for document in edition.documents:
        title = document.name
        for listed, hrefs in by_document[document.folder].values():
            listed.mentions.append(Occurrences(title, hrefs[:_MENTIONS_PER_DOCUMENT], len(hrefs)))
