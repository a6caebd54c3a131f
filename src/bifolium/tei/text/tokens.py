"""The token stream: the words and punctuation marks of a reading, each with an id."""

import re
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Container
from functools import cached_property, lru_cache

from bifolium.tei.editing import parent_of
from bifolium.tei.names import XML_ID, Element, tei
from bifolium.tei.text.reading import Reading
from bifolium.tei.text.wordbreak import TokenLists, add_tokens, is_word

MADE_ID = re.compile(r"w\d+_*")
_BLANKS = re.compile(r"[\s\x1e]+")
_W = tei("w")


class Tokens:
    """Parallel lists, indexed by a token's position in the stream."""

    def __init__(self, reading: Reading, taken: Container[str] = ()) -> None:
        """`taken` holds the ids of the file, which a made-up id must avoid."""
        self.reading = reading
        self.forms: list[str] = []
        self.starts: list[int] = []
        self.ends: list[int] = []
        self.is_word: list[bool] = []
        self.elements: dict[int, Element] = {}
        """The `w` or `pc` of each token that has one."""
        self._taken = taken
        text, position = reading.text, 0
        divided = set(reading.tokens_with("part"))
        for element in reading.encoded_tokens:
            start, end = reading.spans[element]
            if start > position and not text[position:start].isspace():
                self._split(position, start)
            position, form = end, text[start:end]
            if not (has_word := form.isalnum()):
                form, has_word = _tidied(form)
            if not form:
                continue
            if element in divided and self._continues_last(element, start):
                self.forms[-1] += form
                self.ends[-1] = end
                continue
            self.elements[len(self.forms)] = element
            self.forms.append(sys.intern(form))
            self.starts.append(start)
            self.ends.append(end)
            self.is_word.append(has_word and element.tag == _W)
        self._split(position, len(text))

    def __len__(self) -> int:
        return len(self.forms)

    def id(self, index: int) -> str:
        """The token's own `xml:id`, else "w" and its place in the stream, counted from 1."""
        element = self.elements.get(index)
        if element is not None and (own := element.get(XML_ID)):
            return own
        made = f"w{index + 1}"
        while made in self._taken:
            made += "_"
        return made

    @cached_property
    def positions(self) -> dict[str, int]:
        """The index of each token id."""
        return {self.id(index): index for index in reversed(range(len(self)))}

    def within(self, start: int, end: int) -> range:
        """The tokens that overlap a stretch of the reading text."""
        first = bisect_right(self.ends, start)
        return range(first, max(first, bisect_left(self.starts, end)) if end > start else first)

    def of(self, element: Element) -> range:
        """The tokens of an element; for an empty one, an empty range at the next token."""
        return self.within(*self.reading.span(element))

    def element_at(self, index: int) -> Element:
        """The innermost element in which the token begins."""
        slot, _ = self.reading.slot_at(self.starts[index])
        return parent_of(slot.element) if slot.is_tail else slot.element

    def feature(self, index: int, attribute: str) -> str:
        element = self.elements.get(index)
        return "" if element is None else element.get(attribute, "")

    def _split(self, start: int, end: int) -> None:
        add_tokens(
            TokenLists(self.forms, self.starts, self.ends, self.is_word), self.reading.text, start, end
        )

    def _continues_last(self, element: Element, offset: int) -> bool:
        """Whether it is a later part of a divided word whose first part (`@part="I"`) ends at this offset."""
        is_later = element.get("part") in ("M", "F")
        return is_later and self.feature(len(self) - 1, "part") == "I" and self.ends[-1] == offset


@lru_cache(4096)
def _tidied(written: str) -> tuple[str, bool]:
    """The form of an encoded token, and whether it holds a word."""
    form = _BLANKS.sub(" ", written).strip()
    return form, is_word(form)
