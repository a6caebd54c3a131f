"""Decides which units get a page, and gives the reading pages their menu of values."""

from collections import Counter
from collections.abc import Mapping

from bifolium.site.layers.variables.collect import Milestones
from bifolium.site.layers.variables.pages import WriteVariable
from bifolium.site.model.edition import Edition, Extra, MenuEntry
from bifolium.site.model.paths import distinct, href, natural_order
from bifolium.site.model.summary import Link
from bifolium.site.read.config_typos import warn_of_typos


def plan(edition: Edition, facts: Mapping[str, Milestones]) -> None:
    votes: Counter[str] = Counter()
    for milestones in facts.values():
        votes.update(milestones.votes)
    for key, named in (("variables", edition.config.variables), ("numbering", edition.config.numbering)):
        unknown = [unit for unit in named if unit not in votes]
        warn_of_typos(edition.runner.settings.folder, key, unknown, votes, edition.diagnostics)
    # In one short file, the few numbers of a count may pass for a variable; the other files outvote it.
    units = sorted((unit for unit, count in votes.items() if count > 0), key=lambda u: (natural_order(u), u))
    folders = {unit: f"variables/{name}" for unit, name in distinct(units).items()}
    links = {unit: Link(href(f"{folders[unit]}/index.html"), unit) for unit in units}
    files = [facts[name] for name in sorted(facts, key=natural_order)]
    for unit in units:
        tallies = [file.tallies[unit] for file in files if unit in file.tallies]
        edition.jobs.append(WriteVariable(unit, folders[unit], tallies, list(links.values()), edition.frame))
    if units:
        edition.frame.menu.append(MenuEntry(links[units[0]].href, "variables.title"))
    for file in files:
        for path, shown in file.pages.items():
            menu = [(links[unit], shown[unit]) for unit in units if unit in shown]
            edition.extras[path].append(Extra("layers/milestones.html", menu))
