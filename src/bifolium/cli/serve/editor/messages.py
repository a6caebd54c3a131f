"""The records that pass between the editor's page, the server and the build."""

from pathlib import Path
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta, Struct

from bifolium._config import Config
from bifolium._config_tables import ParallelSet

Index = Annotated[int, Meta(ge=0)]
Word = tuple[Index, Index, Index]
"""A version, one of its segments, and a word of that."""

Correction = Literal[
    "link", "unlink", "unlink-all", "join", "split", "set-apart", "move", "confirm", "unconfirm"
]


class RefusalError(Exception):
    """Why a request is not carried out, in a sentence for the editor."""


class EditedSet(NamedTuple):
    """What a build found out about a set."""

    folder: Path
    config: Config
    set: ParallelSet
    alignments: list[str]
    new_name: str
    """The stem for its alignment file, if it has none yet."""
    unreadable: tuple[str, ...] = ()
    """The alignment files that have errors. One of them may be this set's."""


class Request(Struct, forbid_unknown_fields=True):
    set: str
    """The set's folder in the site."""
    action: Correction | Literal["show", "next-doubtful", "undo", "redo", "build"]
    revision: str = ""
    """That of the rows which the page shows."""
    start: Index = 0
    """The first row that the page shows."""
    hidden: frozenset[int] = frozenset()
    """The versions whose columns it does not show."""
    word: Word | None = None
    partner: Word | None = None
    row: Index | None = None
    """The row to show or to find, or to move a segment to."""
    after: tuple[float, Index, Index] | None = None
    """The `rank` of the last doubtful row that was shown."""


class Outcome(Struct):
    message: str = ""
    word: Word | None = None
    """Where the page puts its cursor."""
    rank: tuple[float, int, int] | None = None
    page: str = ""
    """The built page that has the row which was asked for."""


class View(Struct, rename="camel"):
    html: str
    revision: str
    start: int
    stop: int
    earlier: int
    """The start of the rows before these."""
    total: int
    confirmed: int
    doubtful: int
    can_undo: bool
    can_redo: bool


class Answer(Struct, rename="camel"):
    outcome: Outcome
    view: View | None = None
    is_refused: bool = False
    obstacles: list[str] = []
    """Why nothing can be saved to the alignment file."""
