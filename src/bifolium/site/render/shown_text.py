"""Compares the text nodes of a prepared tree with the text that a reader can reach in its HTML."""

import html
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import pairwise

from lxml import etree

from bifolium.site.render.transform import Rendered
from bifolium.site.render.view_switch import parse_part
from bifolium.tei.editing import Slot
from bifolium.tei.names import Element
from bifolium.tei.views import ALL_VIEWS

_MAY_BE_UNREACHABLE = etree.XPath(
    "descendant::*/@data-views[. = 'none' or . = 'facsimile']/.."
    " | descendant::*/@data-views/parent::*/descendant::*/@data-views/.. | descendant::*/@hidden/.."
)
_TEXT_NODES = etree.XPath("descendant::text()", smart_strings=False)
_DESCRIPTIONS = etree.XPath("descendant::*/@alt | descendant::*/@title", smart_strings=False)
_TAGS = re.compile(r"<[^>]*+>\s*+(?:<[^>]*+>\s*+)*+")
_NEVER_SHOWN = re.compile('data-views="(?:none|facsimile)"')
# Each search that fails reads the whole text, and a few lost pieces are enough for a warning.
MOST_LOST = 300


def pieces_of(element: Element) -> list[str]:
    """Its text nodes, trimmed, without the blank ones."""
    return list(filter(None, map(str.strip, _TEXT_NODES(element))))


def is_plainly_shown(expected: list[str], parts: Sequence[Rendered]) -> bool:
    """A quick test without parsing, for built-in rules and views that do not nest. False means unsure."""
    shown: Counter[str] = Counter()
    for part in parts:
        markup = "".join((part.text, part.notes, part.apparatus))
        if _NEVER_SHOWN.search(markup):
            return False
        shown.update(map(str.strip, html.unescape(_TAGS.sub("\0", markup)).split("\0")))
    return all(shown[piece] > count for piece, count in Counter(expected).items() - shown.items())


class ShownText:
    """The text nodes that some view shows. Nearly all are equal to one text node of the source."""

    def __init__(self, parts: Sequence[Rendered], views: Sequence[str]) -> None:
        self._parts, self._views = parts, set(views or ALL_VIEWS[:1])
        self.pieces = [piece for page in self._pages() for piece in pieces_of(page)]

    def missing(self, expected: Iterable[str]) -> Counter[str]:
        """The pieces that have no equal. They may still be shown as part of another."""
        return Counter(expected) - Counter(self.pieces)

    def lost(self, slots: Sequence[Slot]) -> list[Slot]:
        """Those of these text nodes that are shown nowhere. Each shown character stands for only one."""
        expected = [slot.get().strip() for slot in slots]
        unmatched = self._unmatched(expected)
        if not unmatched:
            return []
        spare = _SpareText([*self._spare(expected), *self._descriptions()])
        source, page = _key("".join(expected)), _key("".join(self.pieces))

        @cache
        def is_as_frequent(piece: str) -> bool:
            """For a piece that a rule has cut up or merged, whose parts other pieces may have taken."""
            return page.count(_key(piece)) >= source.count(_key(piece))

        lost: list[Slot] = []
        for index in unmatched:
            piece = expected[index]
            # The last test allows for a sign between its words.
            if not (spare.take(piece) or is_as_frequent(piece) or all(map(spare.take, piece.split()))):
                lost.append(slots[index])
                if len(lost) == MOST_LOST:
                    break
        return lost

    def _pages(self) -> Iterator[Element]:
        for part in self._parts:
            page = parse_part(part)
            for element in [one for one in _MAY_BE_UNREACHABLE(page) if not self._is_reachable(one)]:
                element.clear(keep_tail=True)
            yield page

    def _is_reachable(self, element: Element) -> bool:
        views = self._views
        for node in (element, *element.iterancestors()):
            if node.get("hidden") is not None:
                return False
            # The hidden alternatives of a choice are its tooltip.
            if "tei-choice" in node.get("class", "").split() and node is not element:
                return True
            if (own := node.get("data-views")) is not None:
                views = views.intersection(own.split())
        return bool(views)

    def _descriptions(self) -> list[str]:
        return [text for page in self._pages() for text in _DESCRIPTIONS(page)]

    def _unmatched(self, expected: list[str]) -> list[int]:
        """Of equal pieces, the missing ones are taken to be those whose neighbours have changed."""
        missing, neighbours = self.missing(expected), set(pairwise(["", *self.pieces, ""]))
        padded = ["", *expected, ""]

        def kept_neighbours(index: int) -> int:
            return sum(pair in neighbours for pair in pairwise(padded[index : index + 3]))

        found = []
        for index in sorted((i for i, piece in enumerate(expected) if piece in missing), key=kept_neighbours):
            if missing[expected[index]]:
                missing[expected[index]] -= 1
                found.append(index)
        return sorted(found)

    def _spare(self, expected: list[str]) -> Iterator[str]:
        wanted = Counter(expected)
        for piece in self.pieces:
            wanted[piece] -= 1
            if wanted[piece] < 0:
                yield piece


class _SpareText:
    """Shown text that no piece has claimed."""

    def __init__(self, pieces: list[str]) -> None:
        self._text, self._position = bytearray(_key("".join(pieces))), 0

    def take(self, piece: str) -> bool:
        key = _key(piece)
        start = self._text.find(key, self._position)
        if start < 0 and (start := self._text.find(key)) < 0:
            return False
        self._position = start + len(key)
        self._text[start : self._position] = bytes(len(key))
        return True


def _key(text: str) -> bytes:
    """White space and case do not count."""
    return "".join(text.split()).casefold().encode()
