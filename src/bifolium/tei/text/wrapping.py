"""Gives words an element of their own, where a layer needs one."""

from collections.abc import Iterable, Mapping

from lxml import etree

from bifolium.tei.editing import Slot, detach, inline_runs, parent_of, put_after, runs_between
from bifolium.tei.marks import CALL, ID, LINK, MARKER, SHOWN, WORD, is_block
from bifolium.tei.names import Element, tags
from bifolium.tei.text.reading import Reading
from bifolium.tei.text.tokens import Tokens

# A word inside these stays inside, so that they keep their own children and behaviour.
_KEEP_OUTSIDE = tags("app lem rdg rdgGrp s ruby rb")


def mark_words(
    tokens: Tokens, marks: Mapping[int, Mapping[str, str]], cuts: Iterable[int] = ()
) -> dict[int, Element]:
    """Put marks on tokens, by their positions, and a marker before each of `cuts`.

    If a token needs several wrappers, each gets its marks, but only the first gets its `ID`.
    The tree is changed from its end backwards, which keeps earlier offsets valid.
    Afterwards the reading's offsets no longer match the tree, so call this once, last.
    """
    markers = dict.fromkeys(cuts, tokens.reading.root)
    for index in sorted(marks.keys() | markers.keys(), reverse=True):
        start, end = tokens.starts[index], tokens.ends[index]
        own = marks.get(index, {})
        attributes = {name: value for name, value in own.items() if name != ID}
        first = tokens.elements.get(index)
        # A word that goes on in a second `w` is wrapped like any other.
        if first is not None and tokens.reading.spans[first][1] == end:
            first.attrib.update(attributes)
        elif own:
            first = wrap(tokens.reading, start, end, WORD, attributes)[0]
        if first is not None and ID in own:
            first.set(ID, own[ID])
        if index in markers:
            markers[index] = etree.Element(MARKER)
            if first is None:
                _place_start(tokens.reading, start, end, markers[index])
            else:
                first.addprevious(markers[index])
    return markers


def wrap(reading: Reading, start: int, end: int, tag: str, attributes: Mapping[str, str]) -> list[Element]:
    """Wrap a stretch of the reading: in one element if the markup allows, else in several, in order."""
    slot, offset = reading.slot_at(start)
    text = slot.get()
    if offset + end - start <= len(text) and (slot.is_tail or reading.spans[slot.element] != (start, end)):
        wrapper = etree.Element(tag, attributes)
        wrapper.text = text[offset : offset + end - start]
        slot.set(text[:offset] + text[offset + end - start :])
        slot.insert(offset, wrapper)
        return [wrapper]
    opening, closing = etree.Element(MARKER), etree.Element(MARKER)
    _place_end(reading, start, end, closing)
    _place_start(reading, start, end, opening)
    wrappers = []
    for run in inline_runs(runs_between(opening, closing) or [], is_block):
        wrappers.append(etree.Element(tag, attributes))
        run.wrap(wrappers[-1])
    detach(closing)
    detach(opening)
    return wrappers[::-1]


def _place_start(reading: Reading, start: int, end: int, marker: Element) -> None:
    slot, offset = reading.slot_at(start)
    if _is_generated(slot):
        slot.element.addprevious(marker)
    else:
        slot.insert(offset, marker)
    # Move out of a `choice`, so that the word includes the hidden alternative and is marked in both views.
    while _lies_within(reading, parent := parent_of(marker), start, end):
        parent.addprevious(detach(marker))
    while (hidden := marker.getprevious()) is not None and not hidden.tail and _is_hidden(reading, hidden):
        hidden.addprevious(detach(marker))


def _place_end(reading: Reading, start: int, end: int, marker: Element) -> None:
    slot, offset = reading.slot_at(end - 1)
    if _is_generated(slot):
        put_after(slot.element, marker)
    else:
        slot.insert(offset + 1, marker)
    while _lies_within(reading, parent := parent_of(marker), start, end):
        put_after(parent, detach(marker))


def _is_generated(slot: Slot) -> bool:
    return not slot.is_tail and slot.element.get(SHOWN) is not None


def _is_hidden(reading: Reading, element: Element) -> bool:
    """An empty side of an abbreviation, whose other side belongs to the word that follows."""
    start, end = reading.spans.get(element, (0, 1))
    return start == end and element.tag in tags("choice am del")


def _lies_within(reading: Reading, element: Element, start: int, end: int) -> bool:
    first, last = reading.spans.get(element, (-1, -1))
    if not start <= first <= last <= end or element is reading.root or element.tag in _KEEP_OUTSIDE:
        return False
    return not is_block(element) and element.get(LINK) is None and element.get(CALL) is None
