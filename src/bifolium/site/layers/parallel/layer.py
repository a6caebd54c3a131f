"""The layer of the parallel texts, and how their pages and the reading pages link to each other."""

import posixpath
from collections.abc import Mapping

from bifolium._config import ParallelSet
from bifolium._diagnostics import Location
from bifolium._versions import missing_version, split_version
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.parallel.collect import AlignmentFacts, collect
from bifolium.site.layers.parallel.job import CompareVersions
from bifolium.site.layers.parallel.records import ComparedSet, PlannedSet, VersionPages
from bifolium.site.layers.parallel.sets import find_sets, version_named
from bifolium.site.model.frame import Extra, Frame, MenuEntry
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import FileSummary, Link
from bifolium.site.render.theme import WritePage
from bifolium.tei.marks import link_keys


class ParallelLayer(Layer[AlignmentFacts]):
    name = "parallel"
    facts_type = AlignmentFacts

    spelling_variants: frozenset[tuple[str, str]] = frozenset()
    """The pairs that the aligner found. Set in the render phase."""

    collect = staticmethod(collect)

    def plan(self) -> None:
        self._sets = find_sets(self.edition, self.facts)
        files = {file.name: file for file in self.edition.files}
        self._missing = {
            name: missing
            for name, facts in self.facts.items()
            if (missing := [version for version in facts.lines if not version_named(version, files)])
        }
        if self._sets:
            folder = next(iter(self._sets)) if len(self._sets) == 1 else "parallel"
            self.menu = [MenuEntry(href(f"{folder}/index.html"), "parallel")]

    def render(self, site: Site) -> None:
        if self._sets:
            self._render_sets(site)
        self._report_missing_versions()

    def sets(self) -> dict[str, tuple[ParallelSet, list[str]]]:
        """By its folder, each set with the other files that may hold its alignment."""
        return {folder: (one, self._alignment_files(one)) for folder, one in self._sets.items()}

    def _alignment_files(self, parallel_set: ParallelSet) -> list[str]:
        known = {file.name for file in self.edition.files}
        names = {split_version(version, known.__contains__)[0] for version in parallel_set.versions}
        base_names = set(map(posixpath.basename, names))
        # An export that names a missing file may be about this set, under earlier names.
        return [
            name
            for name, facts in self.facts.items()
            if name not in names and (name in self._missing or base_names & set(facts.points_into))
        ]

    def _report_missing_versions(self) -> None:
        """Those that no set has found by their text, or reported."""
        diagnostics = self.edition.diagnostics
        if not self._missing or diagnostics.errors:
            return
        kinds = ("renamed-version", "missing-version")
        reported = {found.location for found in diagnostics if found.kind in kinds}
        for name, versions in self._missing.items():
            for version in versions:
                location = Location(str(self.edition.folder / name), self.facts[name].lines[version])
                if location not in reported:
                    diagnostics.warn(location, "missing-version", missing_version(version))

    def _render_sets(self, site: Site) -> None:
        files = {
            (file.name, file.witness): file for file in (*self.edition.files, *self.edition.witness_files)
        }
        shown = {folder: _files_of(parallel_set, files) for folder, parallel_set in self._sets.items()}
        jobs = [self._job(folder, set_files, site.frame) for folder, set_files in shown.items()]
        listed = []
        # These jobs run at once, because the reading pages link to the rows that they find.
        for job, compared in zip(jobs, self.edition.run("Aligning", jobs), strict=True):
            if compared is not None:
                _link_back(site, shown[job.planned.folder], compared, job.planned.set.title)
                self.spelling_variants |= set(compared.variants)
                listed.append(
                    {
                        "href": href(f"{job.planned.folder}/index.html"),
                        "title": job.planned.set.title,
                        "labels": compared.labels,
                    }
                )
        if not listed or len(jobs) > 1:
            site.submit(WritePage("sets.html", "parallel/index.html", site.frame, {"sets": listed}))
        if not listed and len(jobs) == 1:
            # The menu leads here even though the set failed.
            site.submit(
                WritePage("sets.html", f"{jobs[0].planned.folder}/index.html", site.frame, {"sets": []})
            )
        site.extras["index.html"].append(Extra("layers/sets.html", listed))

    def _job(self, folder: str, files: list[FileSummary], frame: Frame) -> CompareVersions:
        pages = [
            VersionPages(file.size, _html_ids_by_page(file), self.edition.pointer_links(file))
            for file in files
        ]
        alignments = self._alignment_files(self._sets[folder])
        return CompareVersions(PlannedSet(self._sets[folder], folder, pages, frame), alignments)


def _files_of(parallel_set: ParallelSet, files: Mapping[tuple[str, str], FileSummary]) -> list[FileSummary]:
    """`files` are by name and witness."""
    versions = (
        split_version(version, lambda whole: (whole, "") in files) for version in parallel_set.versions
    )
    return [files.get((name, part), files[name, ""]) for name, part in versions]


def _html_ids_by_page(file: FileSummary) -> dict[str, str]:
    return {page.path: page.html_ids for document in file.documents for page in document.pages}


def _link_back(site: Site, files: list[FileSummary], compared: ComparedSet, title: str) -> None:
    for file, rows in zip(files, compared.rows, strict=True):
        for html_id, row in rows.items():
            site.links[file.key].setdefault(link_keys.compare(html_id), Link(row))
        for path, html_ids in _html_ids_by_page(file).items():
            first = next((rows[html_id] for html_id in html_ids.split() if html_id in rows), None)
            extra = Extra("layers/compare.html", Link(first or "", title))
            if first and all(
                other.template != extra.template or other.data.label != title for other in site.extras[path]
            ):
                site.extras[path].append(extra)
