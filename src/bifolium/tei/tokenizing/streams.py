"""The readings of a file that are tokenised: its text, then its notes and variants."""

from collections.abc import Iterator

from bifolium.tei.elements import READINGS
from bifolium.tei.marks import VIEWS, is_aside
from bifolium.tei.names import Element, tags
from bifolium.tei.text.reading import Reading, read

_TOKENISED_ASIDES = READINGS | tags("note label fw rt")
_GROUPS = tags("app rdgGrp noteGrp listApp standOff")


def secondary_readings(reading: Reading) -> Iterator[Reading]:
    """Notes, variant readings, deletions and the unread sides of choices, and those nested in them."""
    left_out = (
        element
        for element, (start, end) in reading.spans.items()
        if start == end and element is not reading.root and _is_left_out(element)
    )
    for element in left_out:
        for secondary in map(read, _tokenised_in(element)):
            yield secondary
            yield from secondary_readings(secondary)


def _is_left_out(element: Element) -> bool:
    return is_aside(element) or "normalised" not in element.get(VIEWS, "normalised")


def _tokenised_in(element: Element) -> Iterator[Element]:
    if element.tag in _GROUPS:
        for child in element:
            if child.tag in _TOKENISED_ASIDES | _GROUPS:
                yield from _tokenised_in(child)
    elif element.tag in _TOKENISED_ASIDES or (
        not is_aside(element) and any(map(str.isalnum, "".join(element.itertext())))
    ):
        yield element
