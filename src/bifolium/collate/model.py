"""The words of a witness, their partners in the base, and the entries that are made of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

Kind = Literal["omission", "addition", "transposition", "substitution", "orthographic"]


class Word(NamedTuple):
    form: str
    token: int = -1
    """Its position in the token stream of its version, if it is there."""
    lemma: str = ""
    norm: str = ""
    morphology: str = ""
    opens_block: bool = False
    after_pause: bool = False
    after_gap: bool = False
    """Whether the transcription has a `gap` before it or in it."""
    is_attached: bool = False
    """Whether it touches the word before it, as after an elision."""
    is_abbreviated: bool = False
    """Whether it is an `abbr` or a `num` that the transcription does not expand."""
    is_damaged: bool = False
    """Whether a `gap` stands in it or beside it."""
    after_lost_words: bool = False
    """Whether a `gap` stands before it that touches no word."""


Words = Sequence[Word]


class Match(NamedTuple):
    """Words of the base, from `start` to before `stop`, and the words that a witness has for them."""

    start: int
    stop: int
    own_start: int
    own_stop: int

    @property
    def base(self) -> slice:
        return slice(self.start, self.stop)

    @property
    def own(self) -> slice:
        return slice(self.own_start, self.own_stop)

    @property
    def places(self) -> range:
        return range(self.start, self.stop)

    @property
    def own_places(self) -> range:
        return range(self.own_start, self.own_stop)

    @property
    def span(self) -> tuple[int, int]:
        """In the base."""
        return self.start, self.stop

    @property
    def opening(self) -> "Match":
        """The empty match at its start."""
        return Match(self.start, self.start, self.own_start, self.own_start)

    @property
    def closing(self) -> "Match":
        return Match(self.stop, self.stop, self.own_stop, self.own_stop)

    @property
    def length(self) -> int:
        return self.stop - self.start

    @property
    def own_length(self) -> int:
        return self.own_stop - self.own_start

    def through(self, last: "Match") -> "Match":
        return Match(self.start, last.stop, self.own_start, last.own_stop)

    def gap_to(self, following: "Match") -> "Match":
        return Match(self.stop, following.start, self.own_stop, following.own_start)


class Passage(NamedTuple):
    """Words that a witness has at another place than the base."""

    place: Match
    matches: list[Match]


MOVED_AWAY, MOVED_HERE = "moved-away", "moved-here"


class Variant(NamedTuple):
    place: Match
    kind: Kind
    reason: str = ""
    """Why it is only spelling; or, for one end of a moved passage, `MOVED_AWAY` or `MOVED_HERE`."""
    passage: str = ""
    """A name that the pieces and the two ends of one change share."""


@dataclass(eq=False)
class Witness:
    id: str
    siglum: str
    words: Words
    ends_in_gap: bool = False
    corrected: "Witness | None" = None
    """For the text of a manuscript before correction: the manuscript as it now reads."""
    matches: list[Match] = field(default_factory=list)
    """In the order of both texts. An empty one divides the words that have no partner."""
    moved: list[Passage] = field(default_factory=list)
    variants: list[Variant] = field(default_factory=list)
    missing: list[range] = field(default_factory=list)
    """The words of the base for which it is not extant."""
    gaps: set[int] = field(default_factory=set)
    """The places between words of the base at which it has lost text, so that it may have had more."""
    displaced: "list[Witness]" = field(default_factory=list)
    """Each long moved passage, collated as if it stood where the base has it."""
    within: range | None = None
    """For such a passage: its words in the base."""

    def all_matches(self) -> list[Match]:
        """With those of the moved passages."""
        return [*self.matches, *(match for moved in self.moved for match in moved.matches)]


def passage_name(witness: Witness, start: int) -> str:
    """For the two ends of the moved passage that begins with this word of the base."""
    return f"{witness.id}>{start}"


class Side(IntEnum):
    """Where an entry without a lemma stands between two words of the base."""

    AFTER_PREVIOUS = 0
    BETWEEN_BLOCKS = 1
    BEFORE_NEXT = 2


@dataclass(eq=False)
class Reading:
    witnesses: list[Witness]
    kind: Kind | None
    """None for the lemma, and for a reading that only says where a witness breaks off or resumes."""
    words: Words = ()
    reason: str = ""
    passages: list[str] = field(default_factory=list)
    entries: "list[Entry]" = field(default_factory=list)
    """Where its witnesses differ among themselves. These count from the reading's first word."""
    before: str = ""
    after: str = ""
    """The names of the elements, such as `lacunaEnd` and `witEnd`, that stand before and after the words."""


@dataclass(eq=False)
class Entry:
    start: int
    stop: int
    agreeing: list[Witness]
    """The witnesses of the lemma."""
    readings: list[Reading]
    entries: "list[Entry]" = field(default_factory=list)
    """Those inside the lemma."""
    side: Side = Side.AFTER_PREVIOUS
