"""The site while it is being made: its frame, the links and extras of its pages, and the jobs that wait."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from bifolium.site.engine.jobs import Job
from bifolium.site.model.edition import Edition
from bifolium.site.model.frame import Extra, Frame
from bifolium.site.model.summary import Link

R = TypeVar("R")


@dataclass
class Submitted(Generic[R]):
    job: Job[R]
    result: R | None = None
    """Set at the end of the phase in which the job was submitted, unless the job failed."""


class Site:
    def __init__(self, edition: Edition, frame: Frame) -> None:
        self.edition = edition
        self.frame = frame
        self.links: defaultdict[str, dict[str, Link]] = defaultdict(dict)
        """By `FileSummary.key`: the links for those link keys that are not plain pointers."""
        self.extras: defaultdict[str, list[Extra]] = defaultdict(list)
        """By the path of a document's page, or of the home page."""
        self.late_pages: set[str] = set()
        """Those that are written with the Markdown pages, which may link to them all the same."""
        self.static_paths: set[str] = set()
        """Where the edition's static files will be copied, in lower case."""
        self._waiting: list[Submitted[Any]] = []

    @property
    def paths(self) -> set[str]:
        """The files that have been written so far."""
        return self.edition.runner.files

    @property
    def pages(self) -> list[str]:
        return [path for path in self.paths if path.endswith(".html")]

    def submit(self, job: Job[R]) -> Submitted[R]:
        """The jobs of a phase run together at its end, so that no core waits for another."""
        self._waiting.append(submitted := Submitted(job))
        return submitted

    def run_submitted(self) -> None:
        waiting, self._waiting = self._waiting, []
        results = self.edition.run("Writing pages", [submitted.job for submitted in waiting])
        for submitted, result in zip(waiting, results, strict=True):
            submitted.result = result
