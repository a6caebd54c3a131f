"""Finds the words that the `lem` of a stand-off entry quotes, and puts the entry after them."""

import re
import unicodedata
from typing import NamedTuple

import regex

from bifolium.tei.apparatus.line_text import LineText, is_point
from bifolium.tei.editing import Slot, detach, parent_of, put_after, text_before
from bifolium.tei.elements import BLOCKS, MENOTA_LEVELS, READINGS
from bifolium.tei.names import NS, Element, tags, tei

_NORM, _DIPL, _FACS = MENOTA_LEVELS
# A lemma may quote all that is encoded, the edited text, or what is written.
_SKIPPED = (
    frozenset[str](),
    tags("sic orig abbr am del surplus") | {_DIPL, _FACS},
    tags("am del surplus"),
    tags("corr reg expan ex supplied") | {_NORM, _FACS},
    tags("corr reg ex") | {_NORM, _FACS},
)
_ELLIPSIS = re.compile(r"…|\.\.\.|\s[–—]\s")
_BRACKETS = re.compile(r"[][()⟨⟩〈〉<>{}⟦⟧]")
_ELLIPSIS_REACH = 1000
_PART_OF_WORD = "-°॰˚"
_SPACED_LETTER = regex.compile(r"(?V1)[\w--[\p{Han}\p{Hiragana}\p{Katakana}\p{Line_Break=SA}]]")
_KEEPS_ENTRY = BLOCKS | READINGS | tags("seg s q quote said")


class Found(NamedTuple):
    spans: list[tuple[int, int]]
    """Each occurrence that begins in the line, as offsets in `text`."""
    text: LineText
    line: Element
    skipped: frozenset[str]
    overrun: int


def quoted_words(app: Element, skipped: frozenset[str] = frozenset()) -> str:
    lemma = app.find(tei("lem"))
    return "" if lemma is None or is_point(lemma) else LineText(lemma, skipped).text.strip()


def find_lemma(app: Element, line: Element) -> Found | None:
    """The lemma may run on into the next line, or begin in the one before."""
    found = _search(app, line, must_run_on=False)
    if found is None and line.tag == tei("lb"):
        for previous in line.xpath("preceding::t:lb[not(ancestor::t:app)][1]", namespaces=NS):
            return _search(app, previous, must_run_on=True)
    return found


def _search(app: Element, line: Element, must_run_on: bool) -> Found | None:
    """Case may differ. If that finds nothing, so may white space, editorial brackets and Unicode form."""
    for is_exact in (True, False):
        for skipped in _SKIPPED:
            words = quoted_words(app, skipped)
            if not (pattern := _pattern(words if is_exact else _BRACKETS.sub("", words), is_exact)):
                continue
            overrun = _ELLIPSIS_REACH if _ELLIPSIS.search(words) else 2 * len(words)
            text = LineText(line, skipped, overrun)
            matches = regex.finditer(pattern, text.text, regex.IGNORECASE | regex.DOTALL)
            spans = [match.span() for match in matches if match.start() < text.length]
            inside = [span for span in spans if span[1] <= text.length]
            running_on = spans[len(inside) :]
            if spans := running_on if must_run_on else inside or running_on:
                return Found(spans, text, line, skipped, overrun)
    return None


def _pattern(words: str, is_exact: bool) -> str:
    phrases = [part.strip() for part in _ELLIPSIS.split(words if is_exact else words.strip(_PART_OF_WORD))]
    phrases = list(filter(None, phrases))
    if not phrases:
        return ""
    # Only the first and last phrase are kept, so that the search stays quick.
    ends = [_phrase_pattern(phrase, is_exact) for phrase in phrases[:1] + phrases[1:][-1:]]
    opening = r"(?<!\w)" if _SPACED_LETTER.match(words[0]) else ""
    closing = r"(?!\w)" if _SPACED_LETTER.match(words[-1]) else ""
    return opening + ".*?".join(ends) + closing


def _phrase_pattern(phrase: str, is_exact: bool) -> str:
    if is_exact:
        return r"\s+".join(map(regex.escape, phrase.split()))
    letters = []
    for letter in regex.findall(r"\X", "".join(phrase.split())):
        forms = {letter, unicodedata.normalize("NFC", letter), unicodedata.normalize("NFD", letter)}
        letters.append(f"(?:{'|'.join(map(regex.escape, sorted(forms)))})")
    return r"\s*".join(letters)


def put_after_lemma(app: Element, found: Found, marker: Element) -> None:
    """Put the marker before the lemma and the entry after it."""
    own = found.text.offset_after(app)
    # For an entry inside the line, prefer the last occurrence before it.
    start, end = next((span for span in reversed(found.spans) if own and span[1] <= own), found.spans[0])
    detach(app)
    text = found.text if own is None else LineText(found.line, found.skipped, found.overrun)
    insert_end(app, *text.end_at(end))
    insert_start(marker, *text.start_at(start))


def insert_start(element: Element, slot: Slot, offset: int) -> None:
    slot.insert(offset, element)
    while _can_leave(element, is_at_edge=not text_before(element) and element.getprevious() is None):
        parent_of(element).addprevious(detach(element))


def insert_end(element: Element, slot: Slot, offset: int) -> None:
    slot.insert(offset, element)
    while _can_leave(element, is_at_edge=not element.tail and element.getnext() is None):
        put_after(parent_of(element), detach(element))


def _can_leave(element: Element, is_at_edge: bool) -> bool:
    """Markup around the lemma, such as `supplied` or `w`, must not come to stand around a variant."""
    parent = parent_of(element)
    holds_alternatives = parent.tag in tags("choice subst") or _holds_levels(parent)
    return holds_alternatives or (is_at_edge and parent.tag not in _KEEPS_ENTRY)


def _holds_levels(element: Element) -> bool:
    return next(element.iterchildren(*MENOTA_LEVELS), None) is not None


def put_at_end(app: Element, line: Element) -> None:
    """For an entry that quotes no words of its line."""
    detach(app)
    if not is_point(line):
        line.append(app)
        return
    text = LineText(line)
    if not text.text.strip():
        put_after(line, app)
        return
    insert_end(app, *text.end_at(len(text.text.rstrip())))
