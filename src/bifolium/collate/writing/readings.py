"""Writes the lemma's sigla and the readings of one entry."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from lxml import etree

from bifolium.collate.model import Entry, Reading, Witness, Words
from bifolium.collate.witnesses import free_id
from bifolium.tei.editing import Slot
from bifolium.tei.names import XML_ID, Element, add, tei
from bifolium.tei.text.wordbreak import UNSPACED


class Setting(NamedTuple):
    """What the place of an entry asks of its readings."""

    space_before: bool = False
    space_after: bool = False
    line: str = ""
    """Between blocks: the tag of the verses or paragraphs that hold the words."""


class ReadingWriter:
    def __init__(self, taken: set[str]) -> None:
        self._taken = taken
        self._passages: dict[Element, list[str]] = {}

    def fill(self, app: Element, entry: Entry, setting: Setting) -> None:
        """`app` has its `lem` already."""
        lemma = app[0]
        if sigla := _sigla(entry.agreeing):
            lemma.set("wit", sigla)
        elif all(reading.kind is None for reading in entry.readings) and entry.start == entry.stop:
            app.remove(lemma)
        for reading in entry.readings:
            element = add(app, "rdg", wit=_sigla(reading.witnesses), **_classification(reading))
            self._write_content(element, reading, setting)
            if reading.passages:
                self._passages[element] = reading.passages

    def link_passages(self, root: Element) -> None:
        """Chain the readings that are pieces of one change, or the two ends of a moved passage."""
        chains: dict[str, list[Element]] = defaultdict(list)
        for reading in root.iter(tei("rdg")) if self._passages else ():
            for passage in dict.fromkeys(self._passages.get(reading, ())):
                chains[passage].append(reading)
        for chain in chains.values():
            for first, second in pairwise(chain):
                if first.get("next") is None and second.get("prev") is None:
                    first.set("next", f"#{self._id_of(second)}")
                    second.set("prev", f"#{self._id_of(first)}")

    def _id_of(self, reading: Element) -> str:
        if (name := reading.get(XML_ID)) is None:
            name = free_id(f"rdg-{len(self._taken)}", self._taken)
            reading.set(XML_ID, name)
            self._taken.add(name)
        return name

    def _write_content(self, element: Element, reading: Reading, setting: Setting) -> None:
        words = reading.words
        if reading.before:
            add(element, reading.before)
        if words and setting.line:
            for start, stop in pairwise(_line_starts(reading)):
                is_last = stop == len(words)
                entries = [e for e in reading.entries if start <= e.start and (e.start < stop or is_last)]
                line = etree.SubElement(element, setting.line)
                line.tail = None if is_last else "\n"
                self._write_words(line, words, range(start, stop), entries)
        else:
            before, after = _padding(reading, setting)
            _append(element, before)
            self._write_words(element, words, range(len(words)), reading.entries)
            _append(element, after)
        if reading.after:
            add(element, reading.after)

    def _write_words(self, element: Element, words: Words, span: range, entries: list[Entry]) -> None:
        done = span.start
        for entry in entries:
            _append(element, _text(words, done, entry.start, span.start))
            is_addition = entry.start == entry.stop
            if not is_addition:
                _append(element, _space_before(words, entry.start, span.start))
            app = add(element, "app")
            self._write_words(add(app, "lem"), words, range(entry.start, entry.stop), entry.entries)
            self.fill(app, entry, Setting(is_addition, is_addition and entry.start == span.start))
            done = entry.stop
        _append(element, _text(words, done, span.stop, span.start))


def _classification(reading: Reading) -> dict[str, str]:
    if reading.kind is None:
        return {"cause": "transposition" if reading.reason else ""}
    return {"type": reading.kind, "subtype": reading.reason}


def _padding(reading: Reading, setting: Setting) -> tuple[str, str]:
    """The spaces that keep its words apart from those of the base, or those from each other."""
    if not reading.words:
        return " " * (setting.space_before and setting.space_after and reading.kind is not None), ""
    first, last = (UNSPACED.match(reading.words[edge].form) for edge in (0, -1))
    return " " * (setting.space_before and not first), " " * (setting.space_after and not last)


def _line_starts(reading: Reading) -> list[int]:
    inside = {place for entry in reading.entries for place in range(entry.start + 1, entry.stop)}
    starts = (place for place, word in enumerate(reading.words) if place and word.opens_block)
    return [0, *(place for place in starts if place not in inside), len(reading.words)]


def _text(words: Words, start: int, stop: int, first: int) -> str:
    return "".join(_space_before(words, place, first) + words[place].form for place in range(start, stop))


def _space_before(words: Words, place: int, first: int) -> str:
    return "" if place == first or words[place].is_attached else " "


def _append(element: Element, text: str) -> None:
    if text:
        last = next(element.iterchildren(reversed=True), None)
        slot = Slot(element, False) if last is None else Slot(last, True)
        slot.set(slot.get() + text)


def _sigla(witnesses: list[Witness]) -> str:
    """A manuscript before correction is named only where it differs from the manuscript."""
    ids = {witness.id for witness in witnesses}
    named = (one for one in witnesses if one.corrected is None or one.corrected.id not in ids)
    return " ".join(dict.fromkeys(f"#{witness.id}" for witness in named))
