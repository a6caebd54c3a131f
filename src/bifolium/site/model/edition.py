"""What is known of the edition once its files are read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from bifolium._access import Access, is_remote
from bifolium._config import Config
from bifolium._diagnostics import Diagnostics
from bifolium.site.engine.jobs import Job
from bifolium.site.engine.runner import Runner
from bifolium.site.model.catalogue import Collection
from bifolium.site.model.customisation import Customisation
from bifolium.site.model.passed_over import PassedOver, Stray
from bifolium.site.model.paths import natural_order
from bifolium.site.model.resolve import Resolver
from bifolium.site.model.summary import Document, FileSummary, Link

R = TypeVar("R")


@dataclass(frozen=True, eq=False)
class Edition:
    runner: Runner
    diagnostics: Diagnostics
    source: Path
    """The folder, or the one file, that is being built."""
    files: list[FileSummary]
    witness_files: list[FileSummary]
    passed_over: list[PassedOver]
    strays: list[Stray]
    catalogue: Collection
    """The whole edition, which holds the other collections."""
    texts: Mapping[str, str]
    """The interface texts, by key."""

    @property
    def config(self) -> Config:
        return self.runner.settings.config

    @property
    def folder(self) -> Path:
        return self.runner.settings.folder

    @property
    def files_and_witnesses(self) -> list[FileSummary]:
        return [*self.files, *self.witness_files]

    @cached_property
    def access(self) -> Access:
        return self.runner.settings.access()

    @cached_property
    def customisation(self) -> Customisation:
        return Customisation.of(self.runner.settings)

    @cached_property
    def title(self) -> str:
        if self.config.title:
            return self.config.title
        with_documents = [file for file in self.files if file.documents]
        if len(with_documents) == 1:
            return with_documents[0].documents[0].metadata.title
        name = self.source.resolve().stem.replace("_", " ").replace("-", " ")
        return name[:1].upper() + name[1:]

    @cached_property
    def resolver(self) -> Resolver:
        return Resolver(self.files, (key for file in self.files_and_witnesses for key in file.pointers))

    @cached_property
    def documents(self) -> list[Document]:
        """In the order of the home page's list, then the files that only list names."""
        listed = [document for item in self.catalogue.items for document in item.documents]
        ordered = sorted(self.files, key=lambda file: natural_order(file.name))
        return listed + [
            document for file in ordered for document in file.documents if document.kind == "register"
        ]

    def pointer_links(self, file: FileSummary) -> dict[str, Link]:
        """The link for each of the file's pointers. Dangling pointers are reported and left out."""
        links = {}
        for key, use in file.pointers.items():
            if link := self.resolver.resolve(key, file.name):
                links[key] = link
            elif not is_remote(key):
                message = f"{use.description}, which is not in the edition; correct it, or add the file"
                self.diagnostics.warn(use.location, "dangling-pointer", message)
        return links

    def run(self, step: str, jobs: Sequence[Job[R]]) -> list[R | None]:
        """Run jobs now and report their faults. A job that failed has None for its result."""
        finished = self.runner.run(step, jobs)
        for job in finished:
            self.diagnostics.add(*job.diagnostics)
        return [job.result for job in finished]
