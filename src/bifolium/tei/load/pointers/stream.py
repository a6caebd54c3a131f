"""A file as it was written, and its text stream: all its characters, as if the tags were removed."""

import copy
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from bifolium.tei.editing import Slot
from bifolium.tei.load.pointers.xpath import Selector
from bifolium.tei.names import Element


class Edge(NamedTuple):
    """The point before or after an element."""

    element: Element | str
    """A string is an id that no element has, which may be that of a token."""
    is_after: bool


class InText(NamedTuple):
    """A point in an element's own text, that of its children not counted."""

    element: Element
    offset: int
    visible: int
    """The offset without white space, which stays true when the tree is prepared."""
    is_end: bool
    """Whether it belongs with the character before it, and not with the one after."""


Point = Edge | InText


class Passage(NamedTuple):
    start: Point
    end: Point


class _Piece(NamedTuple):
    """A text node, with the length of its parent's own text before it."""

    parent: Element
    offset: int
    visible: int


def visible_length(text: str) -> int:
    return len("".join(text.split()))


class TextStream:
    """Keeps a copy of the tree, because preparing moves notes and changes white space.

    The elements that it takes and gives are those of the tree itself.
    """

    def __init__(self, root: Element) -> None:
        self._root = copy.deepcopy(root)
        self._originals = dict(zip(self._root.iter(), root.iter(), strict=True))
        self._selector = Selector(self._root)
        self._selected: dict[tuple[object, ...], list[Element | Slot]] = {}
        self._starts: list[int] = []
        self._pieces: list[_Piece] = []
        self._extents: dict[Element | Slot, range] = {}

    def copy(self) -> tuple[Element, dict[Element, Element]]:
        """A new tree as the file has it, and the element of it that each of the tree's own has become."""
        root = copy.deepcopy(self._root)
        return root, dict(zip(self._originals.values(), root.iter(), strict=True))

    @cached_property
    def elements(self) -> frozenset[Element]:
        """Those that were written in the file."""
        return frozenset(self._originals.values())

    @cached_property
    def text(self) -> str:
        texts: list[str] = []
        self._read(self._root, texts, 0)
        return "".join(texts)

    def select(self, expression: str, namespaces: Mapping[str, str]) -> list[Element | Slot]:
        key = (expression, *namespaces.items())
        if key not in self._selected:
            self._selected[key] = [
                Slot(self._originals[node.element], node.is_tail)
                if isinstance(node, Slot)
                else self._originals[node]
                for node in self._selector.select(expression, namespaces)
            ]
        return self._selected[key]

    def extent(self, node: Element | Slot) -> range | None:
        """The node's offsets in the stream; None if it was not written in the file."""
        return self._extents.get(node) if self.text else None

    def point(self, offset: int, is_end: bool) -> InText:
        is_end = offset == len(self.text) or (is_end and offset > 0)
        index = (bisect_left if is_end else bisect_right)(self._starts, offset) - 1
        piece, before = self._pieces[index], self.text[self._starts[index] : offset]
        parent = self._originals[piece.parent]
        return InText(parent, piece.offset + len(before), piece.visible + visible_length(before), is_end)

    def is_at_tag(self, offset: int) -> bool:
        index = bisect_left(self._starts, offset)
        return self._starts[index : index + 1] == [offset]

    def parent_at(self, offset: int) -> Element:
        """The copy of the element whose own text has this character."""
        return self._pieces[bisect_right(self._starts, offset) - 1].parent

    def _read(self, element: Element, texts: list[str], start: int) -> int:
        position, offset, visible = start, 0, 0
        for slot in (Slot(element, False), *(Slot(child, True) for child in element)):
            if slot.is_tail:
                position = self._read(slot.element, texts, position)
            if text := slot.get():
                texts.append(text)
                self._starts.append(position)
                self._pieces.append(_Piece(element, offset, visible))
                original = Slot(self._originals[slot.element], slot.is_tail)
                self._extents[original] = range(position, position + len(text))
                position, offset = position + len(text), offset + len(text)
                visible += visible_length(text)
        self._extents[self._originals[element]] = range(start, position)
        return position
