"""Shortens a finished page without changing what a browser shows."""

import re

_INDENTATION = re.compile(r"\n[ \t\n]+")
_KEEPS_WHITE_SPACE = re.compile(r"<(?:pre|code|textarea)\b")


def without_indentation(page: str) -> str:
    """The sources' indentation reaches the page with their text. A page that shows code keeps it."""
    if "tei-eg" in page or "white-space" in page or _KEEPS_WHITE_SPACE.search(page):
        return page
    return _INDENTATION.sub("\n", page)
