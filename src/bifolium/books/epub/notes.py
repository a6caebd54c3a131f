"""Marks notes and the entries of the apparatus, so that a reader shows each in a pop-up at its call."""

from collections.abc import Sequence

from bifolium.books.css.nodes import has_class
from bifolium.books.epub.markup import EPUB_TYPE
from bifolium.books.links import linked_id
from bifolium.books.model import Chapter
from bifolium.tei.editing import detach
from bifolium.tei.names import Element


def mark_notes(chapters: Sequence[Chapter]) -> None:
    by_id = {name: one for chapter in chapters for one in chapter.root.iter("*") if (name := one.get("id"))}
    called = set()
    for link in (link for chapter in chapters for link in chapter.root.iter("a")):
        url = link.get("href", "")
        target = by_id.get(linked_id(url)) if url.startswith("#") else None
        if target is not None and _is_call(link, target):
            link.attrib.update({EPUB_TYPE: "noteref", "role": "doc-noteref"})
            called.add(target)
            if has_class(target, "tei-note"):
                target.set(EPUB_TYPE, "endnote")
        elif link.get("role") == "doc-backlink":
            link.set(EPUB_TYPE, "backlink")
    for chapter in chapters:
        for items in (chapter.apparatus, chapter.notes):
            _as_footnotes(items, called)


def _is_call(link: Element, target: Element) -> bool:
    if has_class(link, "bf-call") or has_class(link, "bf-entry-call"):
        return True
    return has_class(target, "tei-note") and (has_class(link, "tei-ptr") or "data-note-call" in link.attrib)


def _as_footnotes(items: Element, called: set[Element]) -> None:
    section = items.getparent()
    assert section is not None
    if not len(items):
        detach(section)
        return
    section.set(EPUB_TYPE, "footnotes")
    items.tag = "div"
    for item in items:
        # Some readers show a footnote only as a pop-up, so one that nothing calls stays ordinary text.
        item.tag = "aside" if item in called else "div"
        if item in called:
            item.attrib.update({EPUB_TYPE: "footnote", "role": "doc-footnote"})
