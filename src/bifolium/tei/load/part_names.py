"""Names for the parts of a file that have no `xml:id`: `translation`, `translation.2`, `div.3`."""

import re

from lxml import etree

from bifolium.tei.load.source import Source
from bifolium.tei.names import NS, XML_ID, Element, local_name

_WORD = r"[\w-]+"
_CALLED = etree.XPath(
    "//t:text/descendant-or-self::*[@type = $word or local-name() = $word][not(ancestor::t:note)]",
    namespaces=NS,
)


def find_part(source: Source, name: str) -> Element | None:
    """The element with that id; else the first, or the nth, with that `@type` or of that name."""
    if name in source.ids:
        return source.ids[name]
    if (found := re.fullmatch(rf"({_WORD})(?:\.([1-9]\d{{0,8}}))?", name)) is None:
        return None
    position = int(found[2] or 1)
    called: list[Element] = _CALLED(source.root, word=found[1])
    return called[position - 1] if position <= len(called) else None


def part_name(source: Source, element: Element) -> str:
    """Empty for an element that has no id and is outside the text."""
    if source.ids.get(own := element.get(XML_ID, "")) is element:
        return own
    word = kind if re.fullmatch(_WORD, kind := element.get("type", "")) else local_name(element)
    called = _CALLED(source.root, word=word)
    if element not in called:
        return ""
    position = called.index(element) + 1
    return word if position == 1 and word not in source.ids else f"{word}.{position}"
