"""What the build keeps of the analyses of one file. The analyses themselves are in the store."""

from msgspec import Struct

from bifolium._diagnostics import Location
from bifolium.syntax.tagsets import Declaration, LabelUse, StandOffLabel

AnalysisKey = tuple[str, int, int]
"""A stand-off analysis: its file, its line, and its position among those of the file."""

HOME = "syntax/index.html"


class Sheet(Struct):
    """A page of analysed sentences, all from one page of the text."""

    path: str
    stored: str
    """The store's key for its sentences."""
    size: int
    first: int
    last: int
    """The numbers of its first and last sentence."""
    reading_page: str
    folder: str
    title: str
    """The title of its document."""
    nodes: dict[str, str] = {}
    """The scheme of each node that notes can point to, by its key."""
    labels: list[tuple[str, str, str]] = []
    """The scheme, tag and value of each label on it."""


class SyntaxFacts(Struct):
    sheets: list[Sheet] = []
    schemes: dict[str, bool] = {}
    """Whether each scheme is computed, by its name."""
    declarations: list[Declaration] = []
    uses: list[LabelUse] = []
    notes: list[StandOffLabel] = []
    outgoing: list[tuple[AnalysisKey, Location, str]] = []
    """This file's analyses of other files, with the file that each means."""
    claimed: list[AnalysisKey] = []
    """The analyses in other files that are about this one."""
