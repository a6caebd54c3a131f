"""Writes the pages of one collation, and links them with each other."""

from bisect import bisect_right
from typing import Any

from lxml import etree
from msgspec.structs import replace

from bifolium._diagnostics import Diagnostics
from bifolium.collate.stemma.reading import read_matrix
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.agreement.destination import Destination
from bifolium.site.layers.agreement.pages import write_pages as write_agreement
from bifolium.site.layers.collation.apparatus_pages import ApparatusPages
from bifolium.site.layers.collation.entries import Entries
from bifolium.site.layers.collation.records import PlannedPages, StoredCollation
from bifolium.site.layers.collation.word_table import Block, WordTable
from bifolium.site.layers.parallel.records import CollatedRows
from bifolium.site.layers.variant_filter.layer import FILTER_TEMPLATE
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import href, slug
from bifolium.site.model.summary import Link
from bifolium.site.render.assets import safe_to_open
from bifolium.site.render.theme import theme_for, write_page
from bifolium.site.render.view_switch import offered_views
from bifolium.tei.load.source import Source
from bifolium.tei.marks import FILE, link_keys
from bifolium.tei.prepare.html_ids import html_id


def write_pages(context: Context, collation: StoredCollation, planned: PlannedPages) -> None:
    writer = _Writer(context, collation, planned)
    writer.write_agreement()
    writer.write_apparatus(writer.write_words())


def _as_source(context: Context, tei: bytes, base_file: str) -> Source:
    """It takes the place of the base, whose pointers it has and whose faults have been reported."""
    root = etree.fromstring(tei, etree.XMLParser(remove_comments=True, remove_pis=True, huge_tree=True))
    root.set(FILE, str(context.access.path_of(base_file)))
    return Source(base_file, root, context.access, Diagnostics())


class _Writer:
    def __init__(self, context: Context, collation: StoredCollation, planned: PlannedPages) -> None:
        self._context, self._collation, self._planned = context, collation, planned
        self._rows = context.fetch(planned.rows, CollatedRows)
        source = _as_source(context, collation.tei, planned.base_file)
        self._apparatus = ApparatusPages(
            source, f"{planned.folder}/apparatus", planned.folder, context.config, len(collation.witnesses)
        )
        self._entries = Entries(self._apparatus.tokens)
        navigation = Extra("collation/navigation.html", {"folder": planned.folder, "title": planned.title})
        self._frame = replace(planned.frame, extras=[*planned.frame.extras, navigation])

    def _write(self, template: str, path: str, extras: list[Extra], **values: Any) -> None:
        planned = self._planned
        values |= {"name": planned.title, "left_out": planned.left_out, "witnesses": self._rows.witnesses}
        write_page(self._context, f"collation/{template}.html", path, self._frame, extras, **values)

    def write_agreement(self) -> None:
        planned, apparatus = self._planned, self._apparatus
        matrix = read_matrix(apparatus.source, planned.agreement, apparatus.href_of_entry)
        self._context.diagnostics.add(
            *(found for found in apparatus.source.diagnostics if found.kind == "unknown-witness")
        )
        text, folder = Link(href(apparatus.document.path), planned.title), f"{planned.folder}/agreement"
        destination = Destination(folder, text, self._frame, planned.stemmata, planned.agreement.stemma)
        write_agreement(self._context, matrix, destination)

    def write_words(self) -> dict[str, Link]:
        """Returns the links that lead here from the apparatus."""
        rows, entries = self._rows, self._entries
        table = WordTable(
            rows.witnesses, self._collation.witnesses, entries, self._context.config.folding.fold
        )
        entry_hrefs = {entry.call: self._apparatus.href_of_entry(app) for app, entry in entries.all.items()}
        choices = {
            "key": self._planned.folder,
            "hidden": [],
            "witnesses": {
                judged.id: [(witness.label, "")]
                for judged, witness in zip(self._collation.witnesses[1:], rows.witnesses[1:], strict=True)
            },
        }
        links: dict[str, Link] = {}
        starts: dict[int, str] = {}
        for page, (name, (start, stop)) in enumerate(zip(rows.page_names, rows.page_rows, strict=True)):
            path = f"{self._planned.folder}/words/{name}"
            by_row = {row: table.blocks(row) for row in range(start, stop)}
            blocks = [block for own in by_row.values() for block in own]
            for block in blocks:
                if block.has_base:
                    starts.setdefault(block.first_word, href(path, block.id))
                links |= {
                    link_keys.aligned_words(call): Link(href(path, f"e{call}"))
                    for call in block.anchors.values()
                }
            self._write(
                "words",
                path,
                [],
                page=page,
                names=rows.page_names,
                references=rows.references,
                rows=[
                    (row, [(one, self._href_in_apparatus(one)) for one in own]) for row, own in by_row.items()
                ],
                has_unlike=any(block.has_unlike for block in blocks),
                entry_hrefs=entry_hrefs,
                ids=[judged.id for judged in self._collation.witnesses],
                choices=choices,
            )
        return self._links_to_blocks(starts) | links

    def _href_in_apparatus(self, block: Block) -> str:
        tokens = self._entries.word_tokens
        return self._apparatus.href_of_token(tokens[min(block.first_word, len(tokens) - 1)])

    def _links_to_blocks(self, starts: dict[int, str]) -> dict[str, Link]:
        """From each entry, verse and paragraph. `starts` has the URL of each block by its first word."""
        words, tokens = sorted(starts), self._entries.word_tokens
        if not words:
            return {}
        links = {
            link_keys.aligned_words(entry.call): Link(
                starts[words[max(bisect_right(words, entry.start) - 1, 0)]]
            )
            for entry in self._entries.all.values()
        }
        for word in words:
            if word < len(tokens) and (element := self._apparatus.block_of(tokens[word])) is not None:
                links.setdefault(link_keys.compare(html_id(element)), Link(starts[word]))
        return links

    def write_apparatus(self, links: dict[str, Link]) -> None:
        document, theme = self._apparatus.document, theme_for(self._context)
        rendered = self._apparatus.render(self._planned.links | links, theme)
        name = f"{slug(self._planned.folder.rpartition('/')[2])}-collation.xml"
        download = safe_to_open(f"{document.folder}/{name}", self._collation.tei)
        self._context.write(download, self._collation.tei)
        values = {"document": document, "download": href(download)}
        choices = self._apparatus.choices
        extras = [Extra(FILTER_TEMPLATE, choices)] if choices else []
        header, texts = rendered[: len(document.about)], rendered[len(document.about) :]
        views = offered_views(document.views, texts, theme)
        for number, (page, about) in enumerate(zip(document.about, header, strict=True), 1):
            self._write("about", page.path, [], about=about, number=number, **values)
        for number, (page, text) in enumerate(zip(document.pages, texts, strict=True), 1):
            self._write("apparatus", page.path, extras, rendered=text, number=number, views=views, **values)
