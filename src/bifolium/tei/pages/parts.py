"""Divides a tree into numbered parts (pages, or the cells of a parallel text) without moving anything.

The XSLT sees the whole document and renders one part at a time. Elements that lie wholly in
one part carry its number; the elements around them are split: each part repeats their tags.
"""

from collections.abc import Sequence

from lxml import etree

from bifolium.tei.editing import Slot
from bifolium.tei.marks import PART, SPLIT, TEXT, is_block
from bifolium.tei.names import Element


class Parts:
    """Part n begins at `starts[n]` and runs to the next start. The starts are in document order."""

    def __init__(self, root: Element, starts: Sequence[Element]) -> None:
        self.root = root
        self._numbers = {start: number for number, start in enumerate(starts)}
        self._split = {root}
        for start in starts:
            for ancestor in start.iterancestors():
                if ancestor in self._split:
                    break
                self._split.add(ancestor)
        self._part_of: dict[Element, int] = {}
        self._loose_text: list[tuple[Slot, int]] = []
        self.whole_elements: list[list[Element]] = [[] for _ in starts]
        """For each part, the outermost elements that lie wholly in it."""
        self.split_elements: list[list[Element]] = [[] for _ in starts]
        """For each part, the split elements that begin in it."""
        self._visit(root, 0)

    def part_of(self, element: Element) -> int:
        """The part in which an element begins."""
        node: Element | None = element
        while node is not None and node not in self._part_of:
            node = node.getparent()
        return 0 if node is None else self._part_of[node]

    def as_xml(self) -> str:
        """The tree with the division written into it, for the XSLT."""
        for element, part in self._part_of.items():
            element.set(SPLIT if element in self._split else PART, str(part))
        for slot, part in self._loose_text:
            wrapper = etree.Element(TEXT, {PART: str(part)})
            wrapper.text = slot.get()
            slot.set("")
            slot.insert(0, wrapper)
        return serialised(self.root)

    def _visit(self, parent: Element, part: int) -> int:
        opens_with_child = len(parent) and not (parent.text or "").strip()
        if parent.text and not opens_with_child:
            self._loose_text.append((Slot(parent, False), part))
        first = part
        for position, child in enumerate(parent):
            part = self._numbers.get(child, part)
            if child in self._split:
                part = self._visit(child, part)
            else:
                self._part_of[child] = part
                self.whole_elements[part].append(child)
            if not position and opens_with_child:
                first = self._part_of[child]
            if child.tail and (child.tail.strip() or not is_block(child)):
                self._loose_text.append((Slot(child, True), part))
        self._part_of[parent] = first
        self.split_elements[first].append(parent)
        return part


def serialised(root: Element) -> str:
    """A tree as it is given to Saxon."""
    xml = etree.tostring(root, encoding="unicode")
    # Saxon's parser counts these as entities, and refuses more than 100,000.
    for entity, character in (("&amp;", "&#38;"), ("&lt;", "&#60;"), ("&gt;", "&#62;"), ("&quot;", "&#34;")):
        xml = xml.replace(entity, character)
    return xml


def parsed(xml: str) -> Element:
    """The reverse of `serialised`. The tree has been checked, and an `xml:id` may occur twice in it."""
    return etree.fromstring(xml, etree.XMLParser(huge_tree=True, collect_ids=False))
