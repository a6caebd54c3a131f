"""Where a long document is cut into pages: by division, else by page break, else by size."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from lxml import etree

from bifolium.tei.editing import Slot
from bifolium.tei.elements import DIVISIONS, SECTIONS
from bifolium.tei.marks import ASIDE, CALL, DATA_IN_TEXT, MARKER, is_block
from bifolium.tei.names import Element, tags, tei

MAX_WEIGHT = 45_000
"""Characters of text, with markup counted at a third: some 7,000 words and well under 300 kB."""
MIN_WEIGHT = 4_000
_MARKUP_WEIGHT, _SILENT_WEIGHT = 25, 15

# Lower ranks are better places to cut; divisions take the ranks below these, by depth.
_PAGE_BREAK, _BLOCK, _PHRASE, _NEVER = 100, 101, 200, 300
_MARKUP = etree.XPath("count(descendant-or-self::*) + count(descendant::*/@xml:id)")
_ELEMENTS = etree.XPath("count(descendant-or-self::*)")
_PAGES = tags("pb surface")
_OPENERS = tags("head speaker label lb pb cb milestone fw argument epigraph opener anchor")
_INDIVISIBLE = tags("app choice w ruby row figure note binaryObject formula respStmt graph tree eTree") | {
    "{http://www.w3.org/1998/Math/MathML}math",
    "{http://www.w3.org/2000/svg}svg",
    "{http://www.tei-c.org/ns/Examples}egXML",
}


class _Piece(NamedTuple):
    start: Element
    rank: int
    weight: int


def page_starts(elements: Sequence[Element], limit: int = MAX_WEIGHT) -> list[Element]:
    """The element with which each page of the given siblings begins."""
    if _fit(elements, limit):
        return list(elements[:1])
    pieces = list(_pieces(elements, 0, limit))
    return [page[0].start for page in _divide(pieces, limit)]


def _fit(elements: Sequence[Element], limit: int) -> bool:
    if any(_has_more_elements(element, limit // _SILENT_WEIGHT) for element in elements):
        return False
    # An upper bound of the weight, which is much quicker to compute.
    text = sum(len(etree.tostring(element, method="text", encoding="unicode")) for element in elements)
    count = sum(int(_ELEMENTS(element)) for element in elements)
    return text + 2 * _MARKUP_WEIGHT * count <= limit or sum(map(_weight, elements)) <= limit


def _has_more_elements(element: Element, count: int) -> bool:
    """It stops there, so that a long text is not walked again at each level of its divisions."""
    return len(element) > 0 and next(islice(element.iter(), count, None), None) is not None


def _weight(element: Element) -> int:
    if element.get(ASIDE) == "silent":
        return _SILENT_WEIGHT * sum(1 for _ in element.iter())
    tail = len(element.tail or "")
    if not len(element):
        return len(element.text or "") + tail + _MARKUP_WEIGHT
    text = len(" ".join(etree.tostring(element, method="text", encoding="unicode").split()))
    return text + _MARKUP_WEIGHT * int(_MARKUP(element))


def _pieces(siblings: Sequence[Element], depth: int, limit: int) -> Iterator[_Piece]:
    """The pieces that stay whole, each with the rank of the cut before it."""
    opening: list[_Piece] = []
    for element in siblings:
        rank = _rank(element, depth)
        is_divisible = (
            (element.tag not in _INDIVISIBLE or element.get(DATA_IN_TEXT) is not None)
            and not element.get(CALL)
            and element.get(ASIDE) != "silent"
        )
        is_long = is_divisible and _has_more_elements(element, limit // 2 // _MARKUP_WEIGHT)
        weight = limit if is_long else _weight(element)
        if is_divisible and (weight > limit // 2 or (element.tag in SECTIONS and weight > MIN_WEIGHT)):
            _add_cut_markers(element, limit)
            inner = list(_pieces(list(element), depth + 1, limit)) or [_Piece(element, rank, weight)]
            own = [_Piece(element, rank, inner[0].weight + len(element.text or "")), *inner[1:]]
        else:
            own = [_Piece(element, rank, weight)]
        if opening:
            # A heading or a page break goes on the same page as what follows it.
            best = min(own[0].rank, *(piece.rank for piece in opening))
            own[0] = _Piece(opening[0].start, best, own[0].weight + sum(piece.weight for piece in opening))
        is_opener = element.tag in _OPENERS and len(opening) < 2 and own[0].weight < 500 and len(own) == 1
        opening = own if is_opener and not (element.tail or "").strip() else []
        if not opening:
            yield from own
    yield from opening


def _rank(element: Element, depth: int) -> int:
    if element.tag in SECTIONS and (element.tag in DIVISIONS or len(element)):
        return depth
    if element.get("break") == "no":
        return _NEVER
    previous = element.getprevious()
    stands_alone = is_block(element) or (previous is not None and is_block(previous))
    if element.tag in _PAGES and stands_alone:
        return _PAGE_BREAK
    if stands_alone:
        return _BLOCK + depth
    before = "" if previous is None else previous.tail or ""
    return _PHRASE if before[-1:].isspace() or element.tag in (MARKER, tei("lb")) else _NEVER


def _add_cut_markers(element: Element, limit: int) -> None:
    """Insert markers into a text node that is longer than a page, so that it can be cut."""
    step = limit // 2
    for slot in [Slot(element, False), *(Slot(child, True) for child in element)]:
        text = slot.get()
        if len(text) > 2 * limit:
            cuts = [text.rfind(" ", cut - 500, cut) + 1 or cut for cut in range(step, len(text), step)]
            slot.set(text[: cuts[0]])
            for start, end in reversed(list(zip(cuts, [*cuts[1:], len(text)], strict=True))):
                slot.insert(cuts[0], marker := etree.Element(MARKER))
                marker.tail = text[start:end]
    if len(element) and len(element.text or "") > limit // 4:
        Slot(element, False).insert(0, etree.Element(MARKER))


def _divide(pieces: list[_Piece], limit: int) -> list[list[_Piece]]:
    total = _total(pieces)
    if total <= limit or len(pieces) == 1:
        return [pieces]
    best = min(piece.rank for piece in pieces[1:])
    groups: list[list[_Piece]] = []
    for piece in pieces:
        if piece.rank == best or not groups:
            groups.append([])
        groups[-1].append(piece)
    # Each division has its own page unless it is tiny; other cuts only make pages of even size.
    wanted = MIN_WEIGHT if best < _PAGE_BREAK else total // -(-total * 4 // (limit * 3))
    pages: list[list[_Piece]] = []
    weight = wanted
    for group in groups:
        for position, part in enumerate(_divide(group, limit)):
            added = _total(part)
            if position or weight >= wanted or (weight + added > limit and weight > MIN_WEIGHT // 4):
                pages.append([])
                weight = 0
            pages[-1] += part
            weight += added
    if len(pages) > 1 and weight < MIN_WEIGHT // 4:
        pages[-2:] = [pages[-2] + pages[-1]]
    return pages


def _total(pieces: list[_Piece]) -> int:
    return sum(piece.weight for piece in pieces)
