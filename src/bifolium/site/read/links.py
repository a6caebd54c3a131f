"""Marks what links and what shows an image. Where a link leads is settled later, when all pages are known."""

import re
from functools import cached_property
from pathlib import PurePosixPath

from bifolium._config import Config
from bifolium._diagnostics import InputError
from bifolium.site.model.paths import href, short_hash, slug, web_address
from bifolium.site.model.summary import FileSummary, Pointing
from bifolium.site.read.contents import title_of
from bifolium.site.read.image_addresses import IMAGES, RemoteImage, read_address
from bifolium.tei.apparatus.witnesses import siglum, stated_sigla
from bifolium.tei.apparatus.works import CitedWorks
from bifolium.tei.elements import ENTRIES, READINGS, SECTIONS
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.marks import (
    CALL,
    CALLED_FROM,
    CITED_LINE,
    DATA_SIGLUM,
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
from bifolium.tei.prepare.html_ids import HtmlIds, html_id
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


def media_path(name: str) -> str:
    return f"media/{short_hash(name)}/{slug(PurePosixPath(name).name, keep='.')}"


def _in_other_case(name: PurePosixPath) -> list[str]:
    """An edition made on Windows or macOS finds its images whatever their case; it should in CI too."""
    stems = (name.stem, name.stem.lower(), name.stem.upper())
    suffixes = (name.suffix.lower(), name.suffix.upper())
    return [str(name.parent / f"{stem}{suffix}") for stem in stems for suffix in suffixes]


class Linker:
    def __init__(self, source: Source, summary: FileSummary) -> None:
        self._source, self._summary = source, summary

    def mark_all(self, html_ids: HtmlIds) -> None:
        root = self._source.root
        for element in root.iter(*tags("ref ptr licence term gloss relation")):
            for pointer in self._source.pointers(element, "target")[:1]:
                self._link(element, pointer)
        for element in root.iter(tei("idno"), tei("email")):
            text = (element.text or "").strip()
            url = web_address(f"mailto:{text}" if element.tag == tei("email") else text)
            if url and not len(element) and " " not in text:
                element.set(LINK, url)
        for element in root.iter(*tags("graphic media")):
            if next(element.iterancestors(*tags("surface facsimile charDecl")), None) is None:
                self._show(element, element.get("url", ""))
        for glyph in (one for one in root.iter(tei("g")) if one.get(GLYPH_IMAGE)):
            self._show(glyph, glyph.get(GLYPH_IMAGE, ""))
        for element in root.iter(*READINGS, *tags("rdgGrp witDetail")):
            self._mark_sigla(element, html_ids)
        for app in root.iter(tei("app")):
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

    def image(self, element: Element, url: str, kinds: frozenset[str] = IMAGES) -> str:
        """The URL of a remote file, or of a local file's copy in the site; empty if it is missing."""
        pointer = self._source.pointer(element, url.strip())
        if pointer.url and self._source.access.mapped(pointer.url) is None:
            is_inline = re.match(r"data:image/[\w+.-]+;base64,[\w+/=]+$", pointer.url)
            return pointer.url if is_inline else web_address(pointer.url)
        if found := self._local(element, pointer, kinds):
            return found
        usual = "JPEG or PNG" if kinds == IMAGES else "MP3, MP4 or WebM"
        message = f"{url} is missing; correct the path, or add the file"
        suffix = PurePosixPath(pointer.file).suffix.lower()
        if not suffix:
            message = f"{url} names no file; give the file's whole name, or put # before an id"
        elif suffix not in kinds:
            message = f"{url} is not of a kind that browsers show; add it as {usual}"
        self._source.warn(element, "missing-image", message)
        return ""

    def remote_image(self, element: Element, url: str) -> RemoteImage:
        """What to show for a web address. One that browsers cannot show is reported."""
        found = read_address(url)
        if found.fault:
            self._source.warn(element, "missing-image", f"{url} {found.fault}")
        return found

    def _local(self, element: Element, pointer: Pointer, kinds: frozenset[str]) -> str:
        access = self._source.access
        mapped = access.mapped(pointer.url) if pointer.url else None
        name = PurePosixPath(access.name_of(mapped) if mapped else pointer.file)
        try:
            # Some editions give the path from the top of the source folder.
            names = [str(name), element.get("url", "").lstrip("/"), *_in_other_case(name)]
            for path in map(access.path_of, dict.fromkeys(names)):
                if name.suffix.lower() in kinds and access.exists(path, locate(element)):
                    found = access.name_of(path)
                    self._summary.media[found] = media_path(found)
                    return href(self._summary.media[found])
        except InputError as refusal:
            self._source.diagnostics.add(refusal.diagnostic)
        return ""

    def _show(self, element: Element, url: str) -> None:
        kinds = DOWNLOADS if element.tag == tei("media") else IMAGES
        if url and (found := self.image(element, url, kinds)):
            is_remote_image = kinds == IMAGES and found.startswith("http")
            if src := self.remote_image(element, found).src if is_remote_image else found:
                element.set(SRC, src)
            elif element.tag == tei("graphic"):
                element.set(LINK, found)
                # The link shows its target, as an empty `ptr` does.
                element.set("target", found)

    def _link(self, element: Element, pointer: Pointer) -> None:
        if pointer.url:
            if url := web_address(pointer.url):
                element.set(LINK, self.key(element, Pointer("", "", url), "target"))
            # In a `bibl`, a pointer such as `bib:Roques1952` identifies the work, and needs no address.
            elif not _URI_SCHEME.match(pointer.url) and not element.xpath("parent::t:bibl", namespaces=NS):
                reason = "has a prefix that no prefixDef expands; correct it, or declare the prefix"
                self._source.warn_pointer(element, "target", pointer, "dangling-pointer", reason)
        elif not pointer.fragment and (download := self._local(element, pointer, DOWNLOADS)):
            element.set(LINK, link_keys.download(download))
        elif pointer.has_scheme:
            name = cited_name(self._source, element, pointer)
            if pointer.file != self._source.name or self._source.cited.get(name) != "":
                element.set(LINK, self.key(element, pointer, "target", name))
        else:
            element.set(LINK, self.key(element, pointer, "target"))

    def _mark_sigla(self, element: Element, html_ids: HtmlIds) -> None:
        keys = [
            self._siglum_key(element, attribute, value, html_ids)
            for attribute in _SIGLA
            for value in element.get(attribute, "").split()
        ]
        if keys:
            element.set(SIGLA, "\n".join(keys))

    def _siglum_key(self, element: Element, attribute: str, value: str, html_ids: HtmlIds) -> str:
        pointer = self._source.pointer(element, value)
        if (work := self._works.find(element, pointer)) is not None:
            name = siglum(work) or re.split("[:/#]", value.rstrip("/"))[-1]
            if name == work.get("n"):
                work.set(DATA_SIGLUM, name)
            pointer = Pointer(self._source.name, html_ids.ensure(work, f"bibl-{name}"))
            self._summary.labels[pointer.fragment] = name
        if "#" in value or pointer.fragment:
            return self.key(element, pointer, attribute)
        return (pointer.url and web_address(pointer.url)) or value

    @cached_property
    def _works(self) -> CitedWorks:
        return CitedWorks(self._source)

    def _link_to_calls(self) -> None:
        for note in self._source.root.iter(tei("note")):
            if call := note.get(CALLED_FROM):
                note.set(CALLED_FROM, self.key(note, Pointer(self._source.name, call), "target"))

    def _label_targets(self) -> None:
        for element in self._source.root.iter(
            *SECTIONS, *ENTRIES, *tags("witness bibl biblStruct note l pb figure")
        ):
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
    Linker(text.source, summary).mark_all(text.html_ids)
    for name, target in text.source.cited.items():
        summary.cited[name] = target if isinstance(target, str) else text.html_ids.ensure(target, name)
        if not isinstance(target, str) and (label := _label(target)):
            summary.labels[summary.cited[name]] = label


def mark_nested_links(root: Element) -> None:
    """Mark each link that contains another, which HTML does not allow."""
    for outer in root.xpath("descendant::*[*][@bf:link]", namespaces=NS):
        if any(_LINKING.intersection(inner.keys()) for inner in outer.iterdescendants()):
            outer.set(HOLDS_LINKS, "yes")
