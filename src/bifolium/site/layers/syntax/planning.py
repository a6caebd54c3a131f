"""Matches stand-off analyses and labels to the files that they are about, and submits the pages."""

from collections import Counter
from collections.abc import Mapping
from itertools import groupby
from typing import NamedTuple

import msgspec

from bifolium.site.layers.syntax.facts import HOME, Sheet, SyntaxFacts
from bifolium.site.layers.syntax.index import WriteIndex
from bifolium.site.layers.syntax.sheets import SheetContent, WriteSheet
from bifolium.site.model.edition import Edition
from bifolium.site.model.frame import Extra
from bifolium.site.model.paths import distinct, href, natural_order
from bifolium.site.model.site import Site
from bifolium.site.render.theme import WritePage
from bifolium.syntax.anchoring import warn_textless
from bifolium.syntax.drafts import ANYWHERE
from bifolium.syntax.model import Tag
from bifolium.syntax.tagsets import Declaration, TagSets


class _Node(NamedTuple):
    key: str
    scheme: str
    sheet: Sheet


class _Notes(NamedTuple):
    by_sheet: dict[str, dict[str, list[Tag]]]
    schemes: set[tuple[str, str]]
    """Pairs of a tree's scheme and the scheme of notes on it."""


def submit_pages(site: Site, facts: Mapping[str, SyntaxFacts]) -> None:
    edition = site.edition
    files = [facts[name] for name in sorted(facts, key=natural_order)]
    sheets = [sheet for file in files for sheet in file.sheets]
    names = {document.folder: document.name for document in edition.documents}
    for sheet in sheets:
        sheet.title = names.get(sheet.folder, sheet.title)
    declarations = list(dict.fromkeys(declaration for file in files for declaration in file.declarations))
    TagSets(declarations).check((use for file in files for use in file.uses), edition.diagnostics)
    _check_claims(edition, files)
    notes = _attach_notes(edition, files, sheets)
    if not sheets:
        return
    # Notes of another type on the same trees bring their own declarations.
    declarations += [
        msgspec.structs.replace(declaration, scheme=tree_scheme, is_binding=False)
        for tree_scheme, note_scheme in sorted(notes.schemes)
        for declaration in declarations
        if declaration.scheme == note_scheme != tree_scheme
    ]
    contents = {
        sheet.path: SheetContent(sheet.path, sheet.title, sheet.stored, notes.by_sheet.get(sheet.path, {}))
        for sheet in sheets
    }
    texts = []
    for _, grouped in groupby(sheets, lambda sheet: sheet.folder):
        document_sheets = list(grouped)
        texts.append(
            {
                "title": document_sheets[0].title,
                "href": href(document_sheets[0].path),
                "count": document_sheets[-1].last,
            }
        )
        for position, sheet in enumerate(document_sheets):
            slim = msgspec.structs.replace(sheet, nodes={}, labels=[])
            site.submit(
                WriteSheet(
                    slim, contents[sheet.path], position, len(document_sheets), declarations, site.frame
                )
            )
    for page, sheet in {sheet.reading_page: sheet for sheet in reversed(sheets)}.items():
        site.extras[page].append(Extra("layers/syntax.html", href(sheet.path)))
    schemes = _submit_indexes(site, files, contents, declarations)
    site.submit(WritePage("syntax/home.html", HOME, site.frame, {"texts": texts, "schemes": schemes}))


def _check_claims(edition: Edition, files: list[SyntaxFacts]) -> None:
    claims = Counter(key for file in files for key in file.claimed)
    for key, location, meant in (outgoing for file in files for outgoing in file.outgoing):
        if not claims[key]:
            warn_textless(location, meant, edition.diagnostics)
        elif claims[key] > 1:
            message = 'several texts have the ids that this analysis points to; name its file: "text.xml#w1"'
            edition.diagnostics.warn(location, "ambiguous-pointer", message)


def _attach_notes(edition: Edition, files: list[SyntaxFacts], sheets: list[Sheet]) -> _Notes:
    """A note whose pointer names no file goes to the node with that id in an analysis of its own type."""
    attached = _Notes({}, set())
    notes = [note for file in files for note in file.notes]
    nodes: dict[str, list[_Node]] = {}
    for sheet in sheets if notes else ():
        for key, scheme in sheet.nodes.items():
            nodes.setdefault(key.rpartition("#")[2], []).append(_Node(key, scheme, sheet))
    for note in notes:
        known = [
            node for node in nodes.get(note.id, []) if note.file in (ANYWHERE, node.key.rpartition("#")[0])
        ]
        known = [node for node in known if node.scheme == note.scheme] or known
        if not known:
            shown = note.id if note.file == ANYWHERE else f"{note.file}#{note.id}"
            message = f"the label points to {shown}, which is no node of a tree in the edition; correct it"
            edition.diagnostics.warn(note.location, "dangling-pointer", message)
        elif len({node.key for node in known}) > 1:
            message = f'several analyses have a node {note.id}; name its file, as in "{known[0].key}"'
            edition.diagnostics.warn(note.location, "ambiguous-pointer", message)
        else:
            key, scheme, sheet = known[0]
            attached.by_sheet.setdefault(sheet.path, {}).setdefault(key, []).append((note.tag, note.value))
            attached.schemes.add((scheme, note.scheme))
            sheet.labels.append((scheme, note.tag, note.value))
    return attached


def _submit_indexes(
    site: Site, files: list[SyntaxFacts], contents: dict[str, SheetContent], declarations: list[Declaration]
) -> list[dict[str, object]]:
    """Returns what the front page says of each scheme."""
    values: dict[tuple[str, str], set[str]] = {}
    paths: dict[tuple[str, str], dict[str, None]] = {}
    for sheet in (sheet for file in files for sheet in file.sheets):
        for scheme, tag, value in sheet.labels:
            # A URI identifies a node; it does not class it.
            if "://" not in value:
                values.setdefault((scheme, tag), set()).add(value)
                paths.setdefault((scheme, tag), {})[sheet.path] = None
    glossary, listed = TagSets(declarations), []
    folders = distinct(scheme for scheme, _ in values)
    for scheme in sorted(folders, key=natural_order):
        is_computed = any(file.schemes.get(scheme) for file in files)
        applicable = [declaration for declaration in declarations if declaration.scheme in (scheme, "")]
        tags = []
        for tag, name in distinct(tag for tag_scheme, tag in values if tag_scheme == scheme).items():
            folder, sheets = (
                f"syntax/{folders[scheme]}/{name}",
                [contents[path] for path in paths[scheme, tag]],
            )
            site.submit(WriteIndex(scheme, tag, is_computed, folder, sheets, applicable, site.frame))
            sample = sorted(values[scheme, tag], key=lambda value: (natural_order(value), value))
            tags.append(
                (tag, href(f"{folder}/index.html"), glossary.meaning(scheme, tag), len(sample), sample[:12])
            )
        listed.append({"name": scheme, "is_computed": is_computed, "tags": tags})
    return listed
