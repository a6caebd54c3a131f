"""The text of omitted elements is masked and not cut out, so that the reading's offsets still hold."""

from collections.abc import Set

from bifolium.tei.names import Element
from bifolium.tei.text.reading import Reading

MASK = "\0"
"""XML cannot contain it."""
NOTHING_OMITTED: Set[Element] = frozenset()


def masked_text(reading: Reading, omitted: Set[Element]) -> str:
    if not omitted:
        return reading.text
    pieces: list[str] = []
    position = 0
    for start, end in sorted(span for element, span in reading.spans.items() if element in omitted):
        if end > position:
            pieces += (reading.text[position:start], MASK * (end - max(start, position)))
            position = end
    return "".join(pieces) + reading.text[position:]


def unmasked(text: str) -> str:
    return text.replace(MASK, "")
