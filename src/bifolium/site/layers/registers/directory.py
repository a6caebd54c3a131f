"""Matches the names in the texts to the entries of the lists."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from urllib.parse import unquote

from msgspec import Struct

from bifolium.site.layers.registers.entries import Entry
from bifolium.site.layers.registers.names import Mention, Names
from bifolium.site.model.edition import Edition

_MENTIONS_PER_DOCUMENT = 40


class Occurrences(Struct):
    title: str
    hrefs: list[str]
    count: int


class Listed(Struct):
    entry: Entry
    anchor: str = ""
    href: str = ""
    mentions: list[Occurrences] = []


class Directory:
    """Finds the entry that a name means, and makes one for a name that no list has."""

    def __init__(self, edition: Edition, facts: Mapping[str, Names]) -> None:
        self.listed: list[Listed] = []
        self._by_key: dict[tuple[str, str], Listed] = {}
        self._hosts = {part: file.name for file in edition.files for part in file.absorbed}
        for file, names in facts.items():
            for entry in names.entries:
                self._add(file, entry)

    def _add(self, file: str, entry: Entry) -> None:
        # Every letter may describe the same person again.
        urls = list(map(_authority, entry.urls))
        same = [self._by_key.get((entry.kind, url)) for url in urls]
        same.append(self._by_key.get((entry.kind, f"{entry.id}\n{entry.name}")))
        listed = next(filter(None, same), None)
        if listed is None or (
            listed.entry.name != entry.name
            and listed.entry.href.partition("#")[0] == entry.href.partition("#")[0]
        ):
            self.listed.append(listed := Listed(entry))
        for key in (*urls, *entry.keys, entry.id, f"{entry.id}\n{entry.name}"):
            self._by_key.setdefault((entry.kind, key), listed)
            # Each list counts from 1, so a number says nothing without its kind.
            if not key.isdecimal():
                self._by_key.setdefault(("", key), listed)
        # In a corpus whose members repeat an id, the address tells them apart.
        for name in (entry.id, unquote(entry.href.partition("#")[2])):
            self._by_key.setdefault(("", f"{file}#{name}"), listed)

    def find(self, mention: Mention) -> Listed | None:
        file, mark, fragment = mention.pointer.rpartition("#")
        exact = self._by_key.get(("", f"{self._hosts.get(file, file)}#{fragment}")) if mark else None
        keys = filter(
            None,
            (
                _authority(mention.pointer),
                mention.key,
                "" if mention.is_remote else fragment.rpartition("/")[2],
            ),
        )
        return exact or next(filter(None, (self._by_key.get((mention.kind, key)) for key in keys)), None)

    def make(self, mention: Mention) -> Listed:
        identity = mention.pointer or mention.key
        urls = [mention.pointer] if mention.is_remote else []
        entry = Entry(mention.kind, "", mention.text or identity, urls=urls)
        self.listed.append(listed := Listed(entry))
        self._by_key[mention.kind, _authority(identity)] = listed
        return listed


def _authority(address: str) -> str:
    """One spelling for the addresses of a record, such as http://sws.geonames.org/2950159/berlin.html."""
    if not address.startswith(("http://", "https://")):
        return address
    bare = re.sub(r"^https?://(www\.|sws\.)?", "//", address).rstrip("/")
    return re.sub(r"^(//geonames\.org/\d+)/.*", r"\1", bare).replace(
        "wikidata.org/entity/", "wikidata.org/wiki/"
    )


def identify(
    edition: Edition, directory: Directory, facts: Mapping[str, Names]
) -> Iterator[tuple[str, Mention, Listed]]:
    for file, names in facts.items():
        for mention in names.mentions:
            listed = directory.find(mention)
            if listed is None and mention.pointer and not mention.is_remote and mention.location:
                message = f"@ref points to {mention.pointer}, which no list has; correct it, or add the entry"
                edition.diagnostics.warn(mention.location, "dangling-pointer", message)
            if listed is not None or (mention.kind and mention.location):
                yield file, mention, listed or directory.make(mention)


def add_mentions(edition: Edition, found: list[tuple[str, Mention, Listed]]) -> None:
    by_document: defaultdict[str, dict[int, tuple[Listed, list[str]]]] = defaultdict(dict)
    for _, mention, listed in found:
        for page, hrefs in mention.places.items():
            by_document[page.rpartition("/")[0]].setdefault(id(listed), (listed, []))[1].extend(hrefs)
    for document in edition.documents:
        title = document.metadata.title
        for listed, hrefs in by_document[document.folder].values():
            listed.mentions.append(Occurrences(title, hrefs[:_MENTIONS_PER_DOCUMENT], len(hrefs)))
