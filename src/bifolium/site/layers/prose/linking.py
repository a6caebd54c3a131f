"""Settles the links, images and quotations of the Markdown pages, once the rest of the site stands."""

import re
from collections.abc import Mapping
from pathlib import PurePosixPath
from urllib.parse import quote as quote_url

from lxml import etree, html

from bifolium._access import is_remote
from bifolium._diagnostics import InputError, Location
from bifolium.site.layers.prose.page import HOME, Prose, is_markdown, name_from
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href, way_up, web_address
from bifolium.site.model.site import Site
from bifolium.site.quotations.excerpt import Quotation
from bifolium.site.quotations.library import Library
from bifolium.site.quotations.quoting import SCRIPTS, STYLES, link, quote
from bifolium.site.quotations.reference import (
    ALONE,
    QuotationError,
    advice,
    is_reference,
    parse_reference,
    split_address,
)
from bifolium.site.read.links import DOWNLOADS, IMAGES, media_path
from bifolium.site.render.assets import CopyFile
from bifolium.site.render.theme import WritePage
from bifolium.tei.languages import direction

# No comment of the editor's is left in the page, so this one can hold the place of a quotation.
_PLACE = "passage"


def submit_pages(site: Site, pages: Mapping[str, Prose], paths: Mapping[str, str]) -> None:
    library = Library(site, site.edition.runner.settings.staging)
    media: dict[str, str] = {}
    for name, page in pages.items():
        linker = _Linker(library, pages, paths, page, media)
        body = html.fragment_fromstring(page.html)
        linker.settle(body)
        language = page.language or site.edition.config.language
        values = {
            "title": page.title,
            "language": language,
            "direction": direction(language, body.text_content()[:500]),
            "headings": page.headings,
            "runs": html.tostring(body, encoding="unicode").split(f"<!--{_PLACE}-->"),
            "passages": linker.passages,
            "styles": _needed(STYLES, linker.passages),
            "scripts": _needed(SCRIPTS, linker.passages),
        }
        if paths[name] == HOME:
            # The introduction stands above whatever else the layers put on the home page.
            site.extras[HOME].insert(0, Extra("prose/body.html", values))
        else:
            site.submit(WritePage("prose/page.html", paths[name], site.frame, {"page": values}))
    for name, path in sorted(media.items()):
        if path not in library.paths:
            site.submit(CopyFile(name, path))


def _needed(by_kind: Mapping[str, tuple[str, ...]], passages: list[Quotation]) -> list[str]:
    return list(dict.fromkeys(name for passage in passages for name in by_kind[passage.kind]))


class _Linker:
    def __init__(
        self,
        library: Library,
        pages: Mapping[str, Prose],
        paths: Mapping[str, str],
        page: Prose,
        media: dict[str, str],
    ) -> None:
        self._library, self._pages, self._paths, self._page, self._media = library, pages, paths, page, media
        self._root = way_up(paths[page.name])
        self._access = library.edition.access
        self.passages: list[Quotation] = []

    def settle(self, body: html.HtmlElement) -> None:
        for element in list(body.iter("a", "img")):
            is_image = element.tag == "img"
            address = element.get("src" if is_image else "href", "")
            location = self._page.places.get(address, Location(self._page.name))
            try:
                if is_image:
                    self._show(element, address, location)
                elif address:
                    element.set("href", self._target(address, location))
            except QuotationError as fault:
                kind = "missing-image" if is_image and not is_reference(address) else "dangling-pointer"
                if address:
                    self._library.edition.diagnostics.warn(location, kind, f"{address}: {fault}")
                _keep_text(element, address)
            except InputError as refusal:
                self._library.edition.diagnostics.add(refusal.diagnostic)
                _keep_text(element, address)
        # Keyboard users must be able to scroll what is wider than the column.
        for table in body.iter("table"):
            table.classes.add("bf-table")
            table.set("tabindex", "0")

    def _show(self, image: html.HtmlElement, address: str, location: Location) -> None:
        image.set("alt", image.get("alt", ""))
        name = self._name(address)
        if is_reference(address):
            self._quote(image, address)
        elif is_remote(address):
            image.set("src", self._remote(address))
        elif self._library.has_file(name):
            self._quote(image, self._as_reference("text", address))
        elif found := self._copied(name, IMAGES, location):
            image.set("src", found)
        else:
            raise QuotationError(
                "the image is missing, or of a kind that browsers do not show; add a JPEG or PNG"
            )

    def _quote(self, image: html.HtmlElement, address: str) -> None:
        paragraph = image.getparent()
        assert paragraph is not None
        if len(paragraph) > 1 or paragraph.text_content().strip() or paragraph.tag not in ("p", "li", "dd"):
            raise QuotationError(ALONE)
        reference, number = parse_reference(address), len(self.passages) + 1
        self.passages.append(
            quote(self._library, reference, image.get("alt", ""), number, lambda own, _: self._root + own)
        )
        paragraph.remove(image)
        paragraph.append(etree.Comment(_PLACE))  # type: ignore[arg-type]
        if paragraph.tag == "p":
            paragraph.drop_tag()

    def _target(self, address: str, location: Location) -> str:
        if is_reference(address):
            return self._root + link(self._library, parse_reference(address))
        if is_remote(address):
            return self._remote(address)
        name, (path, _, fragment) = self._name(address), split_address(address)
        if not path or is_markdown(name):
            return self._page_link(name if path else self._page.name, fragment)
        if self._library.has_file(name):
            return self._target(self._as_reference("text", address), location)
        if found := self._copied(name, DOWNLOADS, location):
            return found + href("", fragment)
        if name in self._library.paths:
            return self._target(self._as_reference("edition", address), location)
        known = (*self._pages, *(file.name for file in self._library.edition.files))
        raise QuotationError(f"the edition publishes no such file; {advice(name, known, 'correct the path')}")

    def _name(self, address: str) -> str:
        return name_from(self._page.name, split_address(address)[0])

    def _as_reference(self, kind: str, address: str) -> str:
        return f"{kind}:{quote_url(self._name(address))}{re.sub('^[^?#]*', '', address)}"

    def _remote(self, address: str) -> str:
        if not (safe := web_address(address)):
            raise QuotationError("this is no address on the web; begin it with https://")
        return safe

    def _page_link(self, name: str, fragment: str) -> str:
        if name not in self._pages:
            hint = advice(name, self._pages, "correct the path, or list it under `pages` in bifolium.toml")
            raise QuotationError(f"no such page is published; {hint}")
        ids = self._pages[name].ids
        if fragment and fragment not in ids:
            raise QuotationError(
                f"the page has no such heading; {advice(fragment, ids, 'correct the address')}"
            )
        is_here = name == self._page.name and fragment
        return href("", fragment) if is_here else self._root + href(self._paths[name], fragment)

    def _copied(self, name: str, kinds: frozenset[str], location: Location) -> str:
        """The address of a local image or download; empty if there is none of these kinds."""
        if PurePosixPath(name).suffix.lower() not in kinds:
            return ""
        if not self._access.exists(self._access.path_of(name), location):
            return ""
        self._media[name] = media_path(name)
        return self._root + href(self._media[name])


def _keep_text(element: html.HtmlElement, address: str) -> None:
    """What leads nowhere stays as text."""
    if element.tag == "img":
        element.text = f"[{element.get('alt') or address}]"
        element.set("class", "bf-missing")
    element.tag = "span"
    for name in set(element.keys()) - {"id", "class", "lang", "dir"}:
        del element.attrib[name]
