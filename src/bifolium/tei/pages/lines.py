"""Sets a text line by line, with the numbers of its `lb`, where it is cited by them."""

import re
from collections.abc import Iterator

from bifolium.tei.editing import Slot, parent_of
from bifolium.tei.elements import BREAKS
from bifolium.tei.marks import (
    BY_LINE,
    DATA_FACE,
    DATA_HEADS_LINE,
    DATA_LEIDEN,
    DIVIDES_WORD,
    ENDS_LINE,
    LABEL,
    STARTS_LINE,
    VIEWS,
    is_aside,
)
from bifolium.tei.names import NS, Element, has_ancestor, tags, tei
from bifolium.tei.prepare.html_ids import HtmlIds, line_id
from bifolium.tei.prepare.hyphen_rules import HYPHENS
from bifolium.tei.prepare.neighbours import SPACE, slots_beside, stands_for_text
from bifolium.tei.text.wordbreak import UNSPACED
from bifolium.tei.views import is_shown

_BEFORE_A_LINE = (BREAKS - tags("lb")) | tags("milestone")
_VERSE = tags("l")


def texts_cited_by_line(root: Element) -> list[Element]:
    """Each `text` whose apparatus cites, in `app/@loc` or by its place, the number of an `lb`."""
    found = []
    cites = any(entry.get("loc") or entry.get(BY_LINE) for entry in root.iter(tei("app")))
    for text in root.xpath("descendant-or-self::t:TEI/t:text", namespaces=NS) if cites else ():
        locations = (entry.get("loc", "").strip() for entry in parent_of(text).iter(tei("app")))
        cited = {_last_step(re.split("[-–]", location)[0]) for location in locations}
        cited -= {"", *(_last_step(verse.get(LABEL, "")) for verse in text.iter(tei("l")))}
        by_place = any(entry.get(BY_LINE) for entry in text.iter(tei("app")))
        if by_place or any(_last_step(line.get("n", "")) in cited for line in _lines_of(text)):
            found.append(text)
    return found


def _last_step(location: str) -> str:
    return re.split(r"[\s.,:]+", location.strip())[-1]


def set_in_lines(text: Element, html_ids: HtmlIds) -> None:
    """Break the text at each `lb` in every view, and give each numbered line an HTML id."""
    lines = [line for line in _lines_of(text) if line.get(STARTS_LINE) is None]
    for line in lines:
        _mark_line(line)
    # Both sides of a `choice` may have the same line. The plain id goes to the side that is read first.
    for line in sorted(lines, key=_is_only_as_written):
        if line.get("n", "").strip():
            html_ids.ensure(line, line_id(line))


def _lines_of(parent: Element) -> Iterator[Element]:
    for child in parent:
        if child.tag == tei("lb"):
            yield child
        elif not is_aside(child):
            yield from _lines_of(child)


def _is_only_as_written(line: Element) -> bool:
    return not all(is_shown(node, "normalised") for node in line.iterancestors())


def _mark_line(line: Element) -> None:
    leading, previous = _what_precedes(line)
    line.attrib.pop(DIVIDES_WORD, None)
    if previous is not None and has_ancestor(line, _VERSE):
        # Verse keeps its own lines, so the break stays in the diplomatic view alone.
        line.set(STARTS_LINE, "in-verse")
        return
    line.attrib.pop(VIEWS, None)
    line.set(STARTS_LINE, "yes")
    for element in leading:
        element.set(DATA_HEADS_LINE, "")
    if any(element.get(DATA_FACE) is not None for element in leading):
        line.set(ENDS_LINE, "plain")
    if previous is not None:
        # A page or a face that begins with the line is labelled beside that line, and not the one before.
        first = leading[-1] if leading else line
        first.set(ENDS_LINE, _line_end(previous) if line.get("break") == "no" else "plain")


def _what_precedes(line: Element) -> tuple[list[Element], Slot | None]:
    """The breaks and milestones just before the line, nearest first, and the end of the line before."""
    leading: list[Element] = []
    for slot in slots_beside(line, forwards=False):
        if slot.get().strip(SPACE) or stands_for_text(slot):
            return leading, slot
        if slot.is_tail and slot.element.tag == tei("lb"):
            return leading, slot
        if slot.is_tail and slot.element.tag in _BEFORE_A_LINE:
            leading.append(slot.element)
    return leading, None


def _line_end(previous: Slot) -> str:
    """The value of `ENDS_LINE` for a line that ends inside a word."""
    last = previous.get().rstrip(SPACE)[-1:]
    if last in HYPHENS:
        is_hidden = not previous.is_tail and not is_shown(previous.element, "normalised")
        return "normalised-hyphen" if is_hidden else "plain"
    is_sign = not last and (previous.element.tag != tei("g") or not previous.element.get(DATA_LEIDEN))
    return "plain" if is_sign or UNSPACED.match(last) else "hyphen"
