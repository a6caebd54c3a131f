"""The interface of a format: the functions that recognise, read and write it."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element
from bifolium.tei.views import View

Opener = Callable[[Path, Access, Diagnostics], Source | None]


class XmlFormat(NamedTuple):
    name: str
    recognises: Callable[[Element], bool]
    read: Callable[[Element, Path, Diagnostics], Element]
    """Gives the root of a TEI document."""


class TextFormat(NamedTuple):
    name: str
    recognises: Callable[[Path], bool]
    read: Callable[[Path, Diagnostics], Element]


class ConvertOptions(NamedTuple):
    """The options of `convert`."""

    open_other: Opener
    """Opens a file of any format that the source points into."""
    view: View = "normalised"
    witness: str = ""
    encoding: str = ""
    forme: bool | None = None
    """Whether to add or to strip the `forme` attributes of a syntax analysis; None leaves them."""


Writer = Callable[[Source, ConvertOptions], str | bytes]
"""Takes an unprepared source, and warns of whatever the format cannot express."""
