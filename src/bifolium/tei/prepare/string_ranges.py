"""Pointers of the form `#string-range(id, offset, length)`, which name characters and not an element."""

import re
from collections.abc import Iterator

from lxml import etree

from bifolium.tei.editing import Slot
from bifolium.tei.load.source import Source
from bifolium.tei.names import XML_ID, Element, tei

STRING_RANGE = re.compile(
    r"string-range\(\s*(?:[^,]*@xml:id\s*=\s*['\"]([^'\"]+)['\"]\]|#?([^\s,]+))"
    r"\s*,\s*(\d{1,9})\s*,\s*(\d{1,9})\s*\)"
)
"""The id is in one of the first two groups; the two numbers follow."""


def anchor_string_ranges(source: Source) -> None:
    """Insert anchors where an `app` points to characters, and point it to them. Offsets do not change."""
    for number, app in enumerate(list(source.root.iter(tei("app")))):
        first = _range_in(source, app.get("from", ""))
        if first is None:
            continue
        last = _range_in(source, app.get("to", "")) if app.get("to") else first
        ends = [("from", first[0], first[1]), *([("to", last[0], last[2])] if last else [])]
        for attribute, element, offset in ends:
            anchor = etree.Element(tei("anchor"), {XML_ID: (name := f"string-range-{number}-{attribute}")})
            if name not in source.ids and _insert(anchor, element, offset, is_end=attribute == "to"):
                source.ids[name] = anchor
                app.set(attribute, f"#{name}")


def _range_in(source: Source, pointer: str) -> tuple[Element, int, int] | None:
    found = STRING_RANGE.fullmatch(pointer.strip().removeprefix("#"))
    element = source.ids.get(found[1] or found[2]) if found else None
    if found is None or element is None:
        return None
    return element, int(found[3]), int(found[3]) + int(found[4])


def _insert(anchor: Element, element: Element, offset: int, is_end: bool) -> bool:
    """An end stays with the text before it, and a start with the text after it."""
    for slot in _slots(element):
        length = len(slot.get())
        if offset < length or (offset == length and is_end):
            slot.insert(offset, anchor)
            return True
        offset -= length
    return False


def _slots(element: Element) -> Iterator[Slot]:
    yield Slot(element, False)
    for child in element:
        yield from _slots(child)
        yield Slot(child, True)
