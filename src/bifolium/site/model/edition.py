"""The plan of the whole site, to which each layer adds."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from msgspec import Struct

from bifolium._access import is_remote
from bifolium._config import Config
from bifolium._diagnostics import Diagnostics
from bifolium.site.engine.jobs import Job
from bifolium.site.engine.runner import Runner
from bifolium.site.model.paths import natural_order
from bifolium.site.model.resolve import Resolver
from bifolium.site.model.summary import Document, FileSummary, Link


class Extra(Struct, frozen=True):
    """What a layer adds to a page.

    The template may define the macros `head`, `menu`, `tools`, `beside` and `after`, which are given
    `data` and the way to the site's root.
    """

    template: str
    data: Any = None


class MenuEntry(Struct, frozen=True):
    href: str
    key: str = ""
    """The interface text to show, if there is no `label`."""
    label: str = ""


class Frame(Struct):
    """What is the same around every page."""

    title: str
    menu: list[MenuEntry] = []
    extras: list[Extra] = []


@dataclass(eq=False)
class Edition:
    runner: Runner
    diagnostics: Diagnostics
    files: list[FileSummary]
    witness_files: list[FileSummary]
    frame: Frame
    links: defaultdict[str, dict[str, Link]] = field(default_factory=lambda: defaultdict(dict))
    """By `FileSummary.key`, where each `bf:link` key leads, if not as a plain pointer would."""
    extras: defaultdict[str, list[Extra]] = field(default_factory=lambda: defaultdict(list))
    """By the path of a document's page, or of the home page."""
    jobs: list[Job[Any]] = field(default_factory=list)
    """Run last, with the pages of the documents. `frame` is complete by then."""
    spelling_variants: set[tuple[str, str]] = field(default_factory=set)
    """The pairs that the aligner found, once the parallel texts are made."""
    before_pages: list[Callable[[], None]] = field(default_factory=list)
    """Called once every layer has planned, for work that needs the whole menu and adds links to documents."""
    after_pages: list[Callable[[], None]] = field(default_factory=list)
    """Called once the pages are in the staging folder, for work that quotes them. It may add jobs."""

    @property
    def config(self) -> Config:
        return self.runner.settings.config

    @cached_property
    def resolver(self) -> Resolver:
        return Resolver(
            self.files, (key for file in (*self.files, *self.witness_files) for key in file.pointers)
        )

    @cached_property
    def documents(self) -> list[Document]:
        """In reading order: letters by date, anything else as the files are named."""
        ordered = sorted(self.files, key=lambda file: natural_order(file.name))
        documents = [document for file in ordered for document in file.documents]
        if 2 * sum(bool(document.metadata.correspondents) for document in documents) > len(documents):
            documents.sort(key=lambda document: document.metadata.when or "~")
        return sorted(documents, key=lambda document: document.kind == "register")

    def pointer_links(self, file: FileSummary) -> dict[str, Link]:
        """Where the file's pointers lead. Those that lead nowhere are reported, and left out."""
        found = {}
        for key, pointing in file.pointers.items():
            if link := self.resolver.resolve(key, file.name):
                found[key] = link
            elif not is_remote(key):
                message = f"{pointing.description}, which is not in the edition; correct it, or add the file"
                self.diagnostics.warn(pointing.location, "dangling-pointer", message)
        return found

    def run_planned(self) -> None:
        self.run("Writing pages", self.jobs)
        self.jobs.clear()

    def run(self, step: str, jobs: Sequence[Job[Any]]) -> list[Any]:
        """Run jobs now and report their faults. A job that failed has None for its result."""
        done = self.runner.run(step, jobs)
        self.diagnostics.add(*(found for one in done for found in one.diagnostics))
        return [one.result for one in done]
