"""Tells a list of people, places or books from a text."""

from bifolium.tei.metadata.candidates import compiled
from bifolium.tei.names import Element, tags, tei

_LISTS = tags("listPerson listPlace listOrg listBibl listRelation")
_ENTRIES = "count(.//*[self::t:person or self::t:place or self::t:org or parent::t:listBibl][@xml:id])"
_DESCRIBES_A_SOURCE = "t:teiHeader//t:msDesc | t:teiHeader//t:correspDesc"
# A file with a few entries is more likely the record of one thing.
_FEWEST_ENTRIES = 20


def is_long_list(document: Element) -> bool:
    """Whether it has many entries, in its header or its body, and no text besides."""
    if not all(map(_only_lists, document.iterchildren(*tags("text sourceDoc")))):
        return False
    return not compiled(_DESCRIBES_A_SOURCE)(document) and compiled(_ENTRIES)(document) >= _FEWEST_ENTRIES


def _only_lists(element: Element) -> bool:
    if element.tag in _LISTS or element.tag == tei("head"):
        return True
    has_words = (element.text or "").strip() or any((child.tail or "").strip() for child in element)
    return not has_words and all(map(_only_lists, element))
