"""The layer of the parallel texts, and how their pages and the reading pages link to each other."""

import posixpath
from collections.abc import Mapping

from bifolium._config import ParallelSet
from bifolium._versions import split_version
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.parallel.collect import AlignmentFacts, collect
from bifolium.site.layers.parallel.job import CompareVersions
from bifolium.site.layers.parallel.records import ComparedSet, PlannedSet, VersionPages
from bifolium.site.layers.parallel.sets import find_sets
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
        if self._sets:
            folder = next(iter(self._sets)) if len(self._sets) == 1 else "parallel"
            self.menu = [MenuEntry(href(f"{folder}/index.html"), "parallel")]

    def render(self, site: Site) -> None:
        if not self._sets:
            return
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
        names = {file.name for file in files}
        base_names = set(map(posixpath.basename, names))
        alignments = [
            name
            for name, facts in self.facts.items()
            if name not in names and base_names & set(facts.points_into)
        ]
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
