"""The books on facing pages that a parallel set offers: its first version with each of the others."""

from collections.abc import Container, Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from bifolium._config_tables import ParallelSet
from bifolium.books.facing.choosing import fascicles_of, narrowed
from bifolium.books.facing.job import WriteFacingBook
from bifolium.books.facing.planning import facing_job
from bifolium.books.plan import Planner
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import href
from bifolium.site.model.summary import FileSummary, Link


class Side(NamedTuple):
    version: str
    label: str
    fascicles: list[tuple[Path, str]]
    files: list[FileSummary]


class Pair(NamedTuple):
    link: Link
    path: str
    versions: ParallelSet
    sides: tuple[Side, Side]
    alignments: list[str]

    def job(self, planner: Planner, edition: Edition) -> WriteFacingBook:
        view = edition.config.view
        plans = [[planner.plan(file.documents, view) for file in side.files] for side in self.sides]
        fascicles = [side.fascicles for side in self.sides]
        return facing_job(planner, self.versions, fascicles, plans, self.alignments, self.path)


class Pairs:
    def __init__(self, edition: Edition, chosen: Container[str]) -> None:
        """`chosen` are the names of the files whose books are offered."""
        self._edition, self._chosen = edition, chosen
        self._files = {(one.name, one.witness): one for one in edition.files_and_witnesses}

    def of(self, folder: str, parallel_set: ParallelSet, alignments: list[str]) -> Iterator[Pair]:
        sides = list(self._sides(parallel_set))
        stem = f"{folder}/{PurePosixPath(folder).name}"
        for number, right in enumerate(sides[1:], 2):
            left, is_whole = sides[0], len(parallel_set.versions) == 2
            path = f"{stem}.pdf" if is_whole else f"{stem}-{number}.pdf"
            link = Link(href(path), "PDF" if is_whole else f"PDF ({left.label}, {right.label})")
            yield Pair(
                link, path, narrowed(parallel_set, [left.version, right.version]), (left, right), alignments
            )

    def _sides(self, parallel_set: ParallelSet) -> Iterator[Side]:
        labels = dict(zip(parallel_set.versions, parallel_set.labels, strict=False))
        for version in parallel_set.versions:
            fascicles = fascicles_of(version, self._edition)
            files = [file for path, part in fascicles if (file := self._file(path, part))]
            if len(files) == len(fascicles):
                path, part = fascicles[0]
                yield Side(version, labels.get(version) or part or path.stem, fascicles, files)

    def _file(self, path: Path, part: str) -> FileSummary | None:
        """None if it is not chosen, or if the part is a witness whose text the site does not have."""
        edited = self._files.get((self._edition.access.name_of(path), ""))
        if edited is None or not any(document.file in self._chosen for document in edited.documents):
            return None
        return self._files.get((edited.name, edited.witness_called(part)))
