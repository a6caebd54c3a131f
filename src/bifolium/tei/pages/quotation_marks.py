"""Which quotations get quotation marks, and which pieces of a quotation share one pair."""

from collections.abc import Iterator

import regex

from bifolium.tei.census import Census
from bifolium.tei.editing import text_before
from bifolium.tei.load.source import Source
from bifolium.tei.marks import (
    CLASS,
    DATA_AFTER,
    DATA_BEFORE,
    DATA_CLOSES_QUOTATION,
    DATA_OPENS_QUOTATION,
    HOLDS_BLOCKS,
    QUOTATION_MARKS,
    is_aside,
    is_block,
)
from bifolium.tei.names import Element, tags, tei

_QUOTATIONS = tags("q said soCalled quote")
_TAKE_A_MARK = _QUOTATIONS | tags("p ab l")
_NAMED_MARKS = {"rend-single", "rend-double"}
_MERGE = "rend-merge"
_ALLOWS_MARKS = _NAMED_MARKS | {_MERGE, "rend-inline"}
_BEGINS_WITH_MARK = regex.compile(r"""\s*[\p{Pi}\p{Pf}\p{Ps}\p{Pd}"']""")
_ENDS_WITH_OPENING_MARK = regex.compile(r"""[\p{Pi}\p{Ps}»"']\s?$""")


def mark_quotations(source: Source, census: Census) -> None:
    """Renditions must have been marked."""
    continued: set[Element] = set()
    for first in census.named(*_QUOTATIONS):
        if first in continued:
            continue
        pieces = [first]
        while (following := _continuation(source, pieces[-1])) is not None:
            pieces.append(following)
        continued.update(pieces[1:])
        if not _needs_marks(pieces):
            continue
        if any(is_block(piece) or piece.get(HOLDS_BLOCKS) for piece in pieces):
            _mark_blocks(first, pieces[-1])
            continue
        for piece in pieces:
            ends = ["open"] * (piece is first) + ["close"] * (piece is pieces[-1])
            piece.set(QUOTATION_MARKS, " ".join(ends))


def _mark_blocks(first: Element, last: Element) -> None:
    """HTML's `q` holds no blocks, so the marks go on the first and the last block of text."""
    opening, closing = _block_at_edge(first, is_end=False), _block_at_edge(last, is_end=True)
    if first.tag == tei("quote") or not {opening.tag, closing.tag} <= _TAKE_A_MARK:
        return
    if opening.get(DATA_OPENS_QUOTATION) is None and closing.get(DATA_CLOSES_QUOTATION) is None:
        opening.set(DATA_OPENS_QUOTATION, "")
        closing.set(DATA_CLOSES_QUOTATION, "")


def _block_at_edge(element: Element, is_end: bool) -> Element:
    if not is_end and (element.text or "").strip():
        return element
    for child in element.iterchildren(reversed=is_end):
        has_tail = bool((child.tail or "").strip())
        if is_end and has_tail:
            break
        if not is_aside(child) and _text(child).strip():
            return _block_at_edge(child, is_end) if is_block(child) or child.get(HOLDS_BLOCKS) else element
        if has_tail:
            break
    return element


def _classes(element: Element) -> set[str]:
    return set(element.get(CLASS, "").split())


def _text(element: Element) -> str:
    return "".join(element.itertext())


def _needs_marks(pieces: list[Element]) -> bool:
    """Marks are added only where the text has none of its own, and no other way to show the quotation."""
    first = pieces[0]
    if first.tag == tei("quote") and not _classes(first) & _NAMED_MARKS:
        return False
    for piece in pieces:
        if not _classes(piece) <= _ALLOWS_MARKS:
            return False
        if piece.get(DATA_BEFORE) is not None or piece.get(DATA_AFTER) is not None:
            return False
    return not (_BEGINS_WITH_MARK.match(_text(first)) or _ENDS_WITH_OPENING_MARK.search(text_before(first)))


def _continuation(source: Source, piece: Element) -> Element | None:
    """The piece that goes on from this one. Where the narrator interrupts, each piece has its own marks."""
    for following in _before_next_text(piece):
        if following.tag in _QUOTATIONS and _depth(following) == _depth(piece):
            is_joined = _is_linked(source, piece, following) or _runs_on_in_verse(piece, following)
            return following if is_joined else None
    return None


def _depth(quotation: Element) -> int:
    return len(list(quotation.iterancestors(*_QUOTATIONS)))


def _before_next_text(element: Element) -> Iterator[Element]:
    """The elements that begin between the end of this one and the next reading text."""
    node: Element | None = element
    while node is not None and not (node.tail or "").strip():
        following = node.getnext()
        if following is None:
            node = node.getparent()
            if node is not None and is_aside(node):
                return
            continue
        node = following
        while not is_aside(node):
            yield node
            if (node.text or "").strip():
                return
            if not len(node):
                break
            node = node[0]


def _is_linked(source: Source, first: Element, second: Element) -> bool:
    return (
        _MERGE in _classes(second)
        or (first.get("part") in ("I", "M") and second.get("part") in ("M", "F"))
        or second in map(source.element_at, source.pointers(first, "next"))
        or first in map(source.element_at, source.pointers(second, "prev"))
    )


def _runs_on_in_verse(first: Element, second: Element) -> bool:
    """A speech is often encoded verse by verse, with nothing to link its pieces."""
    verse = first.getparent()
    if verse is None or verse.tag != tei("l") or first.get("part") == "F" or second.get("part") == "I":
        return False
    if next(verse.itersiblings(tei("l")), None) is not second.getparent():
        return False
    if first.tag != second.tag or first.get("who") != second.get("who"):
        return False
    return bool(first.get("who")) or not _text(first).rstrip().endswith((".", "!", "?"))
