"""The numbers of notes that are read in place, such as end notes. Their calls show the same."""

import unicodedata
from collections.abc import Iterator, Mapping
from itertools import count, product
from string import ascii_lowercase

from bifolium.tei.editing import parent_of, text_before
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.source import Source
from bifolium.tei.marks import ASIDE, BLOCK, CALL, CALLED_FROM, DATA_NOTE_CALL, LABEL, RENUMBERS
from bifolium.tei.names import Element, has_ancestor, tags, tei
from bifolium.tei.prepare.html_ids import HtmlIds
from bifolium.tei.prepare.neighbours import slots_beside, text_before_in

# A longer `@n` is taken for a key, and a longer link for a cross-reference.
_LONGEST_LABEL = 5


def written_calls(source: Source) -> dict[Element, Element]:
    """For each note that is called by a `ptr`, or by a `ref` with a number or sign: the first such link."""
    calls: dict[Element, Element] = {}
    for note, link in _links_to_notes(source):
        calls.setdefault(note, link)
    return calls


def set_calls_aside(source: Source) -> None:
    """A call is no part of the word before it. Blocks must have been marked."""
    for _, link in _links_to_notes(source):
        if _text_of(link) and has_ancestor(link, tags("text")) and _is_outside_sentence(link):
            link.attrib.update({ASIDE: "yes", RENUMBERS: "yes"})
            if _is_raised(link):
                link.set(DATA_NOTE_CALL, "")


def _is_outside_sentence(call: Element) -> bool:
    """Unlike the number in "see note 2", "(2)" or "notes 1-2"."""
    if any("sup" in one.get("rend", "") for one in (parent_of(call), *call.iter())):
        return True
    last = text_before_in(slots_beside(call, forwards=False))[-1:]
    return bool(last.strip()) and unicodedata.category(last) not in ("Ps", "Pd")


def _links_to_notes(source: Source) -> Iterator[tuple[Element, Element]]:
    for link in source.root.iter(*tags("ref ptr")):
        target = link.get("target", "").strip()
        named = source.ids.get(target.removeprefix("#"))
        if named is not None and named.tag == tei("note") and _is_sign(_text_of(link)):
            # In a corpus, the id may mean another note in each member.
            note = source.element_at(source.pointer(link, target))
            if note is not None and note not in link.iterancestors():
                yield note, link


def label_notes(root: Element, calls: Mapping[Element, Element], html_ids: HtmlIds) -> None:
    by_document: dict[Element, list[Element]] = {}
    for note in root.iter(tei("note")):
        if note.get(CALL) is None and _is_numbered(note, calls):
            by_document.setdefault(next(note.iterancestors(*DOCUMENTS), root), []).append(note)
    for document, notes in by_document.items():
        # Footnotes are counted on each page, so beside them the end notes take letters.
        is_counting = any(note.get(CALL) and not note.get("n") for note in document.iter(tei("note")))
        made = _letters() if is_counting else map(str, count(1))
        stated = {note: _stated_label(note, calls.get(note)) for note in notes}
        taken = set(stated.values())
        for note in notes:
            note.set(LABEL, stated[note] or next(label for label in made if label not in taken))
            if note in calls and has_ancestor(calls[note], tags("text")):
                note.set(CALLED_FROM, html_ids.ensure(calls[note], "call"))
                if _is_raised(calls[note]):
                    calls[note].set(DATA_NOTE_CALL, "")


def _is_raised(call: Element) -> bool:
    """A number after a space is read with the sentence, as in "see note 2". Markup may raise it already."""
    is_styled = len(call) or call.get("rend") or call.get("rendition") or parent_of(call).tag == tei("hi")
    return call.tag == tei("ptr") or not (is_styled or text_before(call)[-1:].isspace())


def _text_of(link: Element) -> str:
    return "".join(link.itertext()).strip()


def _is_sign(text: str) -> bool:
    """Such as "12", "[a]" or "†", but not "here"."""
    return len(text) <= _LONGEST_LABEL and sum(map(str.isalpha, text)) <= 1


def _is_numbered(note: Element, calls: Mapping[Element, Element]) -> bool:
    is_part = note.get(BLOCK) == "field" or parent_of(note).tag == tei("note")
    if is_part or has_ancestor(note, tags("teiHeader app")):
        return False
    has_number = 0 < len(note.get("n", "")) <= _LONGEST_LABEL
    return note in calls or (note.get(BLOCK) is not None and (has_number or note.get("place") == "end"))


def _stated_label(note: Element, call: Element | None) -> str:
    if call is None:
        return note.get("n", "")
    return _text_of(call) or note.get("n") or call.get("n", "")


def _letters() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(ascii_lowercase, repeat=length))
