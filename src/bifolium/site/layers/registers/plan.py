"""Registers of people, places, organisations and books, with the mentions of each entry."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import takewhile
from urllib.parse import unquote

from msgspec import Struct

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.registers.entries import KINDS, Entry
from bifolium.site.layers.registers.names import Mention, Names, collect_names
from bifolium.site.model.edition import Edition, Extra, MenuEntry
from bifolium.site.model.paths import href, short_hash, slug
from bifolium.site.model.summary import Link
from bifolium.site.render.theme import WritePage

# An entry weighs 1, as does each document that mentions it: pages of some 150 kB.
_PAGE_WEIGHT = 350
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


class _Directory:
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


def plan(edition: Edition, facts: Mapping[str, Names]) -> None:
    directory = _Directory(edition, facts)
    found = list(_identified(edition, directory, facts))
    _add_mentions(edition, found)
    kinds = {kind: [one for one in directory.listed if one.entry.kind == kind] for kind in KINDS}
    kinds = {kind: listed for kind, listed in kinds.items() if listed}
    for kind, entries in kinds.items():
        _plan_pages(edition, kind, entries, list(kinds))
    if kinds:
        edition.frame.menu.append(MenuEntry(f"registers/{next(iter(kinds))}/index.html", "registers"))
    cards: dict[str, dict[str, Listed]] = {}
    for file, mention, listed in found:
        card = f"bf-card-{listed.entry.kind}-{listed.anchor}"
        edition.links[file][mention.link] = Link(listed.href, listed.entry.name, card)
        for page in mention.places:
            cards.setdefault(page, {})[card] = Listed(listed.entry, href=listed.href)
    for page, shown in cards.items():
        edition.extras[page].append(Extra("layers/cards.html", shown))
    for listed in directory.listed:
        if listed.mentions and listed.entry.file:
            edition.links[listed.entry.file][f"entry {listed.entry.id}"] = Link(listed.href)


def _identified(
    edition: Edition, directory: _Directory, facts: Mapping[str, Names]
) -> Iterator[tuple[str, Mention, Listed]]:
    for file, names in facts.items():
        for mention in names.mentions:
            listed = directory.find(mention)
            if listed is None and mention.pointer and not mention.is_remote and mention.location:
                message = f"@ref points to {mention.pointer}, which no list has; correct it, or add the entry"
                edition.diagnostics.warn(mention.location, "dangling-pointer", message)
            if listed is not None or (mention.kind and mention.location):
                yield file, mention, listed or directory.make(mention)


def _add_mentions(edition: Edition, found: list[tuple[str, Mention, Listed]]) -> None:
    by_document: defaultdict[str, dict[int, tuple[Listed, list[str]]]] = defaultdict(dict)
    for _, mention, listed in found:
        for page, hrefs in mention.places.items():
            by_document[page.rpartition("/")[0]].setdefault(id(listed), (listed, []))[1].extend(hrefs)
    for document in edition.documents:
        title = document.metadata.title
        for listed, hrefs in by_document[document.folder].values():
            listed.mentions.append(Occurrences(title, hrefs[:_MENTIONS_PER_DOCUMENT], len(hrefs)))


def _sort_key(name: str) -> str:
    return re.sub(r"[^\w ]", "", unicodedata.normalize("NFKD", name.casefold())).strip()


def _catchwords(names: list[str]) -> Iterator[str]:
    """As much of each page's first name as tells it from the one before."""
    for previous, name in zip(["", *names], names, strict=False):
        shared = sum(takewhile(bool, map(str.__eq__, previous, name)))
        yield name[: min(max(3, shared + 1), 14)].strip()


def _plan_pages(edition: Edition, kind: str, listed: list[Listed], kinds: list[str]) -> None:
    listed.sort(key=lambda one: (_sort_key(one.entry.name), one.entry.name, one.entry.href))
    pages: list[list[Listed]] = []
    weight = _PAGE_WEIGHT
    for one in listed:
        own = 1 + sum(1 + len(group.hrefs) // 3 for group in one.mentions)
        if weight + own > _PAGE_WEIGHT:
            pages.append([])
            weight = 0
        pages[-1].append(one)
        weight += own
    paths = [
        f"registers/{kind}/{number if number > 1 else 'index'}.html" for number in range(1, len(pages) + 1)
    ]
    taken: set[str] = set()
    for path, page in zip(paths, pages, strict=True):
        for one in page:
            one.anchor = slug(one.entry.id or one.entry.name, keep=".")
            while one.anchor in taken or one.anchor.startswith("bf-"):
                one.anchor = f"e{short_hash(one.anchor + one.entry.href)}"
            taken.add(one.anchor)
            one.href = href(path, one.anchor)
    guide = list(map(Link, map(href, paths), _catchwords([page[0].entry.name for page in pages])))
    for path, page in zip(paths, pages, strict=True):
        values = {"kind": kind, "kinds": kinds, "entries": page, "guide": guide, "total": len(listed)}
        edition.jobs.append(WritePage("register.html", path, edition.frame, values))


LAYER = Layer("registers", Names, collect_names, plan)
