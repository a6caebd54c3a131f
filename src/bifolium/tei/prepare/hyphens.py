"""Joins words that are divided at the end of a line. Only the diplomatic view shows the hyphen."""

from collections.abc import Iterable, Iterator
from itertools import chain, takewhile
from typing import NamedTuple

from lxml import etree

from bifolium.tei.editing import Slot, parent_of, text_before
from bifolium.tei.marks import DATA_JOINS, RENUMBERS, TEXT, VIEWS, is_aside
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.prepare.hyphen_rules import (
    LINE_END_SIGNS,
    ORDINARY_HYPHENS,
    Hyphen,
    LineEnd,
    language_of,
    role_of,
)
from bifolium.tei.prepare.line_starts import mark_line_starts
from bifolium.tei.prepare.neighbours import (
    SPACE,
    slots_beside,
    slots_from,
    stands_for_text,
    text_before_in,
    text_in,
    trim,
)
from bifolium.tei.prepare.spellings import Spellings
from bifolium.tei.prepare.structure import is_set_in_lines
from bifolium.tei.views import AS_WRITTEN

_BREAKS = tags("lb pb cb")
_W, _PC, _LINE = tei("w"), tei("pc"), tei("line")


class _Break(NamedTuple):
    """What the markup says at the end of a line."""

    first: Element
    """The first break, or the `line` that ends."""
    stated: set[str | None]
    """The values of `@break`."""
    following: str
    is_prose_line: bool


def mark_divided_words(root: Element) -> None:
    spellings = Spellings(root)
    mark_line_starts(root, spellings)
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
                first,
                {one.get("break") for one in breaks},
                text_in(slots_beside(breaks[-1], forwards=True)),
                ends_line and not is_set_in_lines(parent_of(first)),
            )
            if _join(last, found, spellings, keeps_lines=ends_line and not found.is_prose_line):
                for one in breaks:
                    one.set("break", "no")
                _pass_false_start(Slot(breaks[-1], True))
    for line in list(root.iter(_LINE)):
        _join_lines(line, spellings)


def _join_lines(line: Element, spellings: Spellings) -> None:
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
    text = text_in(_from(start, forwards=True))
    found = _Break(line, stated, text, True)
    if not text or not (_join(last, found, spellings, keeps_lines=False) or "no" in stated):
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


def _as_spelt_elsewhere(role: Hyphen, last: Slot, found: _Break, spellings: Spellings) -> Hyphen:
    """A compound keeps its hyphen, and a word that is solid elsewhere loses it even at a page break."""
    before = text_before_in(_from(last, forwards=False)).rstrip()[:-1]
    after = found.following.lstrip(ORDINARY_HYPHENS)
    if role is Hyphen.DIVIDES and spellings.prefers_hyphen(before, after):
        return Hyphen.JOINS
    is_at_page_break = role is Hyphen.JOINS and not found.is_prose_line and after[:1].islower()
    return Hyphen.DIVIDES if is_at_page_break and spellings.is_always_solid(before, after) else role


def _join(last: Slot, found: _Break, spellings: Spellings, keeps_lines: bool) -> bool:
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
        language_of(holder),
        is_stated,
        found.is_prose_line,
    )
    role = role_of(line_end)
    if text[-1] in ORDINARY_HYPHENS and not keeps_lines:
        by_rule, role = role, _as_spelt_elsewhere(role, last, found, spellings)
        if role is not by_rule:
            found.first.set(RENUMBERS, "yes")
    if holder.tag == _PC and text == text[-1]:
        is_marked = holder.get("force") == "weak" or holder.get("type") == "hyphen"
        is_repeated_in_compound = role is Hyphen.JOINS and found.following.startswith(text)
        is_kept = holder.get("force") == "strong" or text == "–" or is_repeated_in_compound
        if (is_marked or is_stated) and not is_kept:
            holder.set(VIEWS, AS_WRITTEN)
            return True
        is_compound = role is Hyphen.JOINS or (role is Hyphen.DIVIDES and holder.get("force") == "strong")
        return is_compound and not keeps_lines and "yes" not in found.stated
    if role is not Hyphen.DIVIDES:
        return is_part or (role is Hyphen.JOINS and not keeps_lines)
    # Two whole `w` are two words, whatever the first ends in.
    if not is_stated and _word_ended_by(last) is not None:
        return False
    if holder.tag == tei("supplied") and not len(holder) and text == text[-1]:
        # Its brackets would be left with nothing between them.
        holder.set(VIEWS, AS_WRITTEN)
    hyphen = etree.Element(TEXT, {VIEWS: AS_WRITTEN})
    hyphen.text = text[-1]
    last.set(text[:-1])
    last.insert(len(text) - 1, hyphen)
    return True
