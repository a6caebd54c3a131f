"""Bifolium 0.1 counted a span's `string-range` in the reading text, and not in the text as written."""

import re
from itertools import islice

from bifolium.tei.load.pointers.syntax import Pointer, parse_schemes
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, locate
from bifolium.tei.prepare.renumbering import UNCHECKED
from bifolium.tei.text.tokens import Tokens

_ID = re.compile(r"""[^,]*@xml:id\s*=\s*['"]([^'"]+)['"]\]|#?([^\s,]+)""")
_CHARACTER = re.compile(r"\s+|\S")


def warn_if_counted_otherwise(
    source: Source, tokens: Tokens, holder: Element, pointer: Pointer, found: range
) -> bool:
    """Whether the former count gives whole words too, and others than those `found` now."""
    former = _formerly(source, tokens, pointer)
    if not former or former == found:
        return False
    now, then = (" ".join(tokens.forms[one.start : one.stop][:8]) for one in (found, former))
    message = (
        f"#{pointer.fragment} is “{now}” as TEI counts, but was “{then}” in Bifolium 0.1, which counted only "
        "the reading text; check this file's string-range pointers, then set word_ids_checked = true"
    )
    source.diagnostics.warn(locate(holder), UNCHECKED, message)
    return True


def _formerly(source: Source, tokens: Tokens, pointer: Pointer) -> range | None:
    schemes = parse_schemes(pointer.fragment)
    if [scheme.name for scheme in schemes] != ["string-range"]:
        return None
    node, *numbers = schemes[0].arguments
    named = _ID.fullmatch(node)
    element = source.ids.get(named[1] or named[2]) if named else None
    if element not in tokens.reading.spans or len(numbers) != 2 or not all(map(str.isdecimal, numbers)):
        return None
    first, last = tokens.reading.spans[element]
    start, end = int(numbers[0]), int(numbers[0]) + int(numbers[1])
    if not start < end <= last - first:
        return None
    if found := _whole_words(tokens, first + start, first + end):
        return found
    # A run of white space then counted as one character.
    counted = list(islice(_CHARACTER.finditer(tokens.reading.text, first, last), end))
    return _whole_words(tokens, counted[start].start(), counted[-1].end()) if len(counted) == end else None


def _whole_words(tokens: Tokens, start: int, end: int) -> range | None:
    found = tokens.within(start, end)
    return found if found and (tokens.starts[found[0]], tokens.ends[found[-1]]) == (start, end) else None
