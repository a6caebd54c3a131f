"""The layer of the registers."""

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.registers.entries import KINDS
from bifolium.site.layers.registers.matching import EntryMatcher, EntryWithMentions, add_mentions, identify
from bifolium.site.layers.registers.names import RegisterFacts, collect_names
from bifolium.site.layers.registers.pages import submit_pages
from bifolium.site.model.frame import Extra, MenuEntry
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.tei.marks import link_keys


class RegistersLayer(Layer[RegisterFacts]):
    name = "registers"
    facts_type = RegisterFacts

    collect = staticmethod(collect_names)

    def plan(self) -> None:
        self._matcher = EntryMatcher(self.edition, self.facts)
        self._matches = list(identify(self.edition, self._matcher, self.facts))
        add_mentions(self.edition, self._matches)
        kinds = {
            kind: [listed_entry for listed_entry in self._matcher.entries if listed_entry.entry.kind == kind]
            for kind in KINDS
        }
        self._kinds = {kind: listed for kind, listed in kinds.items() if listed}
        if self._kinds:
            self.menu = [MenuEntry(f"registers/{next(iter(self._kinds))}/index.html", "registers")]

    def render(self, site: Site) -> None:
        for kind, entries in self._kinds.items():
            submit_pages(site, kind, entries, list(self._kinds))
        cards: dict[str, dict[str, EntryWithMentions]] = {}
        for file, mention, listed in self._matches:
            card = f"bf-card-{listed.entry.kind}-{listed.anchor}"
            site.links[file][mention.link] = Link(listed.href, listed.entry.name, card)
            for page in mention.hrefs_by_page:
                cards.setdefault(page, {})[card] = EntryWithMentions(listed.entry, href=listed.href)
        for page, shown in cards.items():
            site.extras[page].append(Extra("layers/cards.html", shown))
        for listed in self._matcher.entries:
            if listed.mentions and listed.entry.file:
                site.links[listed.entry.file][link_keys.entry(listed.entry.id)] = Link(listed.href)
