"""The searchable words of one or more files, with their lemmas, references and facets."""

from bisect import bisect_left, bisect_right
from operator import sub

from msgspec import Struct, field

# No word begins with one of these, so they serve as prefixes that give the kind of a form.
# The scripts have the same list in search-files.js.
LEMMA = "="
DIPLOMATIC = ">"
FACSIMILE = "^"
UNSHOWN = "?"
"""A third alternative of a `choice`, which no view displays."""
CONTEXT = "~"
"""A word of the text repeated beside a variant reading. It can be part of a phrase, but is no hit itself."""
BREAK = "¶"
"""Opens each passage, so that no phrase runs from one into the next."""


class Track(Struct, array_like=True):
    """Values by slot. Read as runs, `values[n]` holds from `slots[n]` to the next entry."""

    slots: list[int] = []
    values: list[str] = []

    def add(self, slot: int, value: str) -> None:
        self.slots.append(slot)
        self.values.append(value)

    def extend(self, other: "Track", shift: int) -> None:
        self.slots += map(shift.__add__, other.slots)
        self.values += other.values

    def runs(self) -> "Track":
        """The same runs without the entries that change nothing."""
        changes = Track()
        for slot, value in dict(zip(self.slots, self.values, strict=True)).items():
            if not changes.values or changes.values[-1] != value:
                changes.add(slot, value)
        return changes

    def between(self, start: int, stop: int, as_runs: bool = True) -> "Track":
        """The entries for a stretch. As runs, they begin with the one that holds at `start`."""
        first = max(bisect_right(self.slots, start) - 1, 0) if as_runs else bisect_left(self.slots, start)
        last = bisect_left(self.slots, stop)
        return Track(self.slots[first:last], self.values[first:last])

    def packed(self) -> tuple[list[int], list[str]]:
        return differences(self.slots), self.values


class Jump(Struct, array_like=True):
    """In the view that `sign` names, the word after `slot` stands at `to`. A lemma covers up to `to`."""

    slot: int
    to: int
    sign: str
    is_shared: bool = True
    """Whether the word at `slot` is the same as in the normalised view."""


class Stream(Struct):
    words: list[str] = []
    """Normalised. Empty where only another view has a word, as in a deletion."""
    gaps: list[str] = []
    """The spaces and punctuation after each word."""
    sides: Track = field(default_factory=Track)
    """The words that other views have instead, each with its sign. A sign alone means no word."""
    lemmas: dict[str, list[int]] = {}
    """The slots of each, in order."""
    jumps: list[Jump] = []
    places: dict[str, Track] = {}
    """Runs that are needed only to show a hit, such as its reference."""
    facets: dict[str, Track] = {}
    """Runs by which hits are filtered and counted, such as their language."""

    def extend(self, other: "Stream") -> None:
        shift = len(self.words)
        self.words += other.words
        self.gaps += other.gaps
        self.sides.extend(other.sides, shift)
        for lemma, slots in other.lemmas.items():
            self.lemmas.setdefault(lemma, []).extend(map(shift.__add__, slots))
        self.jumps += [Jump(one.slot + shift, one.to + shift, one.sign, one.is_shared) for one in other.jumps]
        for own, added in ((self.places, other.places), (self.facets, other.facets)):
            for name, track in added.items():
                own.setdefault(name, Track()).extend(track, shift)
                own[name].add(len(self.words), "")


def differences(numbers: list[int]) -> list[int]:
    """Delta encoding: each number minus the one before it, which takes fewer digits."""
    return list(map(sub, numbers, [0, *numbers]))
