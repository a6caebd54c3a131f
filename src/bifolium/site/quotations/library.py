"""A built edition, as far as is needed to find a passage in it."""

import posixpath
from collections.abc import Iterable, Iterator
from pathlib import Path

from lxml import html

from bifolium.site.model.resolve import Resolver
from bifolium.site.model.site import Site
from bifolium.site.model.summary import FileSummary, Link
from bifolium.site.quotations.reference import QuotationError, Reference, advice

_PAGES_KEPT = 16


class Library:
    def __init__(self, site: Site, folder: Path) -> None:
        """`folder` holds the edition's finished pages."""
        self.site = site
        self.edition = site.edition
        self.folder = folder
        self.paths = site.paths
        self._files = {name: file for file in self.edition.files for name in (*file.absorbed, file.name)}
        self._pages: dict[str, html.HtmlElement] = {}

    def page(self, path: str) -> html.HtmlElement:
        """A page of the site, which callers must not change."""
        if path not in self.paths:
            raise QuotationError(f"the page {path} was not built; correct the errors in its source")
        if path not in self._pages:
            if len(self._pages) >= _PAGES_KEPT:
                del self._pages[next(iter(self._pages))]
            parser = html.HTMLParser(encoding="utf-8", huge_tree=True)
            self._pages[path] = html.document_fromstring((self.folder / path).read_bytes(), parser)
        return self._pages[path]

    def pages_holding(self, markup: str, paths: Iterable[str]) -> Iterator[str]:
        """A quick way to pass over most pages without parsing them."""
        wanted = markup.encode(errors="replace")
        return (path for path in paths if wanted in (self.folder / path).read_bytes())

    def page_with(self, identifier: str, paths: Iterable[str]) -> str | None:
        """The first of the pages that has the id."""
        likely = self.pages_holding(f'id="{identifier}"', (path for path in paths if path.endswith(".html")))
        return next((path for path in likely if find_id(self.page(path), identifier) is not None), None)

    def has_file(self, name: str) -> bool:
        return bool(self._full_name(name))

    def file(self, reference: Reference) -> FileSummary:
        """The file that is named, or the text of one of its witnesses."""
        if not (name := self._full_name(reference.name)):
            hint = advice(reference.name, self._files, "give its path from the source folder")
            raise QuotationError(f"the edition has no text {reference.name}; {hint}")
        file = self._files[name]
        if not (wanted := reference.options.get("witness")):
            return file
        sigla = {key: siglum for document in file.documents for key, siglum in document.witnesses.items()}
        texts = [one for one in self.edition.witness_files if one.name == file.name and one.documents]
        for text in texts:
            if wanted in (text.witness, sigla.get(text.witness)):
                return text
        known = ", ".join(text.witness for text in texts)
        hint = f"choose one of {known}" if known else "remove `witness`"
        raise QuotationError(f"{name} has no text of a witness {wanted}; {hint}")

    def place(self, reference: Reference, address: str) -> Link:
        """Where an address of the named file is; without one, the front page of its document."""
        file, name = self.file(reference), self._full_name(reference.name)
        key = f"{name}#{address}" if address else name
        if found := Resolver([file], [key]).resolve(key, ""):
            return found
        if not address:
            raise QuotationError(f"{name} has no pages of its own; name the text that it belongs to")
        known = (a for one in file.documents for page in one.pages[:20] for a in page.html_ids.split())
        hint = advice(address, known, "copy the address from the text's page")
        raise QuotationError(f"{name} has no #{address}; {hint}")

    def _full_name(self, name: str) -> str:
        for spelling in (name, f"{name}.xml"):
            if spelling in self._files:
                return spelling
        namesakes = [other for other in self._files if posixpath.basename(other) == name]
        return namesakes[0] if len(namesakes) == 1 else ""


def find_id(scope: html.HtmlElement, identifier: str) -> html.HtmlElement | None:
    return scope.get_element_by_id(identifier, None)
