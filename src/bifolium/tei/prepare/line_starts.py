"""Signs of a divided word other than a hyphen before the break: one after it, or the break's `@type`."""

from lxml import etree

from bifolium.tei.marks import RENUMBERS, TEXT, VIEWS
from bifolium.tei.names import Element, tei
from bifolium.tei.prepare.hyphen_rules import HYPHENS, Hyphen, LineEnd, language_of, role_of
from bifolium.tei.prepare.neighbours import SPACE, nearest_text, slots_beside, text_before_in, text_in
from bifolium.tei.prepare.spellings import Spellings
from bifolium.tei.views import AS_WRITTEN

# TEI and EpiDoc had these before `@break`.
_IN_WORD = {"worddiv", "inword", "nobreak"}


def mark_line_starts(root: Element, spellings: Spellings) -> None:
    for line_break in list(root.iter(tei("lb"))):
        if line_break.get("break") is None and _is_typed_as_dividing(line_break):
            line_break.attrib.update({"break": "no", RENUMBERS: "yes"})
        start = (line_break.tail or "").lstrip(SPACE) or nearest_text(line_break, forwards=True)
        if start.startswith(HYPHENS) and line_break.get("break") != "yes":
            _hide_leading_hyphen(line_break, spellings)


def _is_typed_as_dividing(line_break: Element) -> bool:
    if line_break.get("rend") == "hyphen":
        return nearest_text(line_break, forwards=False)[-1:].isalpha()
    return line_break.get("type", "").lower() in _IN_WORD


def _hide_leading_hyphen(line_break: Element, spellings: Spellings) -> None:
    before = text_before_in(slots_beside(line_break, forwards=False)).rstrip(SPACE)
    start = text_in(slots_beside(line_break, forwards=True))
    sign, following = start[0], start[1:]
    if not following[:1].isalpha():
        return
    is_repeated = before.endswith(HYPHENS) and before[-2:-1].isalpha()
    if not is_repeated:
        # Unless the markup says that the word goes on, this may be a suffix or a dash.
        end = LineEnd(before[-1:], sign, following, language_of(line_break), True, True)
        divides = line_break.get("break") == "no" and role_of(end) is Hyphen.DIVIDES
        # The editor of an inscription puts the hyphen of a compound here.
        is_editorial = any(one.get("type") == "edition" for one in line_break.iterancestors(tei("div")))
        if not divides or is_editorial or spellings.prefers_hyphen(before, following):
            return
    slot = next(slot for slot in slots_beside(line_break, forwards=True) if slot.get().strip(SPACE))
    if not slot.is_tail and slot.element.get("force") == "strong":
        return
    line_break.attrib.update({"break": "no", RENUMBERS: "yes"})
    hyphen = etree.Element(TEXT, {VIEWS: AS_WRITTEN})
    hyphen.text = sign
    slot.set(slot.get().lstrip(SPACE)[1:])
    slot.insert(0, hyphen)
