"""The text of a TMX segment, without the markup of the program that it came from."""

import re

from bifolium.tei.names import Element, local_name

_NATIVE_CODES = {"bpt", "ept", "it", "ph", "ut"}
# The values of `type` that TMX recommends for `ph`.
_BREAKS = {"lb", "pb", "cb"}
_WITHOUT_WIDTH = {"fnote", "enote", "index", "alt"}
_NATIVE_BREAK = re.compile(r"<(?:\w+:)?(?:br|tab|line-break)\b|\\(?:line|par|page|tab|n)\b", re.IGNORECASE)


def segment_text(element: Element) -> str:
    text = element.text or ""
    for child in element:
        tail = child.tail or ""
        if local_name(child) not in _NATIVE_CODES:
            text += segment_text(child)
        elif _parts_words(child, text[-1:], tail[:1]):
            text += " "
        text += tail
    return text


def _parts_words(code: Element, before: str, after: str) -> bool:
    kind = code.get("type", "").strip().lower().removeprefix("x-")
    if before.isspace() or after.isspace() or kind in _WITHOUT_WIDTH:
        return False
    if kind in _BREAKS or _NATIVE_BREAK.match((code.text or "").strip()):
        return True
    # Any other placeholder between two letters stands for something visible, such as an image.
    return local_name(code) == "ph" and before.isalnum() and after.isalnum()
