"""The Markdown extension `bifolium`: `![caption](text:a.xml#v1..v8)` makes a quotation."""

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
from bifolium.site.quotations.built_edition import BuiltEdition
from bifolium.site.quotations.target import (
    NOT_A_PARAGRAPH,
    QuotationError,
    is_target,
    location_of,
    parse_target,
)

T = TypeVar("T")
_QUOTATION_PARENTS = ("p", "li", "dd")
_PENDING_HREF = "data-bifolium-href"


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
        md.treeprocessors.register(_ResolveTargets(md, self), "bifolium", 7.5)
        # After MkDocs and Zensical have rewritten the page's links, so that they leave ours alone.
        md.treeprocessors.register(_RestoreLinks(md), "bifolium-links", -10)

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


class _ResolveTargets(Treeprocessor):
    def __init__(self, md: Markdown, extension: BifoliumExtension) -> None:
        super().__init__(md)
        self._extension = extension

    def run(self, root: Element) -> None:
        found = [
            (parent, element, target)
            for parent in root.iter()
            for element in parent
            if element.tag in ("a", "img")
            and is_target(target := element.get("href") or element.get("src", ""))
        ]
        embeddings: list[Embedding] = []
        for number, (parent, element, target) in enumerate(found, 1):
            try:
                embeddings = embeddings or self._extension.embeddings()
                self._resolve(parent, element, self._unescaped(target), number, embeddings)
            except (QuotationError, InputError) as error:
                self._report(self._unescaped(target), error)
                if element.tag == "img":
                    element.text = f"[{element.get('alt') or target}]"
                element.tag = "span"
                element.attrib.clear()

    def _resolve(
        self, parent: Element, element: Element, target: str, number: int, embeddings: list[Embedding]
    ) -> None:
        reference = parse_target(target)
        if element.tag == "a":
            element.set(_PENDING_HREF, _first_success(embeddings, lambda one: one.link(reference)))
            element.set("href", "#")
            return
        if len(parent) > 1 or "".join(parent.itertext()).strip() or parent.tag not in _QUOTATION_PARENTS:
            raise QuotationError(NOT_A_PARAGRAPH)
        caption = self._unescaped(element.get("alt", ""))
        quotation = _first_success(embeddings, lambda one: one.quote(reference, caption, number))
        parent.remove(element)
        parent.text = self.md.htmlStash.store(quotation)

    def _unescaped(self, value: str) -> str:
        """An attribute value with Markdown's placeholders and escapes resolved."""
        stash = self.md.htmlStash.rawHtmlBlocks
        value = HTML_PLACEHOLDER_RE.sub(lambda mark: str(stash[int(mark[1])]), value)
        # Only whole entities: HTML would also read one in "&notes=no".
        return re.sub(r"&#?\w+;", lambda one: html.unescape(one[0]), UnescapeTreeprocessor().unescape(value))

    def _report(self, target: str, error: Exception) -> None:
        host = self._extension.getConfig("host")
        message = f"{target}: {error}"
        if host.file:
            message = f"{location_of(target, host.text, host.file)}: warning: {message}"
        if self._extension.getConfig("strict"):
            raise QuotationError(message) from None
        log.warning(message)


class _RestoreLinks(Treeprocessor):
    def run(self, root: Element) -> None:
        for link in root.iterfind(f".//a[@{_PENDING_HREF}]"):
            link.set("href", link.attrib.pop(_PENDING_HREF))


def _first_success(embeddings: Sequence[Embedding], attempt: Callable[[Embedding], T]) -> T:
    """The result of `attempt` for the first edition in which it succeeds."""
    messages = []
    for embedding in embeddings:
        try:
            return attempt(embedding)
        except QuotationError as error:
            messages.append(str(error))
    raise QuotationError(". Or: ".join(dict.fromkeys(messages)))


_built: dict[Path, tuple[list[str], BuiltEdition | None]] = {}
_building = threading.Lock()


def _library(source: Path) -> BuiltEdition | None:
    """The built edition. An extension gets no rebuild event, so this compares file stamps on each call."""
    stamps = [file_stamp(source)]
    for current, folders, files in os.walk(source):
        folders[:] = sorted(one for one in folders if one[0] != "." and not is_site(Path(current, one)))
        stamps += [f"{current}/{name}:{file_stamp(Path(current, name))}" for name in sorted(files)]
    with _building:
        key = source.resolve()
        if key not in _built or _built[key][0] != stamps:
            _built[key] = stamps, build_edition(source)[0]
        return _built[key][1]
