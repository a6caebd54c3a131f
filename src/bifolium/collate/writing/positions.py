"""Numbers every tag and character of the base, and finds the positions of its words."""

from bisect import bisect_right
from copy import deepcopy

from bifolium._diagnostics import Diagnostics
from bifolium.collate.witnesses import words_of
from bifolium.tei.editing import Slot, parent_of
from bifolium.tei.elements import BREAKS
from bifolium.tei.load.pointers.stream import visible_length
from bifolium.tei.load.source import Source
from bifolium.tei.marks import COPIED, is_block
from bifolium.tei.names import Element
from bifolium.tei.prepare.steps import prepare

Extent = tuple[int, int]


class Positions:
    """A tag takes one position, and so does a character. Change the tree only when all are looked up.

    The words are read from a prepared copy. Preparing moves elements and changes white space, but keeps
    the other characters of each element in order, so the nth of them there is the nth here.
    """

    def __init__(self, root: Element, source: Source) -> None:
        self.root = root
        copy = Source(source.name, deepcopy(root), source.access, Diagnostics(), source.absorbed)
        self._originals = dict(zip(copy.root.iter(), root.iter(), strict=True))
        self._tokens = tokens = prepare(copy).tokens
        self.words, _ = words_of(tokens, range(len(tokens)))
        self.blocks = {original for element, original in self._originals.items() if is_block(element)}
        self._write_implied_spaces()
        self.extents: dict[Element, Extent] = {}
        self._slots: list[Slot] = []
        self._slot_starts: list[int] = []
        self._letters: dict[Element, list[int]] = {}
        self._number(root, 0)
        self._owners: dict[Slot, tuple[Element, int]] = {}
        self._find_owners(copy.root, root, {})
        self._counted: tuple[Slot | None, int, int] = None, 0, 0
        self._text = ""
        self.word_extents = [self.token_extent(word.token) for word in self.words]

    def slot_at(self, position: int) -> tuple[Slot, int]:
        index = bisect_right(self._slot_starts, position) - 1
        return self._slots[index], position - self._slot_starts[index]

    def parent_at(self, position: int) -> Element:
        slot, _ = self.slot_at(position)
        return parent_of(slot.element) if slot.is_tail else slot.element

    def token_extent(self, token: int) -> Extent:
        tokens = self._tokens
        start, end = tokens.starts[token], tokens.ends[token]
        written = tokens.reading.text[start:end]
        first = self._character(start + len(written) - len(written.lstrip()))
        last = self._character(start + len(written.rstrip()) - 1)
        return min(first[0], last[0]), max(first[1], last[1])

    def neighbours(self, word: int) -> tuple[str, str]:
        """The characters that are read just before and after a word."""
        tokens, token = self._tokens, self.words[word].token
        start, end = tokens.starts[token], tokens.ends[token]
        return tokens.reading.text[max(0, start - 1) : start], tokens.reading.text[end : end + 1]

    def joined_mark(self, word: int, is_after: bool) -> Extent | None:
        """The punctuation mark after or before a word whose `@join` allows no space on that side."""
        tokens, token = self._tokens, self.words[word].token
        other = token + 1 if is_after else token - 1
        if tokens.feature(token, "join") not in ("both", "right" if is_after else "left"):
            return None
        return self.token_extent(other) if 0 <= other < len(tokens) and not tokens.is_word[other] else None

    def _write_implied_spaces(self) -> None:
        """A file without spaces between its `w` is read with them, but not once a reading has any."""
        for element, original in self._originals.items():
            if element.tail == " " and not original.tail and element.tag not in BREAKS:
                original.tail = " "

    def _number(self, element: Element, start: int) -> int:
        position = self._number_text(Slot(element, False), element, start + 1)
        for child in element:
            position = self._number_text(Slot(child, True), element, self._number(child, position))
        self.extents[element] = start, position + 1
        return position + 1

    def _number_text(self, slot: Slot, owner: Element, start: int) -> int:
        self._slots.append(slot)
        self._slot_starts.append(start)
        if text := slot.get():
            letters = self._letters.setdefault(owner, [])
            letters += [position for position, letter in enumerate(text, start) if not letter.isspace()]
        return start + len(text)

    def _find_owners(self, element: Element, outer: Element, counts: dict[Element, int]) -> None:
        """For each prepared text, the element that it is written in, and how much of that precedes it."""
        owner = self._originals.get(element, outer)

        def note(slot: Slot) -> None:
            self._owners[slot] = owner, counts.get(owner, 0)
            counts[owner] = counts.get(owner, 0) + visible_length(slot.get())

        note(Slot(element, False))
        for child in element:
            self._find_owners(child, owner, counts)
            if child.tail:
                note(Slot(child, True))

    def _character(self, offset: int) -> Extent:
        """A character that is not written, such as that of a glyph, has the extent of its element."""
        slot, place = self._tokens.reading.slot_at(offset)
        owner, before = self._owners[slot]
        counted_slot, counted_to, count = self._counted
        if slot != counted_slot or counted_to > place:
            counted_to = count = 0
        text = self._text_of(slot)
        count += visible_length(text[counted_to:place])
        self._counted = slot, place, count
        letters = self._letters.get(owner, ())
        if not text or before + count >= len(letters) or owner.get(COPIED):
            return self.extents[owner]
        return letters[before + count], letters[before + count] + 1

    def _text_of(self, slot: Slot) -> str:
        # lxml decodes a text anew each time, which is slow for a long paragraph.
        if slot != self._counted[0]:
            self._text = slot.get()
        return self._text
