"""Finds the line breaks whose number can stand next to the text, because no other is on their line."""

from bifolium.tei.marks import AT_EDGE, DATA_OWN_LINE, STARTS_LINE
from bifolium.tei.names import Element, tei
from bifolium.tei.prepare.neighbours import SPACE, nearest_text, slots_beside, stands_for_text

_LINE_BREAK = tei("lb")


def mark_own_lines(root: Element) -> None:
    """A plain `lb` amid text needs no mark: the theme sees the `br` before its number."""
    for element in root.iter(_LINE_BREAK):
        is_cited = element.get(STARTS_LINE) == "yes"
        if (is_cited or element.get(AT_EDGE)) and element.get("n") and _fills_a_line(element, is_cited):
            element.set(DATA_OWN_LINE, "later" if nearest_text(element, forwards=False) else "first")


def _fills_a_line(line_break: Element, keeps_empty_lines: bool) -> bool:
    for slot in slots_beside(line_break, forwards=True):
        if slot.element.tag == _LINE_BREAK and slot.element is not line_break:
            return keeps_empty_lines
        if slot.get().strip(SPACE) or stands_for_text(slot):
            return True
    return False
