"""The regular expressions of XPath, which `prefixDef` and `match()` use."""

import re
from functools import lru_cache

import regex

from bifolium.tei.load.pointers.syntax import PointerError

TIMEOUT = 1
"""Seconds for one match."""

_ONLY_IN_XPATH = re.compile(r"\\[iIcC]|\\[pP]\{Is|-\[")
_REPLACED = re.compile(r"\\([\\$])|\$(\d+)")


@lru_cache(maxsize=256)
def compile_pattern(pattern: str) -> regex.Pattern[str]:
    """A full stop matches any character, as in XPath's single-line mode."""
    unusable = PointerError("has a regular expression that cannot be used; correct it")
    if _ONLY_IN_XPATH.search(pattern):
        # Imported late: it is slow to load, and most patterns mean the same in Python.
        from elementpath.regex import RegexError, translate_pattern

        try:
            pattern = translate_pattern(pattern, flags=re.DOTALL)
        except RegexError:
            raise unusable from None
    # Counted repeats are unrolled when compiled, so nested ones could take all memory.
    repeats = 1
    for count in re.findall(r"(?<!\\[pPN])\{(\d{1,20})", pattern) if re.search(r"\)\{", pattern) else ():
        repeats *= max(int(count), 1)
    if repeats > 100_000 or re.search(r"\{\d{6}", pattern):
        raise unusable
    try:
        return regex.compile(pattern, regex.DOTALL)
    except (regex.error, RecursionError, OverflowError):
        raise unusable from None


def fill_in(replacement: str, match: regex.Match[str]) -> str:
    """As XPath's `replace`: `$10` is the tenth group if there is one, else the first and a zero."""
    groups = [match[0], *match.groups("")]

    def replaced(found: re.Match[str]) -> str:
        if found[1]:
            return found[1]
        digits = found[2]
        length = 2 if len(digits) > 1 and int(digits[:2]) < len(groups) else 1
        number = int(digits[:length])
        return (groups[number] if number < len(groups) else "") + digits[length:]

    return _REPLACED.sub(replaced, replacement)
