"""Verses and words whose pieces are chained by `@next` and `@prev` get the `@part` that says the same."""

from itertools import pairwise

from bifolium.tei.elements import enclosing
from bifolium.tei.load.source import Source
from bifolium.tei.names import NS, Element, tags, tei

_CHAINED = "(descendant::*/@next | descendant::*/@prev)/parent::*[self::t:l or self::t:w]"
_BESIDE_THE_TEXT = tags("note fw")


def mark_fragments(source: Source) -> dict[Element, Element]:
    """Returns, for each piece that continues another, the piece before it."""
    before: dict[Element, Element] = {}
    for piece in source.root.xpath(_CHAINED, namespaces=NS):
        for attribute in ("prev", "next"):
            for other in map(source.element_at, source.pointers(piece, attribute)[:1]):
                if other is not None and other.tag == piece.tag and other is not piece:
                    earlier, later = (other, piece) if attribute == "prev" else (piece, other)
                    before[later] = earlier
    if any(piece.tag == tei("w") for piece in before):
        # The pieces of a separable verb are chained too, but other words stand between them.
        words = (word for word in source.root.iter(tei("w")) if enclosing(word, _BESIDE_THE_TEXT) is None)
        neighbours = set(pairwise(words))
        before = {
            later: earlier
            for later, earlier in before.items()
            if later.tag != tei("w") or (earlier, later) in neighbours
        }
    continued = set(before.values())
    for piece in continued | before.keys():
        if piece.get("part", "N") in ("N", "Y"):
            piece.set("part", "I" if piece not in before else "M" if piece in continued else "F")
    return before
