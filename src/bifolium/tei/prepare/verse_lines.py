"""Recognises verse that is encoded as paragraphs with line breaks, as corpus tools write it."""

from bifolium.tei.names import Element, tags, tei
from bifolium.tei.prepare.neighbours import nearest_text

_PARAGRAPHS = tags("p ab")
_FEWEST_LINES = 6


def holds_verse_as_paragraphs(division: Element) -> bool:
    """Whether every line of its paragraphs begins with a capital, which in prose few do."""
    if any(node.get("type", "").lower() == "prose" for node in (division, *division.iterancestors())):
        return False
    lines = 0
    for paragraph in division.iterchildren(*_PARAGRAPHS):
        for line_break in paragraph.iterchildren(tei("lb")):
            letters = [one for one in nearest_text(line_break, forwards=True)[:40] if one.isalpha()]
            # The first line of a paragraph has a capital in prose too, and so has a text in capitals.
            if not letters or "".join(letters).isupper() or not nearest_text(line_break, forwards=False):
                continue
            if not letters[0].isupper():
                return False
            lines += 1
    return lines >= _FEWEST_LINES
