"""The layer of the registers."""

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.registers.directory import Directory, Listed, add_mentions, identify
from bifolium.site.layers.registers.entries import KINDS
from bifolium.site.layers.registers.names import Names, collect_names
from bifolium.site.layers.registers.pages import submit_pages
from bifolium.site.model.frame import Extra, MenuEntry
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.tei.marks import link_keys


class RegistersLayer(Layer[Names]):
    name = "registers"
    facts_type = Names

    collect = staticmethod(collect_names)

    def plan(self) -> None:
        self._directory = Directory(self.edition, self.facts)
        self._found = list(identify(self.edition, self._directory, self.facts))
        add_mentions(self.edition, self._found)
        kinds = {kind: [one for one in self._directory.listed if one.entry.kind == kind] for kind in KINDS}
        self._kinds = {kind: listed for kind, listed in kinds.items() if listed}
        if self._kinds:
            self.menu = [MenuEntry(f"registers/{next(iter(self._kinds))}/index.html", "registers")]

    def render(self, site: Site) -> None:
        for kind, entries in self._kinds.items():
            submit_pages(site, kind, entries, list(self._kinds))
        cards: dict[str, dict[str, Listed]] = {}
        for file, mention, listed in self._found:
            card = f"bf-card-{listed.entry.kind}-{listed.anchor}"
            site.links[file][mention.link] = Link(listed.href, listed.entry.name, card)
            for page in mention.places:
                cards.setdefault(page, {})[card] = Listed(listed.entry, href=listed.href)
        for page, shown in cards.items():
            site.extras[page].append(Extra("layers/cards.html", shown))
        for listed in self._directory.listed:
            if listed.mentions and listed.entry.file:
                site.links[listed.entry.file][link_keys.entry(listed.entry.id)] = Link(listed.href)
