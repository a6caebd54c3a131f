"""The layer that offers each document's books on its pages."""

from collections.abc import Iterator
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from bifolium._config import CONFIG_FILE
from bifolium._file_patterns import group_files
from bifolium._report import BuildReport
from bifolium._toml import toml_location
from bifolium.books.job import Format, WriteBook
from bifolium.books.plan import Planner
from bifolium.site.layers.citations.layer import CitationsLayer
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.registers.layer import RegistersLayer
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Document, Link
from bifolium.site.pipeline import BuildOptions, build_site

_LACKS_TYPST = "the pages offer no PDF; for that, install the extra `pdf`, or run `pip install typst`"


def build_with_books(source: Path, output: Path, options: BuildOptions) -> BuildReport:
    """The whole build. `site/` cannot import this package, so the layer is handed to it from here."""
    return build_site(source, output, replace(options, added_layers=(DownloadsLayer,)))


class DownloadsLayer(Layer[None]):
    name = "downloads"
    needs = (RegistersLayer, CitationsLayer)

    def render(self, site: Site) -> None:
        config = self.edition.config
        if not config.book.downloads or not (formats := self._formats()):
            return
        planner = Planner(site, self.needed(RegistersLayer).registers)
        offers = []
        for documents in self._books(planner):
            plan, folder = planner.plan(documents, config.view), documents[0].folder
            stem = f"{folder}/{folder.rpartition('/')[2]}"
            offers.append((documents, [WriteBook(plan, one, f"{stem}.{one}") for one in formats]))
        # They run at once, so that no page offers a book that failed.
        self._run([job for _, jobs in offers for job in jobs])
        for documents, jobs in offers:
            if links := [Link(href(job.path), job.format.upper()) for job in jobs if job.path in site.paths]:
                _offer(site, documents, links)

    def _run(self, jobs: list[WriteBook]) -> None:
        diagnostics = self.edition.diagnostics
        # An EPUB has the site's fonts, of which the site has warned once for all documents.
        for job, done in zip(jobs, self.edition.runner.run("Making books", jobs), strict=True):
            repeated = "missing-glyph" if job.format == "epub" else ""
            diagnostics.add(*(found for found in done.diagnostics if found.kind != repeated))

    def _formats(self) -> list[Format]:
        formats = list(dict.fromkeys(self.edition.config.book.formats))
        if "pdf" in formats and find_spec("typst") is None:
            self.edition.diagnostics.notify(_LACKS_TYPST)
            formats.remove("pdf")
        return formats

    def _books(self, planner: Planner) -> Iterator[list[Document]]:
        """The documents of each book. One in several files is offered if any of its files is chosen."""
        published = [one for one in self.edition.documents if one.kind != "register"]
        chosen, seen = self._chosen_files(published), set()
        for document in published:
            documents = planner.documents_of(document)
            if document.file in chosen and documents[0].folder not in seen:
                seen.add(documents[0].folder)
                yield documents

    def _chosen_files(self, documents: list[Document]) -> set[str]:
        edition, names = self.edition, dict.fromkeys(document.file for document in documents)
        patterns = edition.config.book.files
        for pattern in (
            patterns if names and edition.source.is_dir() and not edition.diagnostics.errors else ()
        ):
            if not group_files([pattern.removeprefix("!")], names):
                message = (
                    f"{pattern} in `book.files` matches no document; "
                    f"give the path from the source folder, as in {next(iter(names))}"
                )
                location = toml_location(edition.folder / CONFIG_FILE, "book", "files")
                edition.diagnostics.warn(location, "config", message)
        return {name for group in group_files(patterns or ["*"], names).values() for name in group}


def _offer(site: Site, documents: list[Document], links: list[Link]) -> None:
    """A member of a corpus offers its own book, and each file of one document offers the whole."""
    first = documents[0]
    paths = {first.whole_contents_path} if first.fascicle else set()
    for document in documents if first.fascicle else [first]:
        paths |= {document.path, *(page.path for page in document.pages)}
    extra = Extra("layers/downloads.html", {"links": links, "has_tools": bool(first.pages)})
    for path in sorted(paths):
        site.extras[path].append(extra)
