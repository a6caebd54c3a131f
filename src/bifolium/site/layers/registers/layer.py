"""The layer of the registers."""

from collections import defaultdict
from collections.abc import Iterable
from urllib.parse import unquote

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.registers.entries import KINDS
from bifolium.site.layers.registers.entry_pages import place_views, submit_views
from bifolium.site.layers.registers.explanation import explain_names
from bifolium.site.layers.registers.former_pages import former_pages
from bifolium.site.layers.registers.lifespans import lifespan
from bifolium.site.layers.registers.matching import EntryMatcher
from bifolium.site.layers.registers.model import EntryWithMentions, Occurrences, PassagesByEntry, Register
from bifolium.site.layers.registers.names import RegisterFacts, collect_names
from bifolium.site.layers.registers.pages import arrange, submit_pages
from bifolium.site.layers.registers.passages import Passage
from bifolium.site.layers.registers.report import Tally, tally, warn_of_misses
from bifolium.site.layers.registers.unlisted import NamedDocuments, add_unlisted, index_entries
from bifolium.site.model.explanation import Topic
from bifolium.site.model.frame import Extra, MenuEntry
from bifolium.site.model.paths import distinct, href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.tei.marks import link_keys

_HREFS_PER_DOCUMENT = 40


class RegistersLayer(Layer[RegisterFacts]):
    name = "registers"
    facts_type = RegisterFacts

    collect = staticmethod(collect_names)

    registers: list[Register]
    """After the plan: sorted, and each entry has its addresses, coordinates and count of mentions."""
    passages: PassagesByEntry
    """After the plan: all the mentions of each entry."""
    tallies: dict[str, Tally]
    """After the plan: by kind of register, how many names found their entry and by which rule."""
    page_extras: defaultdict[str, list[Extra]]
    """By the path of a page of the registers: what a later layer adds to it in its plan."""

    def plan(self) -> None:
        self.page_extras = defaultdict(list)
        matcher, self._documents = EntryMatcher(self.edition, self.facts), NamedDocuments(self.edition)
        self._matches = matcher.matches
        with_list = {listed.entry.kind for listed in matcher.entries if not listed.entry.needs_mention}
        entries = [*matcher.entries, *add_unlisted(self.edition, self._matches, with_list, self._documents)]
        self.tallies = tally(matcher, self._documents)
        warn_of_misses(self.edition, self.tallies)
        indexes, marks = index_entries(self.facts)
        names = [(match.listed, match.mention.passages) for match in self._matches if match.listed]
        self.passages = self._add_mentions([*names, *marks])
        self.registers = self._registers(entries, indexes)
        self._views = {}
        for register in self.registers:
            arrange(register)
            self._views[register.name] = place_views(register)
        if self.registers:
            self.menu = [MenuEntry(href(self.registers[0].path()), "registers")]

    def explain(self) -> Iterable[Topic]:
        return [explain_names(self.edition, self.tallies)]

    def render(self, site: Site) -> None:
        for path, extras in self.page_extras.items():
            site.extras[path] += extras
        for register in self.registers:
            submit_pages(site, register, self.registers, former_pages(register, self._matches))
            submit_views(site, register, self._views[register.name], self.passages)
            for listed in register.entries:
                if listed.count and listed.entry.file:
                    site.links[listed.entry.file][link_keys.entry(listed.entry.id)] = Link(listed.href)
        self._link_names(site)

    def _registers(
        self, entries: list[EntryWithMentions], indexes: dict[str, list[EntryWithMentions]]
    ) -> list[Register]:
        by_kind: dict[str, list[EntryWithMentions]] = {kind: [] for kind in KINDS}
        for listed in entries:
            entry = listed.entry
            if listed.count or not entry.needs_mention:
                by_kind[entry.kind].append(listed)
            if entry.born or entry.died or entry.flourished:
                entry.dates = lifespan(entry.born, entry.died, entry.flourished, self.edition.texts)
        registers = [
            Register(kind, kind, self.edition.texts[f"register.{kind}"], own)
            for kind, own in by_kind.items()
            if own
        ]
        folders = distinct(indexes)
        for name, own in indexes.items():
            title = self.edition.texts.get(f"index_name.{name}", name[:1].upper() + name[1:])
            folder = f"index-{folders[name]}" if name else "index"
            registers.append(Register("index", folder, title or self.edition.texts["register.index"], own))
        return registers

    def _add_mentions(self, found: Iterable[tuple[EntryWithMentions, Iterable[Passage]]]) -> PassagesByEntry:
        by_folder: defaultdict[str, dict[int, tuple[EntryWithMentions, list[Passage]]]] = defaultdict(dict)
        for listed, passages in found:
            for passage in passages:
                in_document = by_folder[passage.page.rpartition("/")[0]]
                in_document.setdefault(id(listed), (listed, []))[1].append(passage)
        by_entry: PassagesByEntry = {}
        for document in self.edition.documents if by_folder else ():
            name = document.name
            for listed, own in by_folder[document.folder].values():
                own.sort(key=lambda passage: passage.position)
                hrefs = [passage.href for passage in own[:_HREFS_PER_DOCUMENT]]
                # The files of one document have one name.
                if not listed.mentions or listed.mentions[-1].title != name:
                    listed.mentions.append(Occurrences(name, [], 0))
                    by_entry.setdefault(id(listed), []).append((name, []))
                occurrences = listed.mentions[-1]
                occurrences.hrefs = [*occurrences.hrefs, *hrefs][:_HREFS_PER_DOCUMENT]
                occurrences.count += len(own)
                listed.count += len(own)
                by_entry[id(listed)][-1][1].extend(own)
        return by_entry

    def _link_names(self, site: Site) -> None:
        cards: defaultdict[str, dict[str, EntryWithMentions]] = defaultdict(dict)
        for match in self._matches:
            mention, listed = match.mention, match.listed
            if listed is not None and listed.href:
                site.links[match.file][mention.link] = link_to_entry = _link_to(listed)
                for page in mention.names_by_page:
                    cards[page][link_to_entry.card] = EntryWithMentions(
                        listed.entry, href=listed.href, is_one_of_many=listed.is_one_of_many
                    )
            elif (mention.is_based or mention.link != mention.pointer) and (
                link := mention.target or self._documents.link_for(mention)
            ):
                site.links[match.file][mention.link] = link
        for page, shown in cards.items():
            site.extras[page].append(Extra("layers/cards.html", shown))


def _link_to(listed: EntryWithMentions) -> Link:
    card, endings = (
        f"bf-card-{listed.entry.kind}-{listed.anchor}",
        (f"#{listed.anchor}", f"/{listed.anchor}.html"),
    )
    names_card = listed.is_one_of_many and unquote(listed.href).endswith(endings)
    return Link(listed.href, listed.entry.name, card, names_card)
