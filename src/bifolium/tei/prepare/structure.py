"""Marks blocks, fields and asides, so that the reading text and the page divide at the same places."""

from bifolium.tei.editing import parent_of
from bifolium.tei.elements import (
    ASIDES,
    BLOCKS,
    BLOCKS_AMONG_BLOCKS,
    BREAKS,
    CONTAINERS,
    RECORDS,
    SILENT,
    has_running_text,
)
from bifolium.tei.marks import ASIDE, BLOCK, CALL, DATA_IN_TEXT, HOLDS_BLOCKS, is_block
from bifolium.tei.names import XML_ID, Element, has_ancestor, tags, tei

_SET_IN_LINES = tags(
    "head titlePart titlePage docImprint byline address closer opener signed trailer cell lg"
)
_VERSE_TYPES = {"poem", "verse", "edition", "epigram", "song", "inscription"}


def is_set_in_lines(element: Element) -> bool:
    """Whether line breaks here belong to the text itself, and so to every view."""
    lineage = [element, *element.iterancestors()]
    block = next(node for node in lineage if is_block(node))
    if block.tag in _SET_IN_LINES or block.tag == tei("l"):
        return block.tag != tei("l")
    if block.tag == tei("ab") and parent_of(block).tag == tei("sp"):
        return True
    kinds = {node.get(name, "").lower() for node in lineage for name in ("type", "subtype")}
    return bool(kinds & (_VERSE_TYPES if block.tag == tei("ab") else _VERSE_TYPES - {"edition"}))


def mark_structure(root: Element) -> None:
    for element in root.iter(*ASIDES):
        if element.get(DATA_IN_TEXT) is None:
            element.set(ASIDE, "silent" if element.tag in SILENT else "yes")
    _mark_spans(root)
    blocks = [*root.iter(*BLOCKS), *_show_tiers(root)]
    for element in blocks:
        element.set(BLOCK, "yes")
    _mark_fields(root)
    among_blocks: dict[Element, bool] = {}
    for element in root.iterdescendants(*BLOCKS_AMONG_BLOCKS):
        parent = parent_of(element)
        if parent not in among_blocks:
            among_blocks[parent] = parent.tag in CONTAINERS and not has_running_text(parent)
        if among_blocks[parent] and element.get(CALL) is None and element.get(BLOCK) is None:
            element.set(BLOCK, "yes")
            blocks.append(element)
    for element in blocks:
        _mark_block_ancestors(element)


def _mark_block_ancestors(block: Element) -> None:
    """Mark the block's ancestors, because HTML allows no block in a paragraph or a phrase."""
    node = block
    while node.get(CALL) is None or node.tag == tei("app"):
        parent = node.getparent()
        if parent is None or parent.get(HOLDS_BLOCKS):
            return
        parent.set(HOLDS_BLOCKS, "yes")
        node = parent


def _mark_fields(root: Element) -> None:
    for record in root.iter(*RECORDS):
        if len(record) and not has_running_text(record):
            record.set(HOLDS_BLOCKS, "yes")
            for child in record:
                if child.tag not in BREAKS and child.tag not in SILENT:
                    child.set(BLOCK, "field")


def _mark_spans(root: Element) -> None:
    """A `span` is a stand-off annotation, except in editions that use it for ruby as HTML does."""
    for span in root.iter(tei("span")):
        if span.get("from") or span.get("target") or span.get("type") == "rp":
            is_shown = len(span) or (span.text and has_ancestor(span, tags("text")))
            span.set(ASIDE, "yes" if is_shown else "silent")
        elif span.get("type") == "rt":
            span.set(ASIDE, "yes")


def _show_tiers(root: Element) -> list[Element]:
    """Spans over moments of a recording point to no words, so they are shown under their utterance."""
    groups = list(root.iter(tei("spanGrp")))
    moments = {moment.get(XML_ID) for moment in root.iter(tei("when"))} if groups else set()
    tiers = [
        group
        for group in groups
        if any(span.get("from", "").lstrip("#") in moments and span.text for span in group)
    ]
    for group in tiers:
        group.set(ASIDE, "yes")
        for span in group:
            span.attrib.pop(ASIDE, None)
    return tiers
