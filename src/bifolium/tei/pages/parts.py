"""Divides a tree into numbered parts (pages, or the cells of a parallel text) without moving anything.

The XSLT sees the whole document and renders one part at a time. Elements that lie wholly in
one part carry its number; the elements around them are repeated as shells.
"""

from collections.abc import Sequence

from lxml import etree

from bifolium.tei.editing import Slot
from bifolium.tei.marks import PART, SPLIT, TEXT, is_block
from bifolium.tei.names import Element


class Parts:
    """Part n begins at `starts[n]` and runs to the next start. The starts are in document order."""

    def __init__(self, root: Element, starts: Sequence[Element]) -> None:
        self._root = root
        self._numbers = {start: number for number, start in enumerate(starts)}
        self._shells = {root}
        for start in starts:
            for ancestor in start.iterancestors():
                if ancestor in self._shells:
                    break
                self._shells.add(ancestor)
        self._part_of: dict[Element, int] = {}
        self._loose: list[tuple[Slot, int]] = []
        self.wholes: list[list[Element]] = [[] for _ in starts]
        """For each part, the outermost elements that lie wholly in it."""
        self.shells: list[list[Element]] = [[] for _ in starts]
        """For each part, the shells that begin in it."""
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
            element.set(SPLIT if element in self._shells else PART, str(part))
        for slot, part in self._loose:
            wrapper = etree.Element(TEXT, {PART: str(part)})
            wrapper.text = slot.get()
            slot.set("")
            slot.insert(0, wrapper)
        xml = etree.tostring(self._root, encoding="unicode")
        # Saxon's parser counts these as entities, and refuses more than 100,000.
        for entity, character in (
            ("&amp;", "&#38;"),
            ("&lt;", "&#60;"),
            ("&gt;", "&#62;"),
            ("&quot;", "&#34;"),
        ):
            xml = xml.replace(entity, character)
        return xml

    def _visit(self, shell: Element, part: int) -> int:
        opens_with_child = len(shell) and not (shell.text or "").strip()
        if shell.text and not opens_with_child:
            self._loose.append((Slot(shell, False), part))
        first = part
        for position, child in enumerate(shell):
            part = self._numbers.get(child, part)
            if child in self._shells:
                part = self._visit(child, part)
            else:
                self._part_of[child] = part
                self.wholes[part].append(child)
            if not position and opens_with_child:
                first = self._part_of[child]
            if child.tail and (child.tail.strip() or not is_block(child)):
                self._loose.append((Slot(child, True), part))
        self._part_of[shell] = first
        self.shells[first].append(shell)
        return part
