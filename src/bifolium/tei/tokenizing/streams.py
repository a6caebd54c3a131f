"""The readings of a file that are tokenised: its text, then its notes and variants."""

from collections.abc import Iterator

from bifolium.tei.elements import READINGS
from bifolium.tei.marks import VIEWS, is_aside
from bifolium.tei.names import Element, tags
from bifolium.tei.text.reading import Reading, read

_WORDED = READINGS | tags("note label fw rt")
_GROUPS = tags("app rdgGrp noteGrp listApp standOff")


def side_readings(reading: Reading) -> Iterator[Reading]:
    """Notes, variant readings, deletions and the unread sides of choices, each followed by its own."""
    left_out = (
        element
        for element, (start, end) in reading.spans.items()
        if start == end and element is not reading.root and _is_left_out(element)
    )
    for element in left_out:
        for side in map(read, _worded_in(element)):
            yield side
            yield from side_readings(side)


def _is_left_out(element: Element) -> bool:
    return is_aside(element) or "normalised" not in element.get(VIEWS, "normalised")


def _worded_in(element: Element) -> Iterator[Element]:
    if element.tag in _GROUPS:
        for child in element:
            if child.tag in _WORDED | _GROUPS:
                yield from _worded_in(child)
    elif element.tag in _WORDED or (
        not is_aside(element) and any(map(str.isalnum, "".join(element.itertext())))
    ):
        yield element
