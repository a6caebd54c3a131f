"""The layer that adds a computed apparatus, aligned words, agreement and a tree to a parallel set."""

from collections.abc import Iterable
from dataclasses import replace

from bifolium._access import matches
from bifolium._config_tables import AgreementSettings
from bifolium._versions import split_fascicles
from bifolium.site.layers.agreement.layer import OF_SETS, AgreementLayer
from bifolium.site.layers.collation.explain import explain_collations
from bifolium.site.layers.collation.jobs import CollateVersions, WriteCollation
from bifolium.site.layers.collation.records import PlannedPages
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.parallel.layer import ParallelLayer
from bifolium.site.layers.variant_filter.layer import VariantFilterLayer
from bifolium.site.model.explanation import Topic
from bifolium.site.model.frame import Extra, MenuEntry
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link


class CollationLayer(Layer[None]):
    name = "collation"
    needs = (VariantFilterLayer, AgreementLayer, ParallelLayer)

    def plan(self) -> None:
        self._parallel = self.needed(ParallelLayer)
        folders = [folder for folder, chosen in self._parallel.collated.items() if chosen.positions]
        if len(folders) == 1:
            self.menu = [MenuEntry(href(f"{folders[0]}/apparatus/index.html"), "collation.menu")]
        if self.edition.source.is_dir():
            self._check_named_sets(folders)
        settings = self.edition.config.collation
        if settings.spelling or settings.substance:
            # Imported here because few editions need the collator.
            from bifolium.collate.spelling.rulings import warn_of_useless_rulings

            warn_of_useless_rulings(self.edition.config, self.edition.folder, self.edition.diagnostics)

    def _check_named_sets(self, folders: list[str]) -> None:
        agreement = self.needed(AgreementLayer)
        for number, settings in enumerate(self.edition.config.agreement):
            for pattern in (one for one in settings.files if one.startswith(OF_SETS)):
                if not (any(matches(one, pattern) for one in folders) or agreement.has_apparatus(pattern)):
                    remedy = (
                        f"give one such as {folders[0]}" if folders else "set `collate` in its [[parallel]]"
                    )
                    agreement.report_setting(number, "files", f"{pattern} is no collated set; {remedy}")

    def explain(self) -> Iterable[Topic]:
        sets = self._parallel.sets()
        return explain_collations([(sets[folder][0], one) for folder, one in self._parallel.collated.items()])

    def render(self, site: Site) -> None:
        if not (compared := self._parallel.compared):
            return
        collations = self.edition.run("Collating", list(map(self._collating_job, compared)))
        for folder, collation in zip(compared, collations, strict=True):
            if collation is None:
                continue
            site.submit(WriteCollation(collation, self._planned(folder, site), self._size(folder)))
            planned = compared[folder][0].planned
            link = Link(href(f"{folder}/apparatus/index.html"), planned.set.title)
            for pages in planned.pages[planned.collated[0]]:
                for path in pages.html_ids:
                    site.extras[path].append(Extra("collation/link.html", link))

    def _collating_job(self, folder: str) -> CollateVersions:
        job, compared = self._parallel.compared[folder]
        versions = tuple(job.planned.set.versions[position] for position in job.planned.collated)
        labels = tuple(compared.labels[position] for position in job.planned.collated)
        own = replace(job.planned.set, versions=versions, labels=labels)
        return CollateVersions(own, job.alignments, self._size(folder))

    def _size(self, folder: str) -> int:
        pages = self._parallel.compared[folder][0].planned.pages
        return sum(
            one.size for position in self._parallel.collated[folder].positions for one in pages[position]
        )

    def _planned(self, folder: str, site: Site) -> PlannedPages:
        (job, compared), chosen = self._parallel.compared[folder], self._parallel.collated[folder]
        names = {file.name for file in self.edition.files}
        base_file = split_fascicles(job.planned.set.versions[chosen.positions[0]], names.__contains__)[0][0]
        base_pages = job.planned.pages[chosen.positions[0]]
        return PlannedPages(
            folder=folder,
            title=job.planned.set.title,
            frame=site.frame,
            rows=compared.collated_rows,
            base_file=base_file,
            links={key: link for pages in base_pages for key, link in pages.links.items()},
            left_out=[label for place, label in enumerate(compared.labels) if place not in chosen.positions],
            agreement=self._agreement_settings(folder),
            stemmata=self.needed(AgreementLayer).stemmata,
        )

    def _agreement_settings(self, folder: str) -> AgreementSettings:
        """Only a table that names the set's folder counts, since any other is about an editor's apparatus."""
        for settings in self.edition.config.agreement:
            if any(name.startswith(OF_SETS) and matches(folder, name) for name in settings.files):
                return settings
        return AgreementSettings()
