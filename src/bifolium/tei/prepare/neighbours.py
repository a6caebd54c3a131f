"""The text and white space next to an element, whatever phrases, breaks and notes stand between."""

from collections.abc import Callable, Iterable, Iterator

from bifolium.tei.editing import Slot, slot_before
from bifolium.tei.marks import SHOWN, is_aside, is_block
from bifolium.tei.names import Element, tags

SPACE = " \t\n"
_ENOUGH_TEXT = 40


def slots_from(slot: Slot, forwards: bool) -> Iterator[Slot]:
    """The text nodes beyond `slot` in the same block, nearest first, passing over asides."""
    element, is_tail = slot
    while True:
        if forwards:
            entered = element.getnext() if is_tail else next(iter(element), None)
            crossed = entered if entered is not None else element.getparent() if is_tail else element
        else:
            entered, crossed = (element if is_tail else None), element
        if crossed is None or crossed.getparent() is None:
            return
        skipped = entered is not None and is_aside(crossed)
        if not skipped and (is_block(crossed) or is_aside(crossed)):
            return
        if forwards:
            element, is_tail = crossed, entered is None or skipped
        elif entered is None or skipped:
            element, is_tail = slot_before(crossed)
        else:
            element, is_tail = (crossed[-1], True) if len(crossed) else (crossed, False)
        yield Slot(element, is_tail)


def slots_beside(element: Element, forwards: bool) -> Iterator[Slot]:
    first = Slot(element, True) if forwards else slot_before(element)
    yield first
    yield from slots_from(first, forwards)


def nearest_in(slots: Iterable[Slot]) -> str:
    for slot in slots:
        if text := slot.get().strip(SPACE):
            return text
        if stands_for_text(slot):
            return "\ufffc"
    return ""


def nearest_text(element: Element, forwards: bool) -> str:
    return nearest_in(slots_beside(element, forwards))


def text_in(slots: Iterable[Slot]) -> str:
    """The first few words of these slots."""
    text = ""
    for slot in slots:
        text = (text + (slot.get() or "\ufffc" * stands_for_text(slot))).lstrip(SPACE)
        if len(text) > _ENOUGH_TEXT:
            break
    return text


def text_before_in(slots: Iterable[Slot]) -> str:
    """The last few words of slots that go backwards, as far as the start of their line."""
    text = ""
    for slot in slots:
        text = (slot.get() or "\ufffc" * stands_for_text(slot)) + text
        starts_line = slot.is_tail and slot.element.tag in tags("lb") and text.strip(SPACE)
        if starts_line or len(text.strip(SPACE)) > _ENOUGH_TEXT:
            break
    return text


def stands_for_text(slot: Slot) -> bool:
    """Whether this is the inside of an element that takes up room without having text, such as a gap."""
    return not slot.is_tail and bool(slot.element.get(SHOWN) or slot.element.tag in tags("gap g space"))


def trim(slots: Iterable[Slot], strip: Callable[[str, str], str]) -> None:
    for slot in slots:
        text = strip(slot.get(), SPACE)
        slot.set(text)
        if text or (not slot.is_tail and slot.element.tag in tags("gap g")):
            return


def drop_blanks(element: Element, indentation_only: bool) -> None:
    def kept(text: str | None) -> str | None:
        return text if text and (text.strip(SPACE) or (indentation_only and "\n" not in text)) else None

    if element.text:
        element.text = kept(element.text)
    for child in element:
        if child.tail:
            child.tail = kept(child.tail)
