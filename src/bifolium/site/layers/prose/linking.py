"""Resolves the links, images and quotations of the Markdown pages, once the other pages are written."""

import re
from collections.abc import Mapping
from pathlib import PurePosixPath
from urllib.parse import quote as quote_url

from lxml import etree, html

from bifolium._access import is_remote
from bifolium._diagnostics import InputError, Location
from bifolium.site.layers.prose.page import Prose, is_markdown, name_from
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href, media_path, way_up, web_address
from bifolium.site.model.site import Site
from bifolium.site.quotations.built_edition import BuiltEdition
from bifolium.site.quotations.excerpt import Quotation
from bifolium.site.quotations.quoting import SCRIPTS, STYLES, link, quote
from bifolium.site.quotations.target import (
    NOT_A_PARAGRAPH,
    QuotationError,
    advice,
    is_target,
    parse_target,
    split_url,
)
from bifolium.site.read.images.addresses import IMAGES
from bifolium.site.read.links import DOWNLOADS
from bifolium.site.render.assets import CopyFile
from bifolium.site.render.theme import WritePage
from bifolium.tei.languages import direction

# The editor's comments have been removed, so a comment can hold the place of a quotation.
_PLACEHOLDER = "quotation"


def submit_pages(
    site: Site, pages: Mapping[str, Prose], paths: Mapping[str, str], hosts: Mapping[str, list[str]]
) -> None:
    """`hosts` has, for each introduction, the paths of the lists on which it stands."""
    built = BuiltEdition(site, site.edition.runner.settings.staging)
    media: dict[str, str] = {}
    for name, page in pages.items():
        linker = _Linker(built, pages, {**paths, page.name: paths[name]}, page, media)
        body = html.fragment_fromstring(page.html)
        linker.resolve(body)
        language = page.language or site.edition.config.language
        values = {
            "title": page.title,
            "language": language,
            "direction": direction(language, body.text_content()[:500]),
            "headings": page.headings,
            "runs": html.tostring(body, encoding="unicode").split(f"<!--{_PLACEHOLDER}-->"),
            "passages": linker.quotations,
            "styles": _needed(STYLES, linker.quotations),
            "scripts": _needed(SCRIPTS, linker.quotations),
        }
        for path in hosts.get(name, ()):
            # The introduction stands above whatever else the layers put on the page.
            site.extras[path].insert(0, Extra("prose/body.html", values))
        if name not in hosts:
            site.submit(WritePage("prose/page.html", paths[name], site.frame, {"page": values}))
    for name, path in sorted(media.items()):
        if path not in built.paths:
            site.submit(CopyFile(name, path))


def _needed(by_kind: Mapping[str, tuple[str, ...]], quotations: list[Quotation]) -> list[str]:
    return list(dict.fromkeys(name for quotation in quotations for name in by_kind[quotation.kind]))


class _Linker:
    def __init__(
        self,
        built: BuiltEdition,
        pages: Mapping[str, Prose],
        paths: Mapping[str, str],
        page: Prose,
        media: dict[str, str],
    ) -> None:
        self._built, self._pages, self._paths, self._page, self._media = built, pages, paths, page, media
        self._root = way_up(paths[page.name])
        self._access = built.edition.access
        self.quotations: list[Quotation] = []

    def resolve(self, body: html.HtmlElement) -> None:
        for element in list(body.iter("a", "img")):
            is_image = element.tag == "img"
            url = element.get("src" if is_image else "href", "")
            location = self._page.locations.get(url, Location(self._page.name))
            try:
                if is_image:
                    self._resolve_image(element, url, location)
                elif url:
                    element.set("href", self._href(url, location))
            except QuotationError as fault:
                kind = "missing-image" if is_image and not is_target(url) else "dangling-pointer"
                if url:
                    self._built.edition.diagnostics.warn(location, kind, f"{url}: {fault}")
                _keep_text(element, url)
            except InputError as refusal:
                self._built.edition.diagnostics.add(refusal.diagnostic)
                _keep_text(element, url)
        # Keyboard users must be able to scroll what is wider than the column.
        for table in body.iter("table"):
            table.classes.add("bf-table")
            table.set("tabindex", "0")

    def _resolve_image(self, image: html.HtmlElement, url: str, location: Location) -> None:
        image.set("alt", image.get("alt", ""))
        name = self._name(url)
        if is_target(url):
            self._quote(image, url)
        elif is_remote(url):
            image.set("src", self._remote(url))
        elif self._built.has_file(name):
            self._quote(image, self._as_target("text", url))
        elif media_url := self._media_href(name, IMAGES, location):
            image.set("src", media_url)
        else:
            raise QuotationError(
                "the image is missing, or of a kind that browsers do not show; add a JPEG or PNG"
            )

    def _quote(self, image: html.HtmlElement, url: str) -> None:
        paragraph = image.getparent()
        assert paragraph is not None
        if len(paragraph) > 1 or paragraph.text_content().strip() or paragraph.tag not in ("p", "li", "dd"):
            raise QuotationError(NOT_A_PARAGRAPH)
        target, number = parse_target(url), len(self.quotations) + 1
        self.quotations.append(
            quote(
                self._built, target, image.get("alt", ""), number, lambda site_url, _: self._root + site_url
            )
        )
        paragraph.remove(image)
        paragraph.append(etree.Comment(_PLACEHOLDER))  # type: ignore[arg-type]
        if paragraph.tag == "p":
            paragraph.drop_tag()

    def _href(self, url: str, location: Location) -> str:
        if is_target(url):
            return self._root + link(self._built, parse_target(url))
        if is_remote(url):
            return self._remote(url)
        name, (path, _, fragment) = self._name(url), split_url(url)
        if not path or is_markdown(name):
            return self._page_link(name if path else self._page.name, fragment)
        if self._built.has_file(name):
            return self._href(self._as_target("text", url), location)
        if media_url := self._media_href(name, DOWNLOADS, location):
            return media_url + href("", fragment)
        if name in self._built.linkable_paths:
            return self._href(self._as_target("edition", url), location)
        known = (*self._pages, *(file.name for file in self._built.edition.files))
        raise QuotationError(f"the edition publishes no such file; {advice(name, known, 'correct the path')}")

    def _name(self, url: str) -> str:
        return name_from(self._page.name, split_url(url)[0])

    def _as_target(self, kind: str, url: str) -> str:
        return f"{kind}:{quote_url(self._name(url))}{re.sub('^[^?#]*', '', url)}"

    def _remote(self, url: str) -> str:
        if not (safe := web_address(url)):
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

    def _media_href(self, name: str, kinds: frozenset[str], location: Location) -> str:
        """The URL of a local image or download; empty if there is none of these kinds."""
        if PurePosixPath(name).suffix.lower() not in kinds:
            return ""
        if not self._access.exists(self._access.path_of(name), location):
            return ""
        self._media[name] = media_path(name)
        return self._root + href(self._media[name])


def _keep_text(element: html.HtmlElement, url: str) -> None:
    """Turn a broken link or image into plain text."""
    if element.tag == "img":
        element.text = f"[{element.get('alt') or url}]"
        element.set("class", "bf-missing")
    element.tag = "span"
    for name in set(element.keys()) - {"id", "class", "lang", "dir"}:
        del element.attrib[name]
