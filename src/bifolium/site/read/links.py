"""Marks what links and what shows an image. Where a link leads is settled later, when all pages are known."""

import re
from collections.abc import Iterable
from functools import cached_property

from bifolium._access import is_remote
from bifolium._config import Config
from bifolium.site.model.paths import href, media_path, web_address
from bifolium.site.model.summary import FileSummary, Pointing
from bifolium.site.read.contents import title_of
from bifolium.site.read.images.addresses import IMAGES
from bifolium.site.read.images.files import local_file, why_missing
from bifolium.site.read.images.finder import ImageFinder
from bifolium.tei.apparatus.witnesses import siglum, stated_sigla
from bifolium.tei.apparatus.works import CitedWorks
from bifolium.tei.elements import ENTRIES, READINGS, SECTIONS
from bifolium.tei.load.source import Pointer
from bifolium.tei.marks import (
    CALL,
    CALLED_FROM,
    CITED_LINE,
    DATA_SIGLUM,
    FULL_SRC,
    GLYPH_IMAGE,
    HOLDS_LINKS,
    LABEL,
    LINK,
    SIGLA,
    SRC,
    link_keys,
)
from bifolium.tei.metadata.wording import name_of
from bifolium.tei.names import NS, XML_ID, Element, locate, tags, tei
from bifolium.tei.pages.display import mark_for_display
from bifolium.tei.prepare.anchors import cited_name
from bifolium.tei.prepare.html_ids import html_id
from bifolium.tei.prepare.steps import PreparedText

_RECORDINGS = {".m4a", ".mp3", ".mp4", ".oga", ".ogg", ".wav", ".webm"}
# Never HTML, SVG or XML: opened from the site, they could run scripts in it.
DOWNLOADS = IMAGES - {".svg"} | _RECORDINGS | {".csv", ".pdf", ".tif", ".tiff"}
_LINKING = frozenset((LINK, CALL, LABEL, SIGLA))
# Sound addresses, though no browser is sent to them. Any other scheme is taken for a prefix.
_URI_SCHEME = re.compile(
    r"(?:urn|ark|hdl|info|isbn|issn|tag|tel|geo|data|file|javascript|vbscript):|[^:]*(?:://|$)", re.IGNORECASE
)
_SIGLA = ("wit", "source", "resp")


class Linker:
    def __init__(self, text: PreparedText, summary: FileSummary, config: Config) -> None:
        self._source, self._named, self._summary = text.source, text.census.named, summary
        self._html_ids, self._images = text.html_ids, ImageFinder(text.source, summary, config)

    def mark_all(self) -> None:
        for element in self._named(*tags("ref ptr licence term gloss relation")):
            for pointer in self._source.pointers(element, "target")[:1]:
                self._link(element, pointer)
        for element in self._named(tei("idno"), tei("email")):
            text = (element.text or "").strip()
            url = web_address(f"mailto:{text}" if element.tag == tei("email") else text)
            if url and not len(element) and " " not in text:
                element.set(LINK, url)
        for element in self._named(*tags("graphic media")):
            if next(element.iterancestors(*tags("surface facsimile charDecl")), None) is None:
                self._show(element, element.get("url", ""))
        for glyph in (one for one in self._named(tei("g")) if one.get(GLYPH_IMAGE)):
            self._show(glyph, glyph.get(GLYPH_IMAGE, ""))
        for element in self._named(*READINGS, *tags("rdgGrp witDetail")):
            self._mark_sigla(element)
        for app in self._named(tei("app")):
            if line := app.get(CITED_LINE):
                app.set(CITED_LINE, self.key(app, Pointer(self._source.name, line), "loc"))
        self._link_to_calls()
        self._label_targets()

    def key(self, element: Element, pointer: Pointer, attribute: str, name: str = "") -> str:
        """Register a pointer for the site to resolve. `name` stands for a pointer scheme."""
        key = str(pointer._replace(fragment=name) if name else pointer)
        if key not in self._summary.pointers:
            shown = (
                f"#{pointer.fragment}" if pointer.file == self._source.name else element.get(attribute, key)
            )
            self._summary.pointers[key] = Pointing(locate(element), f"@{attribute} points to {shown}")
        return key

    def _copy(self, element: Element, pointer: Pointer) -> str:
        """The URL of a local file's copy in the site; empty if there is no such file."""
        if not (path := local_file(self._source, element, pointer, DOWNLOADS)):
            return ""
        name = self._source.access.name_of(path)
        self._summary.media[name] = media_path(name)
        return href(media_path(name))

    def _show(self, element: Element, url: str) -> None:
        if url and element.tag == tei("media"):
            self._show_recording(element, url)
        elif url and (image := self._images.find(element, url)):
            if image.src:
                element.set(SRC, image.src)
                if image.full:
                    element.set(FULL_SRC, image.full)
            elif element.tag == tei("graphic"):
                element.set(LINK, image.link if is_remote(image.link) else link_keys.download(image.link))
                # The link shows its target, as an empty `ptr` does.
                element.set("target", image.link if is_remote(image.link) else url)

    def _show_recording(self, element: Element, url: str) -> None:
        pointer = self._source.pointer(element, url.strip())
        if pointer.url and self._source.access.mapped(pointer.url) is None:
            src = web_address(pointer.url)
        elif not (src := self._copy(element, pointer)):
            self._source.warn(
                element, "missing-image", why_missing(url, pointer, DOWNLOADS, "MP3, MP4 or WebM")
            )
        if src:
            element.set(SRC, src)

    def _link(self, element: Element, pointer: Pointer) -> None:
        if pointer.url:
            if url := web_address(pointer.url):
                element.set(LINK, self.key(element, Pointer("", "", url), "target"))
            # In a `bibl`, a pointer such as `bib:Roques1952` identifies the work, and needs no address.
            elif not _URI_SCHEME.match(pointer.url) and not element.xpath("parent::t:bibl", namespaces=NS):
                reason = "has a prefix that no prefixDef expands; correct it, or declare the prefix"
                self._source.warn_pointer(element, "target", pointer, "dangling-pointer", reason)
        elif not pointer.fragment and (download := self._copy(element, pointer)):
            element.set(LINK, link_keys.download(download))
        elif pointer.has_scheme:
            name = cited_name(self._source, element, pointer)
            if pointer.file != self._source.name or self._source.cited.get(name) != "":
                element.set(LINK, self.key(element, pointer, "target", name))
        else:
            element.set(LINK, self.key(element, pointer, "target"))

    def _mark_sigla(self, element: Element) -> None:
        keys = [
            self._siglum_key(element, attribute, value)
            for attribute in _SIGLA
            for value in element.get(attribute, "").split()
        ]
        if keys:
            element.set(SIGLA, "\n".join(keys))

    def _siglum_key(self, element: Element, attribute: str, value: str) -> str:
        pointer = self._source.pointer(element, value)
        if (work := self._works.find(element, pointer)) is not None:
            name = siglum(work) or re.split("[:/#]", value.rstrip("/"))[-1]
            if name == work.get("n"):
                work.set(DATA_SIGLUM, name)
            pointer = Pointer(self._source.name, self._html_ids.ensure(work, f"bibl-{name}"))
            self._summary.labels[pointer.fragment] = name
        if "#" in value or pointer.fragment:
            return self.key(element, pointer, attribute)
        return (pointer.url and web_address(pointer.url)) or value

    @cached_property
    def _works(self) -> CitedWorks:
        return CitedWorks(self._source)

    def _link_to_calls(self) -> None:
        for note in self._named(tei("note")):
            if call := note.get(CALLED_FROM):
                note.set(CALLED_FROM, self.key(note, Pointer(self._source.name, call), "target"))

    def _label_targets(self) -> None:
        for element in self._named(*SECTIONS, *ENTRIES, *tags("witness bibl biblStruct note l pb figure")):
            if element.get(XML_ID) and (label := _label(element)):
                self._summary.labels[html_id(element)] = label


def _label(element: Element) -> str:
    if element.tag in tags("witness bibl biblStruct") or stated_sigla(element):
        return siglum(element)
    if element.tag in SECTIONS or element.tag == tei("figure"):
        return title_of(element)
    if element.tag in ENTRIES:
        return element.get("n") or (name_of(element[0]) if len(element) else "")
    return element.get(LABEL) or element.get("n") or "*" * (element.tag == tei("note"))


def mark_for_pages(text: PreparedText, summary: FileSummary, config: Config) -> None:
    summary.is_leiden = mark_for_display(text, config)
    Linker(text, summary, config).mark_all()
    for name, target in text.source.cited.items():
        summary.cited[name] = target if isinstance(target, str) else text.html_ids.ensure(target, name)
        if not isinstance(target, str) and (label := _label(target)):
            summary.labels[summary.cited[name]] = label


def mark_nested_links(elements: Iterable[Element]) -> None:
    """Mark each link that contains another, which HTML does not allow."""
    for outer in (element for element in filter(len, elements) if element.get(LINK) is not None):
        if any(_LINKING.intersection(inner.keys()) for inner in outer.iterdescendants()):
            outer.set(HOLDS_LINKS, "yes")
