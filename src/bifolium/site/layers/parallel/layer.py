"""The layer of the parallel texts, and how their pages and the reading pages link to each other."""

import posixpath
from collections.abc import Iterable, Mapping, Sequence

from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Location
from bifolium._versions import missing_version, split_fascicles
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.parallel.checking import version_named
from bifolium.site.layers.parallel.collating import choose_versions
from bifolium.site.layers.parallel.collect import AlignmentFacts, collect
from bifolium.site.layers.parallel.explain import explain_sets
from bifolium.site.layers.parallel.job import CompareVersions
from bifolium.site.layers.parallel.records import ComparedSet, PlannedSet, VersionPages
from bifolium.site.layers.parallel.sets import find_sets
from bifolium.site.model.explanation import Topic
from bifolium.site.model.frame import Extra, Frame, MenuEntry
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import FileSummary, Link, Page
from bifolium.site.render.theme import WritePage
from bifolium.tei.marks import link_keys


class ParallelLayer(Layer[AlignmentFacts]):
    name = "parallel"
    facts_type = AlignmentFacts

    spelling_variants: frozenset[tuple[str, str]] = frozenset()
    """The pairs that the aligner found. Set in the render phase."""

    page_extras: dict[str, Extra]
    """By the folder of a set: what a later layer adds to its pages in its plan."""

    collect = staticmethod(collect)

    def plan(self) -> None:
        self.page_extras = {}
        self._found = find_sets(self.edition, self.facts)
        self._sets = self._found.by_folder
        self._files = files = {file.name: file for file in self.edition.files}
        self._linking = {name: facts for name, facts in self.facts.items() if facts.points_into}
        self._missing = {
            name: missing
            for name, facts in self.facts.items()
            if (missing := [version for version in facts.lines if not version_named(version, files)])
        }
        self.collated = {
            folder: choose_versions(self.edition, one, files, folder not in self._found.listed)
            for folder, one in self._sets.items()
            if one.collate is not None
        }
        self.compared: dict[str, tuple[CompareVersions, ComparedSet]] = {}
        """The collated sets, by folder. Set in the render phase."""
        if listed := self._found.listed:
            folder = listed[0] if len(listed) == 1 else "parallel"
            self.menu = [MenuEntry(href(f"{folder}/index.html"), "parallel")]

    def explain(self) -> Iterable[Topic]:
        return [explain_sets(self._found)]

    def render(self, site: Site) -> None:
        if self._sets:
            self._render_sets(site)
        self._report_missing_versions()

    def sets(self) -> dict[str, tuple[ParallelSet, list[str]]]:
        """By its folder, each set with the other files that may hold its alignment."""
        return {folder: (one, self._alignment_files(one)) for folder, one in self._sets.items()}

    def _alignment_files(self, parallel_set: ParallelSet) -> list[str]:
        is_file = self._files.__contains__
        names = {file for version in parallel_set.versions for file, _ in split_fascicles(version, is_file)}
        base_names = set(map(posixpath.basename, names))
        # An export that names a missing file may be about this set, under earlier names.
        return [
            name
            for name, facts in self._linking.items()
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
        files = {(file.name, file.witness): file for file in self.edition.files_and_witnesses}
        shown = {folder: _files_of(parallel_set, files) for folder, parallel_set in self._sets.items()}
        jobs = [self._job(folder, set_files, site.frame) for folder, set_files in shown.items()]
        listed, guessed = [], set(self._found.guessed)
        # These jobs run at once, because the reading pages link to the rows that they find.
        for job, compared in zip(jobs, self._run(jobs), strict=True):
            if compared is None:
                continue
            if job.planned.collated:
                self.compared[job.planned.folder] = job, compared
            fascicles = [file for version in shown[job.planned.folder] for file in version]
            _link_back(site, fascicles, compared, job.planned.set.title)
            if job.planned.folder not in guessed:
                self.spelling_variants |= set(compared.variants)
            if job.planned.folder in self._found.listed:
                listed.append(
                    {
                        "href": href(f"{job.planned.folder}/index.html"),
                        "title": job.planned.set.title,
                        "labels": compared.labels,
                    }
                )
        if not (folders := self._found.listed):
            return
        if not listed or len(folders) > 1:
            site.submit(WritePage("sets.html", "parallel/index.html", site.frame, {"sets": listed}))
        if not listed and len(folders) == 1:
            # The menu leads here even though the set failed.
            site.submit(WritePage("sets.html", f"{folders[0]}/index.html", site.frame, {"sets": []}))
        site.extras["index.html"].append(Extra("layers/sets.html", listed))

    def _run(self, jobs: Sequence[CompareVersions]) -> list[ComparedSet | None]:
        """A set that nobody asked for reports only the faults of its alignment files."""
        guessed = set(self._found.guessed)
        finished = self.edition.runner.run("Aligning", jobs)
        for job, done in zip(jobs, finished, strict=True):
            own = {str(self.edition.folder / name) for name in job.alignments if self.facts[name].lines}
            is_guess = job.planned.folder in guessed
            self.edition.diagnostics.add(
                *(found for found in done.diagnostics if not is_guess or found.location.file in own)
            )
        return [done.result for done in finished]

    def _job(self, folder: str, versions: list[list[FileSummary]], frame: Frame) -> CompareVersions:
        pages = [
            [
                VersionPages(
                    one.size,
                    _html_ids_by_page(one),
                    self.edition.pointer_links(one),
                    {one.witness: one.image_places},
                    {one.witness: [(page.first_token, page.path) for page in _pages_of(one)]},
                )
                for one in files
            ]
            for files in versions
        ]
        alignments = self._alignment_files(self._sets[folder])
        if extra := self.page_extras.get(folder):
            frame = Frame(frame.title, frame.menu, [*frame.extras, extra])
        collated = self.collated[folder].positions if folder in self.collated else []
        return CompareVersions(PlannedSet(self._sets[folder], folder, pages, frame, collated), alignments)


def _files_of(
    parallel_set: ParallelSet, files: Mapping[tuple[str, str], FileSummary]
) -> list[list[FileSummary]]:
    """Those of each version. `files` are by name and witness."""
    versions = (split_fascicles(one, lambda whole: (whole, "") in files) for one in parallel_set.versions)
    return [[files.get((name, part), files[name, ""]) for name, part in fascicles] for fascicles in versions]


def _pages_of(file: FileSummary) -> list[Page]:
    return [page for document in file.documents for page in document.pages]


def _html_ids_by_page(file: FileSummary) -> dict[str, str]:
    return {page.path: page.html_ids for page in _pages_of(file)}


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
