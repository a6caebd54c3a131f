"""The files and folders that are not published, each with its reason."""

from enum import Enum
from typing import NamedTuple


class Reason(Enum):
    """Each value completes "passed over as …"."""

    EXCLUDED = "named under `exclude`"
    HIDDEN = "hidden or temporary"
    SITE = "a site that Bifolium built"
    ENVIRONMENT = "installed software"
    REPOSITORY_FILE = "a licence, README or the like"
    NOT_TEI = "XML that is not TEI"
    PLAIN_TEXT = "plain text"
    EMPTY = "empty"
    UNREADABLE = "unreadable"
    RULES = "an ODD with processing models"
    INCLUDED = "part of a file that includes it"
    STAND_OFF = "stand-off markup, which is shown with the text that it points to"
    NO_TEXT = "TEI with no text to show"


class PassedOver(NamedTuple):
    name: str
    """The path from the source folder. That of a folder ends in a slash."""
    reason: Reason
    detail: str = ""
    """The root of XML that is not TEI, the file that includes this one, or the pattern that excludes it."""


class Stray(NamedTuple):
    """Files that are published, though they seem to be no part of the edition."""

    pattern: str
    """For `exclude` or `include`."""
    names: list[str]
    suspicion: str
    """Such as "test data", or "copies of those in data/"."""
