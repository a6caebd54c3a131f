"""Decides which units get a page, and gives the reading pages their menu of values."""

from collections import Counter
from collections.abc import Iterator

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.variables.collect import VariableFacts, collect
from bifolium.site.layers.variables.pages import WriteVariable
from bifolium.site.model.explanation import Finding, Topic, setting
from bifolium.site.model.frame import Extra, MenuEntry
from bifolium.site.model.paths import distinct, href, natural_order
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.site.read.config_typos import warn_of_typos


class VariablesLayer(Layer[VariableFacts]):
    name = "variables"
    facts_type = VariableFacts

    collect = staticmethod(collect)

    def plan(self) -> None:
        edition = self.edition
        votes: Counter[str] = Counter()
        for facts in self.facts.values():
            votes.update(facts.votes)
        self._votes = votes
        for key, named in (("variables", edition.config.variables), ("numbering", edition.config.numbering)):
            unknown = [unit for unit in named if unit not in votes]
            warn_of_typos(edition.folder, key, unknown, votes, edition.diagnostics)
        # In a short file, numbering may look like a variable, so all files vote.
        units = sorted(
            (unit for unit, count in votes.items() if count > 0), key=lambda u: (natural_order(u), u)
        )
        self._folders = {unit: f"variables/{name}" for unit, name in distinct(units).items()}
        self._links = {unit: Link(href(f"{self._folders[unit]}/index.html"), unit) for unit in units}
        if units:
            self.menu = [MenuEntry(self._links[units[0]].href, "variables.title")]

    def explain(self) -> Iterator[Topic]:
        config, findings = self.edition.config, []
        for unit in sorted(self._votes.keys() - {*config.variables, *config.numbering}):
            if unit in self._links:
                statement = f"The unit “{unit}” is a variable with a page, since its values are no numbering."
                other = setting("To take it for numbering", "numbering", [*config.numbering, unit])
            else:
                statement = f"The unit “{unit}” only numbers sections, to judge by its name and values."
                other = setting("To take it for a variable", "variables", [*config.variables, unit])
            findings.append(Finding(statement, settings=[other]))
        yield Topic("Milestones", findings)

    def render(self, site: Site) -> None:
        files = [self.facts[name] for name in sorted(self.facts, key=natural_order)]
        names = {href(document.folder): document.name for document in self.edition.documents if self._links}
        for unit in self._links:
            tallies = [file.tallies[unit] for file in files if unit in file.tallies]
            site.submit(
                WriteVariable(
                    unit, self._folders[unit], tallies, list(self._links.values()), site.frame, names
                )
            )
        for file in files:
            for path, shown in file.pages.items():
                menu = [(link, shown[unit]) for unit, link in self._links.items() if unit in shown]
                site.extras[path].append(Extra("layers/milestones.html", menu))
