"""Joins words that are divided at the end of a line. Only the diplomatic view shows the hyphen."""

import re

from lxml import etree

from bifolium.tei.editing import Slot, parent_of, text_before
from bifolium.tei.elements import TOKENS
from bifolium.tei.marks import TEXT, VIEWS
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.prepare.neighbours import nearest_text, slots_beside, slots_from, stands_for_text
from bifolium.tei.prepare.structure import is_set_in_lines
from bifolium.tei.views import AS_WRITTEN

_BREAKS = tags("lb pb cb")
HYPHENS = ("-", "‐", "=", "⸗", "¬", "\u00ad")
# As in "Haupt- und Nebensatz", where the hyphen stands for the rest of the word.
_AFTER_SUSPENSION = re.compile(r"(und|oder|bis|and|or|to|et|ou|en|of|og|och|u)\b")


def mark_divided_words(root: Element) -> None:
    settled: set[Element] = set()
    for first in list(root.iter(*_BREAKS)):
        before = text_before(first).rstrip()
        if (before and not before.endswith(HYPHENS)) or first in settled:
            continue
        # At the foot of a page, several breaks and the forme work stand between the halves of a word.
        breaks = _run_of_breaks(first)
        settled.update(breaks)
        if _join(first, breaks):
            for one in breaks:
                one.set("break", "no")


def _run_of_breaks(first: Element) -> list[Element]:
    found = []
    for slot in slots_beside(first, forwards=True):
        if slot.is_tail and slot.element.tag in _BREAKS:
            found.append(slot.element)
        if slot.get().strip() or stands_for_text(slot):
            break
    return found


def _join(first: Element, breaks: list[Element]) -> bool:
    """Whether the breaks divide a word. If so, its hyphen is left to the diplomatic view."""
    for slot in slots_beside(first, forwards=False):
        text = slot.get().rstrip()
        if slot.is_tail and not text and slot.element.tag in TOKENS:
            return _join_token(slot.element, breaks)
        if text or stands_for_text(slot):
            break
    else:
        return False
    if not (text.endswith(HYPHENS) and _follows_a_letter(slot, text) and _divides(text[-1], breaks)):
        return False
    hyphen = etree.Element(TEXT, {VIEWS: AS_WRITTEN})
    hyphen.text = text[-1]
    slot.set(text[:-1])
    slot.insert(len(text) - 1, hyphen)
    return True


def _follows_a_letter(slot: Slot, text: str) -> bool:
    earlier = (one.get() for one in slots_from(slot, forwards=False))
    return (text[:-1] or next(filter(None, earlier), ""))[-1:].isalpha()


def _divides(hyphen: str, breaks: list[Element]) -> bool:
    stated = {one.get("break") for one in breaks}
    if "yes" in stated or hyphen in "¬\u00ad":
        return "yes" not in stated
    following = nearest_text(breaks[-1], forwards=True)
    if "no" in stated:
        # Before a capital, a plain hyphen belongs to a compound.
        return not following[:1].isupper()
    goes_on = following[:1].islower() and not _AFTER_SUSPENSION.match(following)
    ends_line = any(one.tag == tei("lb") for one in breaks)
    return goes_on and ends_line and not is_set_in_lines(parent_of(breaks[0]))


def _join_token(token: Element, breaks: list[Element]) -> bool:
    if token.tag == tei("w"):
        return token.get("part") in ("I", "M")
    is_marked = token.get("force") == "weak" or token.get("type") == "hyphen"
    is_stated = is_marked or any(one.get("break") == "no" for one in breaks)
    if divides := is_stated and token.text in HYPHENS and token.get("force") != "strong":
        token.set(VIEWS, AS_WRITTEN)
    return divides
