"""The tokens of a passage that a pointer scheme names."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice

from bifolium.tei.editing import Slot, parent_of
from bifolium.tei.load.pointers.stream import Edge, InText, Passage, Point, visible_length
from bifolium.tei.load.pointers.syntax import Pointer
from bifolium.tei.load.source import Source
from bifolium.tei.marks import FILE
from bifolium.tei.names import Element, file_of
from bifolium.tei.prepare.former_counting import warn_if_counted_otherwise
from bifolium.tei.text.tokens import Tokens

_VISIBLE = re.compile(r"\S")

Finder = Callable[[Element | str], list[range] | None]
"""Gives the tokens of an element or of a token's id; None if there is no such id."""


class PassageTokens:
    def __init__(self, source: Source, tokens: Tokens) -> None:
        self._source, self._tokens = source, tokens
        self._warned_files: set[str] = set()

    def of_pointer(self, holder: Element, attribute: str, pointer: Pointer, find: Finder) -> list[range]:
        """A pointer that cannot be followed, or that ends before it begins, is reported."""
        found = []
        for passage in self._source.passages(holder, attribute, pointer):
            if any(isinstance(end.element, str) and find(end.element) is None for end in passage):
                self._source.warn_dangling(holder, attribute, pointer)
            elif (stretch := self._of_passage(passage, find)) is None:
                continue
            elif stretch.stop < stretch.start:
                reason = "ends before it begins; exchange its two ends"
                self._source.warn_pointer(holder, attribute, pointer, "reversed-span", reason)
            else:
                found.append(stretch)
        is_unchecked = len(found) == 1 and file_of(holder) not in self._warned_files
        if is_unchecked and warn_if_counted_otherwise(self._source, self._tokens, holder, pointer, found[0]):
            self._warned_files.add(file_of(holder))
        return found

    def _of_passage(self, passage: Passage, find: Finder) -> range | None:
        start, stop = self._index(passage.start, False, find), self._index(passage.end, True, find)
        if start is None or stop is None:
            return None
        # A point, or white space alone, lies between tokens.
        is_blank = isinstance(passage.start, InText) and passage.start[::2] == passage.end[::2]
        return range(start, start if is_blank else stop)

    def _index(self, point: Point, is_end: bool, find: Finder) -> int | None:
        """The first token that a passage from this point touches, or the one after the last."""
        if isinstance(point, Edge):
            found = find(point.element)
            return (found[-1].stop if point.is_after else found[0].start) if found else None
        offset = self._offset(point)
        return self._tokens.within(0, offset).stop if is_end else self._tokens.within(offset, offset).start

    def _offset(self, point: InText) -> int:
        """In the reading text. A point in what is not read, such as a note, is where that stands."""
        reading, remaining = self._tokens.reading, point.visible
        for slot in self._own_slots(point.element):
            length = visible_length(text := slot.get())
            if remaining < length or (remaining == length and point.is_end):
                if slot not in self._slot_offsets:
                    return reading.span(parent_of(slot.element) if slot.is_tail else slot.element)[0]
                if point.is_end and not remaining:
                    return self._slot_offsets[slot]
                character = next(islice(_VISIBLE.finditer(text), remaining - point.is_end, None))
                return self._slot_offsets[slot] + (character.end() if point.is_end else character.start())
            remaining -= length
        return reading.span(point.element)[1]

    def _own_slots(self, element: Element) -> Iterator[Slot]:
        """With those of the elements that preparing has put around its text."""
        assert self._source.written, "points in the text come from the written text"
        yield Slot(element, False)
        for child in element:
            if child not in self._source.written.stream.elements and not child.get(FILE):
                yield from self._own_slots(child)
            yield Slot(child, True)

    @cached_property
    def _slot_offsets(self) -> dict[Slot, int]:
        return self._tokens.reading.slot_offsets()
