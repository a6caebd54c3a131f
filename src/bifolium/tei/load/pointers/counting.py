"""The numbers of `string-range`: as TEI defines them, and as some taggers write them instead."""

from collections.abc import Sequence
from itertools import pairwise, product
from typing import NamedTuple

from bifolium.tei.load.pointers.stream import TextStream
from bifolium.tei.load.pointers.syntax import PointerError
from bifolium.tei.names import Element, tags, tei

_BESIDE_THE_TEXT = tags("note rdg del fw")
_AS_WRITTEN = tags("abbr orig sic")


class StringRange(NamedTuple):
    node: range
    """The offsets in the stream of the node from which it counts."""
    offset: int
    length: int

    @property
    def as_defined(self) -> range:
        start = self.node.start + self.offset
        return range(start, start + self.length)


class Habit(NamedTuple):
    """A way of counting that is not TEI's."""

    skips_asides: bool
    joins_spaces: bool
    gives_end: bool

    def __str__(self) -> str:
        ways = (
            "without notes, variants and unnormalised forms",
            "with a run of white space as one character",
            "with the last number as the end",
        )
        return " and ".join(way for way, applies in zip(ways, self, strict=True) if applies)


_HABITS = sorted((Habit(*flags) for flags in product((False, True), repeat=3) if any(flags)), key=sum)
_REMEDY = "give the offset and the length, counting every character as it is written"


class Counting:
    def __init__(self, stream: TextStream) -> None:
        self._stream = stream
        self._agreed: dict[StringRange, Habit] = {}
        self._counted: dict[tuple[range, bool, bool], list[int]] = {}

    def compare(self, ranges: Sequence[StringRange]) -> None:
        """If some ranges of a file fail, and one habit makes whole words of all, all are read by it."""
        if any(map(self._fails, ranges)):
            for habit in _HABITS:
                if all(self._by_habit(one, habit) for one in ranges):
                    self._agreed |= dict.fromkeys(ranges, habit)
                    return

    def read(self, numbers: StringRange) -> tuple[range, str]:
        """The offsets in the stream, and a remark if they are a guess or in doubt."""
        defined, agreed = numbers.as_defined, self._agreed.get(numbers)
        if not agreed and self._is_inside(defined) and not any(self._cuts(defined)):
            return defined, ""
        for habit in [agreed] if agreed else _HABITS:
            guess = self._by_habit(numbers, habit)
            if guess is None:
                continue
            if guess == defined:
                break
            if agreed or self._fails(numbers):
                cause = "does not fit the text as TEI counts"
                return guess, f"{cause}, and is read {habit}, as “{self._quoted(guess)}”; {_REMEDY}"
            doubt = f"{habit} it would be “{self._quoted(guess)}”"
            return (
                defined,
                f"is read as “{self._quoted(defined)}”, though {doubt}; if that is meant, {_REMEDY}",
            )
        if not self._is_inside(defined):
            raise PointerError(f"is outside the text; {_REMEDY}")
        return defined, ""

    def _fails(self, numbers: StringRange) -> bool:
        """Whether it leaves the text, or ends inside a word beyond its element, or cuts two words."""
        found = numbers.as_defined
        if not self._is_inside(found):
            return True
        cuts_first, cuts_last = self._cuts(found)
        if numbers.node and found.stop > numbers.node.stop:
            return cuts_last
        return cuts_first and cuts_last and len(self._stream.text[found.start : found.stop].split()) > 1

    def _is_inside(self, found: range) -> bool:
        return 0 <= found.start <= found.stop <= len(self._stream.text)

    def _cuts(self, found: range) -> list[bool]:
        """Whether each end is inside a word."""
        text, stream = self._stream.text, self._stream
        return [
            0 < at < len(text) and text[at - 1 : at + 1].isalnum() and not stream.is_at_tag(at)
            for at in (found.start, found.stop)
        ]

    def _by_habit(self, numbers: StringRange, habit: Habit) -> range | None:
        """None unless it gives whole words inside the node."""
        counted = self._characters(numbers.node, habit)
        end = numbers.length if habit.gives_end else numbers.offset + numbers.length
        if not 0 <= numbers.offset < end <= len(counted):
            return None
        found, text = range(counted[numbers.offset], counted[end - 1] + 1), self._stream.text
        return (
            None if any(self._cuts(found)) or text[found[0]].isspace() or text[found[-1]].isspace() else found
        )

    def _characters(self, node: range, habit: Habit) -> list[int]:
        """The offsets of the characters that the habit counts."""
        key, text = (node, habit.skips_asides, habit.joins_spaces), self._stream.text
        if key not in self._counted:
            counted = self._counted[key] = []
            is_skipped = False
            for at in node:
                if habit.skips_asides and self._stream.is_at_tag(at):
                    is_skipped = _is_aside(self._stream.parent_at(at))
                is_repeated = text[at].isspace() and (not counted or text[counted[-1]].isspace())
                if not is_skipped and not (habit.joins_spaces and is_repeated):
                    counted.append(at)
        return self._counted[key]

    def _quoted(self, found: range) -> str:
        words = " ".join(self._stream.text[found.start : found.stop].split())
        return words if len(words) <= 40 else f"{words[:20]}…{words[-20:]}"


def _is_aside(element: Element) -> bool:
    lineage = [element, *element.iterancestors()]
    return element.tag == tei("choice") or any(
        node.tag in _BESIDE_THE_TEXT or (node.tag in _AS_WRITTEN and parent.tag == tei("choice"))
        for node, parent in pairwise(lineage)
    )
