"""Changes to a tree in memory that keep the text around them."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from bifolium.tei.names import Element


class Slot(NamedTuple):
    """A text node: the text that opens an element, or the tail that follows it."""

    element: Element
    is_tail: bool

    def get(self) -> str:
        return (self.element.tail if self.is_tail else self.element.text) or ""

    def set(self, text: str) -> None:
        if self.is_tail:
            self.element.tail = text or None
        else:
            self.element.text = text or None

    def insert(self, offset: int, element: Element) -> None:
        """Put an element inside this text; what precedes it stays in this slot."""
        text = self.get()
        self.set(text[:offset])
        element.tail = text[offset:] or None
        if self.is_tail:
            self.element.addnext(element)
        else:
            self.element.insert(0, element)


class Run(NamedTuple):
    """The content of `parent` between two of its children; None means its start or its end."""

    parent: Element
    after: Element | None
    before: Element | None

    def first_slot(self) -> Slot:
        return Slot(self.parent, False) if self.after is None else Slot(self.after, True)

    def children(self) -> list[Element]:
        found = []
        for child in self.parent if self.after is None else self.after.itersiblings():
            if child is self.before:
                break
            found.append(child)
        return found

    def is_blank(self) -> bool:
        return not self.first_slot().get().strip() and not self.children()

    def wrap(self, wrapper: Element) -> None:
        children, slot = self.children(), self.first_slot()
        wrapper.text = slot.get() or None
        slot.set("")
        slot.insert(0, wrapper)
        wrapper.extend(children)

    def clear(self) -> None:
        for child in self.children():
            self.parent.remove(child)
        self.first_slot().set("")


def parent_of(element: Element) -> Element:
    parent = element.getparent()
    assert parent is not None, "only the root has no parent"
    return parent


def slot_before(element: Element) -> Slot:
    previous = element.getprevious()
    return Slot(parent_of(element), False) if previous is None else Slot(previous, True)


def text_before(element: Element) -> str:
    """The text of `slot_before`, without the cost of making a `Slot`."""
    previous = element.getprevious()
    return (parent_of(element).text if previous is None else previous.tail) or ""


def replace(element: Element, text: str = "", children: Iterable[Element] = ()) -> None:
    """Take the element out, leaving the given content and the element's tail."""
    slot = slot_before(element)
    slot.set(slot.get() + text)
    for child in list(children):
        element.addprevious(child)
    slot = slot_before(element)
    slot.set(slot.get() + (element.tail or ""))
    element.tail = None
    parent_of(element).remove(element)


def detach(element: Element) -> Element:
    replace(element)
    return element


def unwrap(element: Element) -> None:
    replace(element, element.text or "", element)


def put_after(anchor: Element, element: Element) -> None:
    """Insert directly after the anchor, before the text that follows it."""
    Slot(anchor, True).insert(0, element)


def runs_between(start: Element, end: Element) -> list[Run] | None:
    """All that lies after `start` and before `end`, or None if they are not in that order."""
    left, right = [start, *start.iterancestors()], [end, *end.iterancestors()]
    if left[-1] is not right[-1] or start in right or end in left:
        return None
    while left[-2] is right[-2]:
        del left[-1], right[-1]
    if not any(sibling is right[-2] for sibling in left[-2].itersiblings()):
        return None
    rising = [Run(parent_of(node), node, None) for node in left[:-2]]
    falling = [Run(parent_of(node), None, node) for node in reversed(right[:-2])]
    return [*rising, Run(left[-1], left[-2], right[-2]), *falling]


def inline_runs(runs: Iterable[Run], is_block: Callable[[Element], bool]) -> Iterator[Run]:
    """The same content as runs that hold no block, last first, so that each can be wrapped in turn."""
    for run in reversed(list(runs)):
        before = run.before
        for block in filter(is_block, reversed(run.children())):
            if not (following := Run(run.parent, block, before)).is_blank():
                yield following
            yield from inline_runs([Run(block, None, None)], is_block)
            before = block
        if not (leading := Run(run.parent, run.after, before)).is_blank():
            yield leading
