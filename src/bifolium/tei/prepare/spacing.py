"""Removes white space that is only indentation, and adds the spaces that breaks imply.

No other character is added or removed here.
"""

import re
from functools import cache
from itertools import chain, islice

import regex
from lxml import etree

from bifolium.tei.editing import Slot, parent_of, slot_before, text_before
from bifolium.tei.elements import ALTERNATIVES, BREAKS, ITEM_HOLDERS, TOKENS, has_running_text
from bifolium.tei.marks import AT_EDGE, DATA_PUNCTUATED, DIVIDES_WORD, ITEMISED, VIEWS, is_aside, is_block
from bifolium.tei.names import Element, has_ancestor, tags, tei
from bifolium.tei.prepare.neighbours import (
    SPACE,
    drop_blanks,
    nearest_in,
    nearest_text,
    slots_beside,
    slots_from,
    trim,
)
from bifolium.tei.prepare.structure import is_set_in_lines
from bifolium.tei.prepare.token_spacing import space_tokens
from bifolium.tei.prepare.verse_lines import holds_verse_as_paragraphs
from bifolium.tei.text.wordbreak import UNSPACED
from bifolium.tei.views import AS_WRITTEN

_SPACES = tuple(SPACE)
_CJK = r"[\p{Han}\p{Hiragana}\p{Katakana}\u3000-\u303f\uff00-\uff60ー]"
_IS_CJK = regex.compile(_CJK)
_MAYBE_CJK = re.compile("[\u3000-\u9fff]")
_WRAPPED_CJK = regex.compile(rf"(?<={_CJK})[ \t]*\n[ \t\n]*(?={_CJK})")
_CLOSING_MARK = re.compile(r"[”’)\]](?!\w)")
# A hole, a flaw or another letter may force a blank inside a word.
_FORCED_SPACES = {"binding-hole", "descender", "ascender", "defect", "feature"}
_ONLY_ELEMENTS = ALTERNATIVES | tags("gap")
_PARTS_OF_WORDS = (
    TOKENS | BREAKS | tags("hi choice supplied unclear add del g c ex am expan abbr gap damage app")
)


def tidy_spacing(root: Element, has_joins: bool) -> None:
    """`has_joins` says whether any element has `@join`."""
    for element in root.iter(*_ONLY_ELEMENTS):
        drop_blanks(element, indentation_only=False)
    for element in root.iter(*tags("mod expan ruby")):
        if len(element) and not has_running_text(element):
            drop_blanks(element, indentation_only=True)
    space_tokens(root, has_joins)
    _space_items(root)
    _space_interruptions(root)
    _space_breaks(root)
    _join_wrapped_cjk(root)


def _space_items(root: Element) -> None:
    for element in root.iter(*ITEM_HOLDERS):
        if len(element) < 2 or has_running_text(element):
            continue
        if all(child.tag not in _PARTS_OF_WORDS for child in element):
            element.set(ITEMISED, "yes")
            if (element.tail or " ")[0] in ",.;:)!?" and "\n" in (element[-1].tail or ""):
                element[-1].tail = None
            for child in element[:-1]:
                _trim_item(child)
                if not child.tail:
                    _separate(Slot(child, True), child.text or "")
    for element in root.iter(tei("space")):
        if not has_ancestor(element, TOKENS) and element.get("type") not in _FORCED_SPACES:
            element.tail = " " + (element.tail or "")


def _trim_item(item: Element) -> None:
    """Trim the item and mark any final punctuation, because the theme puts a comma after it."""
    if is_block(item) or is_aside(item):
        return
    last = Slot(item[-1], True) if len(item) else Slot(item, False)
    for slot in chain([last], slots_from(last, forwards=False)):
        slot.set(text := slot.get().rstrip(SPACE))
        if text.endswith(tuple(".,;:!?")):
            item.set(DATA_PUNCTUATED, "")
        if text or slot == (item, False):
            return


def _space_interruptions(root: Element) -> None:
    """Add a space between a word and a stage direction, pause or caesura, and between sentences."""
    for element in root.iterdescendants(*tags("stage pause vocal kinesic incident dimensions caesura s")):
        if is_block(element):
            continue
        before, following = slot_before(element), element.getnext()
        if element.tag == tei("s"):
            if not element.tail and following is not None and following.tag == tei("s"):
                _separate_sentences(element, following)
            continue
        last, first = _touching(element, forwards=False)[-1:], _touching(element, forwards=True)[:1]
        if last.isalnum() and not UNSPACED.match(last):
            before.set(before.get() + " ")
        if first.isalnum():
            _separate(Slot(element, True), first)


def _separate_sentences(sentence: Element, following: Element) -> None:
    """A tagger may put the quotation mark after a full stop into the next sentence."""
    text = "".join(sentence.itertext())
    if text[-1:].isalnum() or not _CLOSING_MARK.match("".join(islice(following.itertext(), 2))):
        _separate(Slot(sentence, True), text)


def _touching(element: Element, forwards: bool) -> str:
    return next(filter(None, map(Slot.get, slots_beside(element, forwards))), "")


def _separate(slot: Slot, neighbour: str) -> None:
    if not _IS_CJK.match(neighbour[-1:]):
        slot.set(" " + slot.get())


def _space_breaks(root: Element) -> None:
    in_lines: dict[Element, bool] = {}
    holds_verse = cache(holds_verse_as_paragraphs)
    for element in root.iter(*BREAKS, tei("g")):
        breaks, is_line = element.get("break"), element.tag == tei("lb")
        if breaks == "no":
            trim(slots_beside(element, forwards=False), str.rstrip)
            trim(slots_beside(element, forwards=True), str.lstrip)
        # Editions put a page break inside a word without saying so, but never a line break.
        elif (is_line or breaks == "yes") and not (element.tail or "").startswith(_SPACES):
            before = text_before(element)
            if not before.endswith(_SPACES) and not has_ancestor(element, TOKENS):
                neighbour = before or nearest_text(element, forwards=False)
                _separate(Slot(element, True), neighbour or nearest_text(element, forwards=True)[:1])
        if is_line:
            if not _is_amid_text(element):
                element.set(AT_EDGE, "yes")
                continue
            parent = parent_of(element)
            if parent not in in_lines:
                in_lines[parent] = is_set_in_lines(parent) or (
                    parent.tag in tags("p ab") and holds_verse(parent_of(parent))
                )
            if not in_lines[parent] or breaks == "no":
                element.set(VIEWS, element.get(VIEWS, AS_WRITTEN))
            if in_lines[parent] and breaks == "no":
                element.set(DIVIDES_WORD, "yes")


def _is_amid_text(element: Element) -> bool:
    before = text_before(element).strip(SPACE) or nearest_text(element, forwards=False)
    return bool(before and ((element.tail or "").strip(SPACE) or nearest_text(element, forwards=True)))


def _join_wrapped_cjk(root: Element) -> None:
    """Chinese and Japanese have no spaces, so remove the line ends of the file between them."""
    if not _MAYBE_CJK.search(etree.tostring(root, method="text", encoding="unicode")):
        return
    for element in root.iter():
        for slot in (Slot(element, False), Slot(element, True)):
            if "\n" in (text := slot.get()) and (not text.strip() or _MAYBE_CJK.search(text)):
                before = nearest_in(slots_from(slot, forwards=False))[-1:]
                after = nearest_in(slots_from(slot, forwards=True))[:1]
                slot.set(joined := _WRAPPED_CJK.sub("", f"{before or '.'}{text}{after or '.'}")[1:-1])
                # The same stretch of white space may go on beyond a tag.
                if text[0] in SPACE and not joined.startswith(_SPACES):
                    trim(slots_from(slot, forwards=False), str.rstrip)
                if text[-1] in SPACE and not joined.endswith(_SPACES):
                    trim(slots_from(slot, forwards=True), str.lstrip)
