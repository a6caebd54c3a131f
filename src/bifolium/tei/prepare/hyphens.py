"""Joins words that are divided at the end of a line. Only the diplomatic view shows the hyphen."""

from collections.abc import Iterable, Iterator
from itertools import chain, takewhile
from typing import NamedTuple

from lxml import etree

from bifolium.tei.editing import Slot, parent_of, text_before
from bifolium.tei.marks import DATA_JOINS, TEXT, VIEWS, is_aside
from bifolium.tei.names import XML_LANG, Element, inherited, tags, tei
from bifolium.tei.prepare.hyphen_rules import LINE_END_SIGNS, Hyphen, LineEnd, role_of
from bifolium.tei.prepare.neighbours import SPACE, slots_beside, slots_from, stands_for_text, trim
from bifolium.tei.prepare.structure import is_set_in_lines
from bifolium.tei.views import AS_WRITTEN

_BREAKS = tags("lb pb cb")
_W, _PC, _LINE = tei("w"), tei("pc"), tei("line")
_ENOUGH_TEXT = 40


class _Break(NamedTuple):
    """What the markup says at the end of a line."""

    stated: set[str | None]
    """The values of `@break`."""
    following: str
    is_prose_line: bool


def mark_divided_words(root: Element) -> None:
    settled: set[Element] = set()
    for first in list(root.iter(*_BREAKS)):
        before = text_before(first).rstrip()
        if (before and not before.endswith(LINE_END_SIGNS)) or first in settled:
            continue
        # At the foot of a page, several breaks and the forme work stand between the halves of a word.
        breaks = list(_breaks_in(slots_beside(first, forwards=True)))
        settled.update(breaks)
        last = _last_text(slots_beside(first, forwards=False))
        if last is not None and _may_go_on(last):
            ends_line = any(one.tag == tei("lb") for one in breaks)
            found = _Break(
                {one.get("break") for one in breaks},
                _text_in(slots_beside(breaks[-1], forwards=True)),
                ends_line and not is_set_in_lines(parent_of(first)),
            )
            if _join(last, found, keeps_lines=ends_line and not found.is_prose_line):
                for one in breaks:
                    one.set("break", "no")
                _pass_false_start(Slot(breaks[-1], True))
    for line in list(root.iter(_LINE)):
        _join_lines(line)


def _join_lines(line: Element) -> None:
    """A `line` is a block, so the reading text must be told that a word runs on into the next."""
    end = Slot(line[-1], True) if len(line) else Slot(line, False)
    last = _last_text(_from(end, forwards=False))
    between = _up_to_next_line(line)
    if last is None or not between:
        return
    following = between.pop()
    start = Slot(following, False)
    blanks = takewhile(lambda slot: slot != last, _from(end, forwards=False))
    breaks = [*between, *_breaks_in(blanks), *_breaks_in(_from(start, forwards=True))]
    stated = {one.get("break") for one in breaks}
    if not _may_go_on(last) and "no" not in stated:
        return
    text = _text_in(_from(start, forwards=True))
    if not text or not (_join(last, _Break(stated, text, True), keeps_lines=False) or "no" in stated):
        return
    trim(_from(Slot(line[-1], True) if len(line) else end, forwards=False), str.rstrip)
    trim(_from(start, forwards=True), str.lstrip)
    _pass_false_start(start)
    for element in (line, *between):
        element.tail = None
    for one in breaks:
        if one.tag == tei("lb"):
            one.set(VIEWS, one.get(VIEWS, AS_WRITTEN))
    is_hyphen_shown = last.get().endswith(LINE_END_SIGNS) and last.element.get(VIEWS) is None
    line.set(DATA_JOINS, f"{line.get(DATA_JOINS, '')} next{'' if is_hyphen_shown else ' hyphen'}".strip())
    following.set(DATA_JOINS, "previous")


def _pass_false_start(start: Slot) -> None:
    """Where the second half was begun, deleted and written again, the space goes with the deletion."""
    deletion = start.element.getnext() if start.is_tail else next(iter(start.element), None)
    if start.get().strip() or deletion is None or deletion.tag != tei("del") or not deletion.get(VIEWS):
        return
    if (tail := deletion.tail or "") != tail.lstrip(SPACE):
        deletion.tail = tail.lstrip(SPACE)
        last = Slot(deletion[-1], True) if len(deletion) else Slot(deletion, False)
        last.set(last.get() + " ")


def _up_to_next_line(line: Element) -> list[Element]:
    """The siblings up to and with the next `line`; none if there is text before it."""
    found = [line]
    for sibling in line.itersiblings():
        if (found[-1].tail or "").strip():
            break
        found.append(sibling)
        if sibling.tag == _LINE:
            return found[1:]
        if not is_aside(sibling) and (len(sibling) or sibling.text or sibling.tag in tags("gap space")):
            break
    return []


def _from(slot: Slot, forwards: bool) -> Iterator[Slot]:
    return chain([slot], slots_from(slot, forwards))


def _breaks_in(slots: Iterable[Slot]) -> Iterator[Element]:
    for slot in slots:
        if slot.is_tail and slot.element.tag in _BREAKS:
            yield slot.element
        if slot.get().strip() or stands_for_text(slot):
            return


def _last_text(slots: Iterable[Slot]) -> Slot | None:
    return next((slot for slot in slots if slot.get().strip() or stands_for_text(slot)), None)


def _text_in(slots: Iterable[Slot]) -> str:
    text = ""
    for slot in slots:
        text = (text + (slot.get() or "\ufffc" * stands_for_text(slot))).lstrip(SPACE)
        if len(text) > _ENOUGH_TEXT:
            break
    return text


def _holder(slot: Slot) -> Element:
    return parent_of(slot.element) if slot.is_tail else slot.element


def _word_ended_by(slot: Slot) -> Element | None:
    """The `w` whose last text this is, unless the break is inside it."""
    for later in slots_from(slot, forwards=True):
        if later.is_tail and later.element.tag == _W:
            return later.element
        if later.get().strip() or later.element.tag in _BREAKS:
            break
    return None


def _ends_first_part(slot: Slot) -> bool:
    return (word := _word_ended_by(slot)) is not None and word.get("part") in ("I", "M")


def _may_go_on(last: Slot) -> bool:
    return last.get().rstrip().endswith(LINE_END_SIGNS) or _ends_first_part(last)


def _join(last: Slot, found: _Break, keeps_lines: bool) -> bool:
    """Whether the word goes on. A hyphen that only divides it is left to the diplomatic view."""
    text, holder, is_part = last.get().rstrip(), _holder(last), _ends_first_part(last)
    if not text.endswith(LINE_END_SIGNS) or ("yes" in found.stated and holder.tag != _PC):
        return is_part
    is_stated = is_part or "no" in found.stated
    earlier = (one.get() for one in slots_from(last, forwards=False))
    line_end = LineEnd(
        (text[:-1] or next(filter(None, earlier), ""))[-1:],
        text[-1],
        found.following,
        inherited(holder, XML_LANG).partition("-")[0].lower(),
        is_stated,
        found.is_prose_line,
    )
    role = role_of(line_end)
    if holder.tag == _PC and text == text[-1]:
        is_marked = holder.get("force") == "weak" or holder.get("type") == "hyphen"
        if (is_marked or is_stated) and holder.get("force") != "strong" and text != "–":
            holder.set(VIEWS, AS_WRITTEN)
            return True
        is_compound = role is Hyphen.JOINS or (role is Hyphen.DIVIDES and holder.get("force") == "strong")
        return is_compound and not keeps_lines and "yes" not in found.stated
    if role is not Hyphen.DIVIDES:
        return is_part or (role is Hyphen.JOINS and not keeps_lines)
    # Two whole `w` are two words, whatever the first ends in.
    if not is_stated and _word_ended_by(last) is not None:
        return False
    hyphen = etree.Element(TEXT, {VIEWS: AS_WRITTEN})
    hyphen.text = text[-1]
    last.set(text[:-1])
    last.insert(len(text) - 1, hyphen)
    return True
