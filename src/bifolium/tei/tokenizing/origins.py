"""Maps the text of a prepared tree to offsets in its file.

Each element is loaded with the number of its start tag. Preparing moves elements and changes white
space, but keeps the other characters of each element in order, so the nth of them is the nth in the file.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.tei.editing import Slot, unwrap
from bifolium.tei.load.source import Source
from bifolium.tei.marks import COPIED
from bifolium.tei.names import Element
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import BOUNDARY, Reading
from bifolium.tei.tokenizing.markup import Insertion, Markup, Node, visible_length

Opener = Callable[[Path, Access, Diagnostics], Source]

_NUMBER = "bifolium-node"
_REFERENCE = "bifolium-reference"


class Stretch(NamedTuple):
    """Characters of the file that begin and end directly in `parent`."""

    parent: Node
    start: int
    end: int

    @classmethod
    def around(cls, node: Node) -> "Stretch":
        return cls(node.parent or node, node.start, node.end)


class _SubstitutingAccess(Access):
    """Reads other bytes in the place of one file."""

    def __init__(self, access: Access, path: Path, data: bytes) -> None:
        vars(self).update(vars(access))
        self._path, self._data = path, data

    def read(self, path: Path) -> bytes:
        return self._data if path == self._path else super().read(path)


class TracedSource:
    """A file, with `insertions` made, loaded and prepared as a build does."""

    def __init__(
        self, markup: Markup, access: Access, opener: Opener, insertions: Iterable[Insertion] = ()
    ) -> None:
        path = Path(markup.file)
        opening, closing = _numbering(markup)
        data = markup.with_insertions([*closing, *insertions, *opening])
        self.markup = markup
        self.source = opener(path, _SubstitutingAccess(access, path, data), Diagnostics())
        self._lengths: dict[Node, int] = {}
        self._extents: dict[Node, tuple[array[int], array[int]]] = {}
        self._expand_references()
        prepare(self.source)
        for copied in self.source.root.iterfind(f".//*[@{COPIED}]/*"):
            etree.strip_attributes(copied, _NUMBER)

    def node_of(self, element: Element) -> Node | None:
        """The element's own tags, else the reference that brought it; None if it was made in memory."""
        number = element.get(_NUMBER)
        return None if number is None else self.markup.nodes[int(number)]

    @cached_property
    def elements(self) -> dict[Node, Element]:
        found = ((self.node_of(element), element) for element in self.source.root.iter())
        return {node: element for node, element in found if node and not node.is_reference}

    def stretches(self, reading: Reading, ranges: Iterable[tuple[int, int]]) -> Iterator[list[Stretch]]:
        """Where each range of the reading stands in the file. Ranges must be in order."""
        counted_slot, counted_to, count = None, 0, 0
        for start, end in ranges:
            found = []
            while start < end:
                if reading.text[start] == BOUNDARY:
                    start += 1
                    continue
                slot, offset = reading.slot_at(start)
                text = slot.get()
                if not text:
                    found += self._around_generated(slot.element)
                    start = reading.spans[slot.element][1]
                    continue
                if slot != counted_slot:
                    counted_slot, counted_to, count = slot, 0, 0
                count += visible_length(text[counted_to:offset])
                counted_to, piece = offset, text[offset : offset + end - start]
                found += self._stretch(slot, count, visible_length(piece))
                start += len(piece)
            yield found

    def _stretch(self, slot: Slot, skipped: int, length: int) -> list[Stretch]:
        owner, first = self._owners[slot]
        if not length or owner is None:
            return []
        if owner.is_reference:
            return [Stretch.around(owner)]
        if owner not in self._extents:
            self._extents[owner] = self.markup.extents(owner, self._lengths)
        starts, ends = self._extents[owner]
        return [Stretch(owner, starts[first + skipped], ends[first + skipped + length - 1])]

    def _around_generated(self, element: Element) -> list[Stretch]:
        """A glyph's character, or the side of a P4 correction that stands in an attribute of the other."""
        nodes = map(self.node_of, (element, *element.itersiblings(preceding=True)))
        return [Stretch.around(node) for node in nodes if node][:1]

    @cached_property
    def _owners(self) -> dict[Slot, tuple[Node | None, int]]:
        """For each text, the node that it is written in, and how much of that node's text precedes it."""
        found: dict[Slot, tuple[Node | None, int]] = {}
        counts: dict[Node | None, int] = {}

        def note(slot: Slot, owner: Node | None) -> None:
            if text := slot.get():
                found[slot] = owner, counts.get(owner, 0)
                counts[owner] = found[slot][1] + visible_length(text)

        def visit(element: Element, outer: Node | None) -> None:
            owner = None if element.get(COPIED) else self.node_of(element) or outer
            note(Slot(element, False), owner)
            for child in element:
                visit(child, owner)
                note(Slot(child, True), owner)

        visit(self.source.root, None)
        return found

    def _expand_references(self) -> None:
        for holder in list(self.source.root.iter(f"{{*}}{_REFERENCE}")):
            number = holder.get(_NUMBER, "")
            texts = [holder.text, *(child.tail for child in holder)]
            self._lengths[self.markup.nodes[int(number)]] = sum(visible_length(text or "") for text in texts)
            for element in holder.iterdescendants():
                element.set(_NUMBER, number)
            unwrap(holder)


def _numbering(markup: Markup) -> tuple[list[Insertion], list[Insertion]]:
    """Numbers for start tags, and an element around each reference that shows what it expands to."""
    opening, closing, reference_end = [], [], 0
    for node in markup.nodes:
        if node.start < reference_end:
            continue
        number = f' {_NUMBER}="{node.number}"'
        if node.is_reference:
            opening.append(Insertion(node.start, f"<{_REFERENCE}{number}>"))
            closing.append(Insertion(node.end, f"</{_REFERENCE}>"))
            reference_end = node.end
        else:
            opening.append(Insertion(node.attributes_end, number))
    return opening, closing
