"""Writes entries into the tree of the base, in parallel segmentation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lxml import etree

from bifolium.collate.model import Entry, Side, Witness
from bifolium.collate.writing.markup import Markup
from bifolium.collate.writing.positions import Extent
from bifolium.collate.writing.readings import ReadingWriter, Setting
from bifolium.tei.apparatus.locations import is_editorial
from bifolium.tei.editing import Run, Slot, detach, parent_of
from bifolium.tei.elements import DIVISIONS
from bifolium.tei.marks import MARKER
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.wordbreak import UNSPACED

_LINES = tags("l p ab")
_APOSTROPHES = "'’᾽"


class _Placed(NamedTuple):
    entry: Entry
    setting: Setting
    app: Element
    end: Element
    """A marker at the end of the lemma."""


class ApparatusWriter:
    def __init__(self, markup: Markup, witnesses: Sequence[Witness], taken: set[str]) -> None:
        self._markup, self._positions, self._witnesses = markup, markup.positions, witnesses
        self._readings = ReadingWriter(taken)
        self._insertions: list[tuple[int, Element]] = []
        self._placed: list[_Placed] = []

    def write(self, entries: list[Entry]) -> None:
        self._place(self._with_agreements(entries), (0, self._positions.extents[self._positions.root][1]))
        self._insert()
        for entry, setting, app, end in reversed(self._placed):
            lemma = etree.Element(tei("lem"))
            Run(parent_of(app), app, end).wrap(lemma)
            detach(end)
            app.append(detach(lemma))
            self._readings.fill(app, entry, setting)
        self._readings.link_passages(self._positions.root)

    def _with_agreements(self, entries: list[Entry]) -> list[Entry]:
        """A preface or a translation without any entry is read as the editor's, which no witness has."""
        root, added = self._positions.root, []
        matter = [*root.iter(*tags("front body back")), *filter(is_editorial, root.iter(*DIVISIONS))]
        covered = {entry.start for entry in entries if entry.start < entry.stop}
        for element in matter:
            words = self._markup.words_in(element)
            is_only_text = element.tag == tei("body") and root.tag == tei("TEI")
            if words and not is_only_text and covered.isdisjoint(words):
                start, stop = self._markup.widened(words.start, words.start + 1)
                extant = [one for one in self._witnesses if not any(start in gap for gap in one.missing)]
                added.append(Entry(start, stop, extant, []))
                covered.add(start)
        return sorted([*entries, *added], key=lambda entry: (entry.start, entry.stop)) if added else entries

    def _place(self, entries: list[Entry], room: Extent) -> None:
        extents = {
            entry: self._markup.extent(entry.start, entry.stop)
            for entry in entries
            if entry.start < entry.stop
        }
        starts = {entry.start: extent[0] for entry, extent in extents.items()}
        floor = room[0]
        for entry in entries:
            if entry in extents:
                first, last = extents[entry]
                setting = self._setting_around(entry, first, last)
            else:
                first, setting = self._point(entry, floor, starts.get(entry.start, room[1]))
                last = first
            placed = _Placed(entry, setting, etree.Element(tei("app")), etree.Element(MARKER))
            self._placed.append(placed)
            self._insertions.append((first, placed.app))
            self._place(entry.entries, (first, last))
            self._insertions.append((last, placed.end))
            floor = last

    def _setting_around(self, entry: Entry, first: int, last: int) -> Setting:
        children = self._markup.children_between(first, last)
        if blocks := [child for child in children if child in self._positions.blocks]:
            return Setting(line=next((str(one.tag) for one in blocks[0].iter(*_LINES)), tei("l")))
        before, after = (
            self._positions.neighbours(entry.start)[0],
            self._positions.neighbours(entry.stop - 1)[1],
        )
        return Setting(_would_join(before), _would_join(after))

    def _point(self, entry: Entry, floor: int, ceiling: int) -> tuple[int, Setting]:
        """The position of an entry without a lemma, between the entries around it."""
        place, markup = entry.start, self._markup
        if not markup.words:
            body = next(self._positions.root.iter(tei("body")), self._positions.root)
            return self._positions.extents[body][1] - 1, Setting(line=tei("p"))
        is_after = place == len(markup.words) or (place > 0 and entry.side is not Side.BEFORE_NEXT)
        word = place - 1 if is_after else place
        position = markup.beside(word, is_after)
        if mark := self._positions.joined_mark(word, is_after):
            position = markup.atom(*mark)[is_after]
        parent = self._positions.parent_at(position)
        if entry.side is Side.BETWEEN_BLOCKS:
            for block in (parent, *parent.iterancestors()):
                words = markup.words_in(block)
                if block.tag in _LINES and (words.stop if is_after else words.start) == place:
                    position = self._positions.extents[block][is_after]
                    if floor <= position <= ceiling:
                        return position, Setting(line=str(block.tag))
        position = min(max(position, floor), ceiling)
        touching = self._positions.neighbours(word)[is_after]
        if is_after:
            return position, Setting(True, bool(mark) or _would_join(touching))
        return position, Setting(bool(mark) or _would_join(touching), True)

    def _insert(self) -> None:
        for slot, offsets, elements in self._by_slot():
            text = slot.get()
            slot.set(text[: offsets[0]])
            for element, start, stop in reversed(
                list(zip(elements, offsets, [*offsets[1:], None], strict=True))
            ):
                element.tail = text[start:stop] or None
                if slot.is_tail:
                    slot.element.addnext(element)
                else:
                    slot.element.insert(0, element)

    def _by_slot(self) -> Iterator[tuple[Slot, list[int], list[Element]]]:
        found: dict[Slot, tuple[list[int], list[Element]]] = {}
        for position, element in self._insertions:
            slot, offset = self._positions.slot_at(position)
            offsets, elements = found.setdefault(slot, ([], []))
            offsets.append(offset)
            elements.append(element)
        return ((slot, *own) for slot, own in found.items())


def _would_join(character: str) -> bool:
    """Whether a reading needs a space to stay apart from this character of the base."""
    if not character or UNSPACED.match(character):
        return False
    return character.isalnum() or character in _APOSTROPHES or character in "&⁊"
