"""The aligner's input and output types."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

import numpy as np
import regex
from numpy.typing import NDArray

from bifolium._diagnostics import InputError, Location
from bifolium._spelling import Folding
from bifolium.align.lexicon import Lexicon

MAX_SEGMENT_WORDS = 200_000
_PAUSE = regex.compile(r"[\p{Terminal_Punctuation}·…–—]")

Method = Literal["default", "quarteroni"]
Filter = Literal["one-to-one", "source", "target"]
Kind = Literal["same", "variant", "substitution", "moved"]
Point = tuple[int, int]
"""A position in the first of two sequences, and one in the second."""


class Word(NamedTuple):
    """A word as written, with its lemma and normalised form where the source encodes them."""

    form: str
    lemma: str = ""
    norm: str = ""
    before_pause: bool = False
    """Whether a comma, a stop or the like follows."""


def has_pause(text: str) -> bool:
    """Whether the text has a comma, a stop or the like. Quotation marks and hyphens do not count."""
    return _PAUSE.search(text) is not None


Segment = Sequence[Word]
"""A verse, sentence or paragraph: words only, no punctuation. It may be empty."""


Vectors = NDArray[np.float16]
"""A row for each word of a segment."""


class Encoder(Protocol):
    """A model that gives words of like meaning like vectors, whatever their language."""

    def check(self) -> None:
        """Raise `InputError` if the model is not to be had."""

    def encode(self, segments: Sequence[Segment]) -> list[Vectors]: ...


@dataclass(frozen=True)
class AlignOptions:
    method: Method = "default"
    folding: Folding = field(default_factory=Folding)
    lexicon: Lexicon = field(default_factory=Lexicon)
    filter: Filter = "one-to-one"
    """For the method "quarteroni": whose words keep only their best link."""
    related: bool = False
    """Align versions even if they seem to be different texts."""
    encoder: Encoder | None = None
    word_links: bool = True


class WordPosition(NamedTuple):
    version: int
    segment: int
    word: int


class WordLink(NamedTuple):
    """Two words that correspond; `a` is in the earlier version."""

    a: WordPosition
    b: WordPosition
    confidence: float
    kind: Kind


class Row(NamedTuple):
    """Segments of all versions that correspond."""

    cells: tuple[tuple[int, ...], ...]
    """For each version, the indices of its segments in this row; empty for a gap."""
    moved: frozenset[int] = frozenset()
    """The versions whose cell is out of that version's own order."""
    confidence: float = 1.0


class PairLink(NamedTuple):
    """A link inside one pair of segments, by the positions of its words."""

    a: int
    b: int
    confidence: float
    kind: Kind

    def mirrored(self) -> "PairLink":
        return PairLink(self.b, self.a, self.confidence, self.kind)


class Bead(NamedTuple):
    """Consecutive segments of two versions that correspond. One side is empty where a version lacks them."""

    a: range
    b: range
    score: float
    """The log odds that they correspond, by their words and lengths alone."""
    evidence: tuple[float, ...] = ()
    """What its confidence is estimated from."""

    def mirrored(self) -> "Bead":
        return Bead(self.b, self.a, self.score, self.evidence)


def check_segment_length(words: int, location: Location) -> None:
    """Refuse a segment of more words than the aligner takes."""
    if words > MAX_SEGMENT_WORDS:
        message = (
            f"this segment has {words:,} words and at most {MAX_SEGMENT_WORDS:,} can be aligned; "
            "divide it into paragraphs, sentences or verses"
        )
        raise InputError(location, message, "limit")
