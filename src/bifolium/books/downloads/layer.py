"""The layer that offers the books of each document and of each parallel set on their pages."""

from collections.abc import Iterator
from importlib.util import find_spec
from typing import TYPE_CHECKING

from bifolium._config import CONFIG_FILE
from bifolium._file_patterns import group_files
from bifolium._toml import toml_location
from bifolium.books.job import Format, WriteBook
from bifolium.books.plan import Planner
from bifolium.site.layers.citations.layer import CitationsLayer
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.parallel.layer import ParallelLayer
from bifolium.site.layers.registers.layer import RegistersLayer
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Document, Link

if TYPE_CHECKING:
    from bifolium.books.downloads.pairs import Pair

_LACKS_TYPST = "the pages offer no PDF; for that, install the extra `pdf`, or run `pip install typst`"


class DownloadsLayer(Layer[None]):
    name = "downloads"
    needs = (RegistersLayer, CitationsLayer, ParallelLayer)

    def plan(self) -> None:
        self._formats = self._possible_formats() if self.edition.config.book.downloads else []
        self._chosen = self._chosen_files() if self._formats else set()
        self._pairs: list[Pair] = []
        parallel = self.needed(ParallelLayer)
        if "pdf" in self._formats and (sets := parallel.sets()):
            # Imported late, since it loads a part of the printed book.
            from bifolium.books.downloads.pairs import Pairs

            pairs = Pairs(self.edition, self._chosen)
            for folder, (parallel_set, alignments) in sets.items():
                if own := list(pairs.of(folder, parallel_set, alignments)):
                    parallel.page_extras[folder] = _extra([pair.link for pair in own])
                    self._pairs += own

    def render(self, site: Site) -> None:
        if not self._chosen:
            return
        edition, planner = self.edition, Planner(site, self.needed(RegistersLayer))
        offers = []
        for documents in self._books(planner):
            plan, folder = planner.plan(documents, edition.config.view), documents[0].folder
            stem = f"{folder}/{folder.rpartition('/')[2]}"
            offers.append((documents, [WriteBook(plan, one, f"{stem}.{one}") for one in self._formats]))
        # They run at once, so that no page offers a book that failed.
        single = [job for _, jobs in offers for job in jobs]
        finished = edition.runner.run(
            "Making books", [*single, *(one.job(planner, edition) for one in self._pairs)]
        )
        for job, done in zip(single, finished, strict=False):
            # An EPUB has the site's fonts, of which the site has warned once for all documents.
            repeated = "missing-glyph" if job.format == "epub" else ""
            edition.diagnostics.add(*(found for found in done.diagnostics if found.kind != repeated))
        # The warnings of a pair are those of its set and of its two texts.
        for done in finished[len(single) :]:
            edition.diagnostics.add(*(found for found in done.diagnostics if found.severity == "error"))
        for documents, jobs in offers:
            if links := [Link(href(job.path), job.format.upper()) for job in jobs if job.path in site.paths]:
                _offer(site, documents, links)

    def _possible_formats(self) -> list[Format]:
        formats = list(dict.fromkeys(self.edition.config.book.formats))
        if "pdf" in formats and find_spec("typst") is None:
            self.edition.diagnostics.notify(_LACKS_TYPST)
            formats.remove("pdf")
        return formats

    def _chosen_files(self) -> set[str]:
        edition, patterns = self.edition, self.edition.config.book.files
        names = dict.fromkeys(one.file for one in edition.documents if one.kind != "register")
        is_whole = names and edition.source.is_dir() and not edition.diagnostics.errors
        for pattern in patterns:
            if is_whole and not group_files([pattern.removeprefix("!")], names):
                message = (
                    f"{pattern} in `book.files` matches no document; "
                    f"give the path from the source folder, as in {next(iter(names))}"
                )
                location = toml_location(edition.folder / CONFIG_FILE, "book", "files")
                edition.diagnostics.warn(location, "config", message)
        if all(pattern.startswith("!") for pattern in patterns):
            patterns = ("*", *patterns)
        return {name for group in group_files(patterns, names).values() for name in group}

    def _books(self, planner: Planner) -> Iterator[list[Document]]:
        """The documents of each book. One in several files is offered if any of its files is chosen."""
        seen = set()
        for document in self.edition.documents:
            if document.file in self._chosen and document.kind != "register":
                documents = planner.documents_of(document)
                if documents[0].folder not in seen:
                    seen.add(documents[0].folder)
                    yield documents


def _extra(links: list[Link], has_tools: bool = True) -> Extra:
    return Extra("layers/downloads.html", {"links": links, "has_tools": has_tools})


def _offer(site: Site, documents: list[Document], links: list[Link]) -> None:
    """A member of a corpus offers its own book, and each file of one document offers the whole."""
    first = documents[0]
    paths = {first.whole_contents_path} if first.fascicle else set()
    for document in documents if first.fascicle else [first]:
        paths.update(document.text_paths)
    for path in sorted(paths):
        site.extras[path].append(_extra(links, bool(first.pages)))
