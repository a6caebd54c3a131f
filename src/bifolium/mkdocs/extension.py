"""The Markdown extension `bifolium`: `![caption](text:a.xml#v1..v8)` quotes a passage."""

import html
import os
import re
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.treeprocessors import Treeprocessor, UnescapeTreeprocessor
from markdown.util import HTML_PLACEHOLDER_RE

from bifolium._diagnostics import InputError
from bifolium.mkdocs.built import build_edition, log
from bifolium.mkdocs.embedding import Embedding
from bifolium.site.engine.jobs import file_stamp
from bifolium.site.engine.output import is_site
from bifolium.site.quotations.library import Library
from bifolium.site.quotations.reference import ALONE, QuotationError, is_reference, parse_reference, place_of

T = TypeVar("T")
_HOLDERS = ("p", "li", "dd")
_ADDRESS = "data-bifolium-href"


@dataclass
class Host:
    """The page that is being converted. The plugin keeps this up to date."""

    embeddings: list[Embedding] = field(default_factory=list)
    file: str = ""
    text: str = ""


class BifoliumExtension(Extension):
    def __init__(self, **options: Any) -> None:
        self.config = {
            "source": ["", "The folder of the edition, from the working directory."],
            "url": ["", "Where the edition is published. By default its base_url."],
            "strict": [False, "Whether a reference that leads nowhere raises an error."],
            "host": [Host(), "Set by the MkDocs plugin."],
        }
        super().__init__(**options)

    def extendMarkdown(self, md: Markdown) -> None:  # noqa: N802
        # After the inline patterns and attribute lists, and before anything that would wrap an image.
        md.treeprocessors.register(_Passages(md, self), "bifolium", 7.5)
        # After MkDocs and Zensical have settled the page's other links: ours are right as they are.
        md.treeprocessors.register(_Links(md), "bifolium-links", -10)

    def embeddings(self) -> list[Embedding]:
        found: list[Embedding] = list(self.getConfig("host").embeddings)
        if source := os.fspath(self.getConfig("source")):
            if (library := _library(Path(source))) is None:
                raise QuotationError(f"the edition in {source} could not be built; correct its errors")
            url = self.getConfig("url") or library.edition.config.base_url
            found.append(Embedding(library, url and url.rstrip("/") + "/"))
        if not found:
            raise QuotationError(
                "there is no edition; give the plugin or the extension `bifolium` a `source`"
            )
        return found


class _Passages(Treeprocessor):
    def __init__(self, md: Markdown, extension: BifoliumExtension) -> None:
        super().__init__(md)
        self._extension = extension

    def run(self, root: Element) -> None:
        found = [
            (parent, element, address)
            for parent in root.iter()
            for element in parent
            if element.tag in ("a", "img")
            and is_reference(address := element.get("href") or element.get("src", ""))
        ]
        embeddings: list[Embedding] = []
        for number, (parent, element, address) in enumerate(found, 1):
            try:
                embeddings = embeddings or self._extension.embeddings()
                self._settle(parent, element, self._plain(address), number, embeddings)
            except (QuotationError, InputError) as fault:
                self._report(self._plain(address), fault)
                if element.tag == "img":
                    element.text = f"[{element.get('alt') or address}]"
                element.tag = "span"
                element.attrib.clear()

    def _settle(
        self, parent: Element, element: Element, address: str, number: int, embeddings: list[Embedding]
    ) -> None:
        reference = parse_reference(address)
        if element.tag == "a":
            element.set(_ADDRESS, _first(embeddings, lambda one: one.link(reference)))
            element.set("href", "#")
            return
        if len(parent) > 1 or "".join(parent.itertext()).strip() or parent.tag not in _HOLDERS:
            raise QuotationError(ALONE)
        caption = self._plain(element.get("alt", ""))
        quotation = _first(embeddings, lambda one: one.quote(reference, caption, number))
        parent.remove(element)
        parent.text = self.md.htmlStash.store(quotation)

    def _plain(self, value: str) -> str:
        """An attribute without the marks that Markdown leaves in it for later."""
        stash = self.md.htmlStash.rawHtmlBlocks
        value = HTML_PLACEHOLDER_RE.sub(lambda mark: str(stash[int(mark[1])]), value)
        # Only whole entities: HTML would also read one in "&notes=no".
        return re.sub(r"&#?\w+;", lambda one: html.unescape(one[0]), UnescapeTreeprocessor().unescape(value))

    def _report(self, address: str, fault: Exception) -> None:
        host = self._extension.getConfig("host")
        message = f"{address}: {fault}"
        if host.file:
            message = f"{place_of(address, host.text, host.file)}: warning: {message}"
        if self._extension.getConfig("strict"):
            raise QuotationError(message) from None
        log.warning(message)


class _Links(Treeprocessor):
    def run(self, root: Element) -> None:
        for link in root.iterfind(f".//a[@{_ADDRESS}]"):
            link.set("href", link.attrib.pop(_ADDRESS))


def _first(embeddings: Sequence[Embedding], attempt: Callable[[Embedding], T]) -> T:
    """The answer of the first edition that has one."""
    faults = []
    for embedding in embeddings:
        try:
            return attempt(embedding)
        except QuotationError as fault:
            faults.append(str(fault))
    raise QuotationError(". Or: ".join(dict.fromkeys(faults)))


_built: dict[Path, tuple[list[str], Library | None]] = {}
_building = threading.Lock()


def _library(source: Path) -> Library | None:
    """An extension is made anew for each page and hears of no rebuild, so it looks for changes itself."""
    stamps = [file_stamp(source)]
    for current, folders, files in os.walk(source):
        folders[:] = sorted(one for one in folders if one[0] != "." and not is_site(Path(current, one)))
        stamps += [f"{current}/{name}:{file_stamp(Path(current, name))}" for name in sorted(files)]
    with _building:
        key = source.resolve()
        if key not in _built or _built[key][0] != stamps:
            _built[key] = stamps, build_edition(source)[0]
        return _built[key][1]
