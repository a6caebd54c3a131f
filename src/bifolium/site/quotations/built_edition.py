"""A built edition, in which the targets of links and quotations are looked up."""

import posixpath
from collections.abc import Iterable, Iterator
from pathlib import Path

from lxml import html

from bifolium.site.model.resolve import Resolver
from bifolium.site.model.site import Site
from bifolium.site.model.summary import FileSummary, Link
from bifolium.site.quotations.target import QuotationError, Target, advice

_PAGES_KEPT = 16


class BuiltEdition:
    def __init__(self, site: Site, folder: Path) -> None:
        """`folder` holds the edition's finished pages."""
        self.site = site
        self.edition = site.edition
        self.folder = folder
        self.paths = site.paths
        self.linkable_paths = site.paths | site.late_pages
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
        """The pages whose bytes contain `markup`. This saves parsing most pages."""
        wanted = markup.encode(errors="replace")
        return (path for path in paths if wanted in (self.folder / path).read_bytes())

    def page_with(self, html_id: str, paths: Iterable[str]) -> str | None:
        """The first of the pages that has the id."""
        likely = self.pages_holding(f'id="{html_id}"', (path for path in paths if path.endswith(".html")))
        return next((path for path in likely if find_id(self.page(path), html_id) is not None), None)

    def has_file(self, name: str) -> bool:
        return bool(self._full_name(name))

    def file(self, target: Target) -> FileSummary:
        """The file that is named, or the text of one of its witnesses."""
        if not (name := self._full_name(target.name)):
            hint = advice(target.name, self._files, "give its path from the source folder")
            raise QuotationError(f"the edition has no text {target.name}; {hint}")
        file = self._files[name]
        if not (wanted := target.options.get("witness")):
            return file
        sigla = {key: siglum for document in file.documents for key, siglum in document.witnesses.items()}
        texts = [text for text in self.edition.witness_files if text.name == file.name and text.documents]
        for text in texts:
            if wanted in (text.witness, sigla.get(text.witness)):
                return text
        known = ", ".join(text.witness for text in texts)
        hint = f"choose one of {known}" if known else "remove `witness`"
        raise QuotationError(f"{name} has no text of a witness {wanted}; {hint}")

    def link_to(self, target: Target, html_id: str) -> Link:
        """The link to an HTML id in the target's file; without an id, to its document's front page."""
        file, name = self.file(target), self._full_name(target.name)
        key = f"{name}#{html_id}" if html_id else name
        if link := Resolver([file], [key]).resolve(key, ""):
            return link
        if not html_id:
            raise QuotationError(f"{name} has no pages of its own; name the text that it belongs to")
        pages = (page for document in file.documents for page in document.pages[:20])
        known = (known_id for page in pages for known_id in page.html_ids.split())
        hint = advice(html_id, known, "copy the address from the text's page")
        raise QuotationError(f"{name} has no #{html_id}; {hint}")

    def _full_name(self, name: str) -> str:
        for spelling in (name, f"{name}.xml"):
            if spelling in self._files:
                return spelling
        namesakes = [other for other in self._files if posixpath.basename(other) == name]
        return namesakes[0] if len(namesakes) == 1 else ""


def find_id(scope: html.HtmlElement, html_id: str) -> html.HtmlElement | None:
    return scope.get_element_by_id(html_id, None)
