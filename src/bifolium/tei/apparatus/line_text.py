"""The text of a line and what follows it, before the tree is prepared."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain

from bifolium.tei.apparatus.locations import is_editorial
from bifolium.tei.editing import Slot
from bifolium.tei.elements import ASIDES, BLOCKS, READINGS, SECTIONS
from bifolium.tei.names import Element, tags, tei

_NOT_TEXT = ASIDES | tags("app")


class LineText:
    """The line of an `lb` runs to the next, across paragraphs. That of an `anchor` ends with its block."""

    def __init__(self, line: Element, skipped: frozenset[str] = frozenset(), overrun: int = 0) -> None:
        """`skipped` elements are left out. At least `overrun` characters after the line are added."""
        self.slots: list[Slot] = []
        self.text = ""
        self._starts: list[int] = []
        following = _slots_after(line, skipped)
        if is_point(line):
            for slot in following:
                if _ends_line(slot, line):
                    following = chain([slot], following)
                    break
                self._add(slot)
        else:
            for slot in _slots_in(line, skipped):
                self._add(slot)
        self.length = len(self.text)
        """Of the line alone."""
        for slot in following if overrun else ():
            self._add(slot)
            if len(self.text) > self.length + overrun:
                break

    def _add(self, slot: Slot) -> None:
        element = slot.element
        if element.tag in BLOCKS or (element.tag == tei("lb") and element.get("break") != "no"):
            self.text += " "
        self.slots.append(slot)
        self._starts.append(len(self.text))
        self.text += slot.get()

    def offset_after(self, element: Element) -> int | None:
        slot = Slot(element, True)
        return self._starts[self.slots.index(slot)] if slot in self.slots else None

    def start_at(self, offset: int) -> tuple[Slot, int]:
        """The text node of the character at `offset`, and the offset in it."""
        index = bisect_right(self._starts, offset) - 1
        return self.slots[index], offset - self._starts[index]

    def end_at(self, offset: int) -> tuple[Slot, int]:
        """The text node of the character before `offset`, and the offset in it."""
        index = max(bisect_left(self._starts, offset) - 1, 0)
        return self.slots[index], max(offset - self._starts[index], 0)


def is_point(element: Element) -> bool:
    return not element.text and not len(element) and element.tag not in BLOCKS


def _ends_line(slot: Slot, start: Element) -> bool:
    element = slot.element
    if start.tag not in tags("lb pb cb"):
        return element.tag in BLOCKS
    if element.tag != start.tag or slot.is_tail:
        return False
    same_series = all(element.get(name) == start.get(name) for name in ("ed", "edRef"))
    return same_series and (element.get("n") is None or element.get("n") != start.get("n"))


def _slots_in(element: Element, skipped: frozenset[str]) -> Iterator[Slot]:
    yield Slot(element, False)
    yield from _slots_of(element, skipped)


def _slots_of(elements: Iterable[Element], skipped: frozenset[str]) -> Iterator[Slot]:
    for element in elements:
        if element.tag not in _NOT_TEXT and element.tag not in skipped and not is_editorial(element):
            yield from _slots_in(element, skipped)
        yield Slot(element, True)


def _slots_after(element: Element, skipped: frozenset[str]) -> Iterator[Slot]:
    """As far as the end of the division, or of the reading or note that holds the element."""
    for node in (element, *element.iterancestors()):
        if node.tag in SECTIONS or node.tag in _NOT_TEXT or node.tag in READINGS:
            return
        yield Slot(node, True)
        yield from _slots_of(node.itersiblings(), skipped)
