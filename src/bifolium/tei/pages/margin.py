"""Finds the line breaks whose number can stand next to the first line of a block."""

from bifolium.tei.marks import AT_EDGE, DATA_OPENS_BLOCK
from bifolium.tei.names import Element, tei
from bifolium.tei.prepare.neighbours import SPACE, nearest_text, slots_beside, stands_for_text

_LINE_BREAK = tei("lb")


def mark_opening_breaks(root: Element) -> None:
    """Any other `lb` at the edge of a block shares its line with another, so its number is stacked."""
    for element in root.iter(_LINE_BREAK):
        is_numbered_edge = element.get(AT_EDGE) and element.get("n")
        if is_numbered_edge and _has_own_text(element) and not nearest_text(element, forwards=False):
            element.set(DATA_OPENS_BLOCK, "")


def _has_own_text(line_break: Element) -> bool:
    for slot in slots_beside(line_break, forwards=True):
        if slot.element.tag == _LINE_BREAK and slot.element is not line_break:
            return False
        if slot.get().strip(SPACE) or stands_for_text(slot):
            return True
    return False
