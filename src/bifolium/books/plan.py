"""What a book is made of. A plan is a field of the book's job, so it holds nothing of other documents."""

import os
import re
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from bifolium._diagnostics import InputError, Location
from bifolium.books.index import IndexEntry, Indexer
from bifolium.site.layers.registers.layer import RegistersLayer
from bifolium.site.model.images import ImageCopy
from bifolium.site.model.paths import href, site_address
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Document, FileSummary, Link
from bifolium.tei.metadata.header import Metadata
from bifolium.tei.views import View

# The kinds of link key that lead to pages which a book does not have.
_SITE_ONLY = ("compare ", "entry ")


class FrontMatter(Struct):
    title: str
    """The document's name, as its page has it."""
    subtitles: list[str]
    metadata: Metadata
    """Authors, editors, publisher, dates, licence and DOI."""
    language: str
    """Of the text, or else of the interface."""
    direction: str
    series: str = ""
    """The title of the edition, if it is not that of the book."""
    witness: str = ""
    """The siglum, if the book is the text of one witness."""
    address: str = ""
    """The document's page, if `base_url` is set."""


class BookFile(Struct):
    path: str
    tree: str
    """The store's key for the prepared tree."""
    size: int
    documents: list[Document]
    """Their `pages` and `about` are rendered."""
    links: dict[str, Link]
    media: dict[str, str]
    """The paths in the site of its images, by file name."""
    image_copies: list[ImageCopy] = []


class BookPlan(Struct):
    front: FrontMatter
    view: View
    files: list[BookFile]
    index: list[IndexEntry]
    epoch: int | None = None
    """`SOURCE_DATE_EPOCH`: the time of the last change, in seconds, if the environment states it."""


class Planner:
    def __init__(self, site: Site, registers: RegistersLayer) -> None:
        """The registers and the citations must have put their links into the site."""
        self._site, self._edition = site, site.edition
        files = self._edition.files_and_witnesses
        self._files = {document.folder: file for file in files for document in file.documents}
        self._indexer = Indexer(registers)
        self._links: dict[str, dict[str, Link]] = {}
        self._fascicles: dict[str, list[Document]] = {}
        for document in self._edition.documents:
            if document.fascicle:
                self._fascicles.setdefault(document.fascicle.href, []).append(document)

    def documents_of(self, document: Document) -> list[Document]:
        """All that its book holds: the other files of a document in several, or the members of a corpus."""
        file = self._files[document.folder]
        if document.fascicle and not file.witness:
            return self._fascicles[document.fascicle.href]
        return self._with_members(document, file)

    def _with_members(self, document: Document, file: FileSummary) -> list[Document]:
        members = (file.documents[position] for position in document.members)
        return [document, *(one for member in members for one in self._with_members(member, file))]

    def plan(self, documents: Sequence[Document], view: View) -> BookPlan:
        """The first document gives the front matter."""
        by_file: dict[str, tuple[FileSummary, list[Document]]] = {}
        for document in documents:
            file = self._files[document.folder]
            # The files of one document repeat their header.
            shown = replace(document, about=[]) if document.fascicle and by_file else document
            by_file.setdefault(file.key, (file, []))[1].append(shown)
        files = [self._book_file(*one) for one in by_file.values()]
        witness = self._files[documents[0].folder].witness
        if witness:
            # The text of a witness has no header of its own.
            file = self._files[documents[0].edited_folder]
            edited = next(one for one in file.documents if one.folder == documents[0].edited_folder)
            files.append(self._book_file(file, [replace(edited, pages=[], contents=[])]))
            witness = next(filter(None, (one.witnesses.get(witness) for one in file.documents)), witness)
        return BookPlan(self._front_matter(documents, witness), view, files, self.index_of(files), _epoch())

    def index_of(self, files: Sequence[BookFile]) -> list[IndexEntry]:
        cards = (link.card for file in files for link in file.links.values())
        return self._indexer.entries_for(
            cards, (one.folder for file in files for one in file.documents if one.pages)
        )

    def _book_file(self, file: FileSummary, documents: list[Document]) -> BookFile:
        if (links := self._links.get(file.key)) is None:
            known = self._edition.pointer_links(file) | self._site.links[file.key]
            links = {key: link for key, link in known.items() if not key.startswith(_SITE_ONLY)}
            self._links[file.key] = links
        path = str(self._edition.folder / file.name)
        return BookFile(path, file.tree, file.size, documents, links, file.media, file.image_copies)

    def _front_matter(self, documents: Sequence[Document], witness: str) -> FrontMatter:
        first, config = documents[0], self._edition.config
        text = next((one for one in documents if one.pages), first)
        metadata = first.metadata
        return FrontMatter(
            first.name,
            [title for title in (metadata.title, metadata.subtitle) if title not in first.name],
            metadata,
            metadata.language or text.metadata.language or config.language,
            text.direction,
            config.title if config.title != first.name else "",
            witness,
            site_address(config.base_url, href(first.edited_folder or first.folder) + "/index.html"),
        )


def _epoch() -> int | None:
    stated = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    if stated and not re.fullmatch("[0-9]{1,11}", stated):
        message = f"{stated} is no time; give the seconds since 1970, or unset the variable"
        raise InputError(Location("SOURCE_DATE_EPOCH"), message, "config")
    return int(stated) if stated else None
