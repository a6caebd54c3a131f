"""Shortens a finished page without changing what a browser shows."""

import re

_INDENTATION = re.compile(r"\n[ \t\n]+")
_KEEPS_WHITE_SPACE = re.compile(r"<(?:pre|code|textarea)\b")
# No text can hold this, since its ">" would be escaped.
_DIPLOMATIC_BREAK = re.compile(r'(<br class="tei-lb"(?: id="[^"]*")?) data-views="diplomatic facsimile">')


def without_indentation(page: str) -> str:
    """The sources' indentation reaches the page with their text. A page that shows code keeps it."""
    if "tei-eg" in page or "white-space" in page or _KEEPS_WHITE_SPACE.search(page):
        return page
    return _INDENTATION.sub("\n", page)


def with_short_breaks(page: str) -> str:
    """A line break of the source is the commonest element. line-breaks.css shows it in the other views."""
    return _DIPLOMATIC_BREAK.sub(lambda found: f"{found[1]} hidden>", page)
