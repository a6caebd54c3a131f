"""The brackets around restored, erased and other such text. Neighbours of one kind share a pair."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from bifolium.tei.elements import BREAKS, READINGS
from bifolium.tei.marks import CLOSES, ENDS_LINE, OPENS, STAND_OFF, VIEWS, is_aside, is_block
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.pages.signs import BRACKETED, Brackets, brackets_of

_VISIBLE_WHEN_EMPTY = BREAKS | tags("gap g space milestone handShift graphic")


@dataclass
class _Piece:
    """A bracket, or what stands between brackets."""

    role: Literal["open", "close", "content", "blank"]
    holder: Element
    """The element that shows it."""
    brackets: Brackets | None = None
    is_dropped: bool = False


def mark_brackets(root: Element) -> None:
    blocks = dict.fromkeys(_block_of(element) for element in root.iter(*BRACKETED) if brackets_of(element))
    for block in blocks:
        pieces = list(_pieces(block, ()))
        _drop_empty_pairs(pieces)
        _merge_neighbours(pieces)
        _write(pieces)


def _block_of(element: Element) -> Element:
    lineage = [element, *element.iterancestors()]
    return next((node for node in lineage if is_block(node) or is_aside(node)), lineage[-1])


def _pieces(element: Element, around: tuple[Brackets, ...]) -> Iterator[_Piece]:
    """The pieces of an element that stands inside the brackets `around`."""
    own = brackets_of(element) if element.tag in BRACKETED else None
    is_nested = own is not None and own.merges and around[-1:] == (own,)
    # A pair must be whole in each view, in each reading, and in a lemma that the apparatus repeats.
    is_inline_entry = element.tag == tei("app") and element.get(STAND_OFF) is None
    is_apart = element.get(VIEWS) is not None or element.tag in READINGS or is_inline_entry
    if is_apart:
        yield _Piece("content", element)
    if element.get(ENDS_LINE):
        yield from (_Piece("close", element, pair) for pair in reversed(around))
        yield _Piece("content", element)
        yield from (_Piece("open", element, pair) for pair in around)
    if own:
        yield _Piece("open", element, own, is_dropped=is_nested)
    if element.tag in _VISIBLE_WHEN_EMPTY and not element.get(ENDS_LINE):
        yield _Piece("content", element)
    yield from _text(element.text, element)
    for child in element:
        if is_block(child) and not is_aside(child):
            yield _Piece("content", child)
        elif not is_aside(child):
            yield from _pieces(child, (*around, own) if own and own.opening and not is_nested else around)
        yield from _text(child.tail, element)
    if own:
        yield _Piece("close", element, own, is_dropped=is_nested)
    if is_apart:
        yield _Piece("content", element)


def _text(text: str | None, parent: Element) -> Iterator[_Piece]:
    if text:
        yield _Piece("content" if text.strip() else "blank", parent)


def _drop_empty_pairs(pieces: list[_Piece]) -> None:
    """Brackets are closed at the end of a line and opened again, but not around nothing."""
    opened: list[_Piece] = []
    for piece in pieces:
        if piece.is_dropped:
            continue
        if piece.role == "open":
            opened.append(piece)
        elif piece.role == "close" and opened and opened[-1].holder is not piece.holder:
            opened.pop().is_dropped = piece.is_dropped = True
        elif piece.role != "blank":
            opened.clear()


def _merge_neighbours(pieces: list[_Piece]) -> None:
    closed: list[_Piece] = []
    for piece in pieces:
        if piece.is_dropped or piece.role == "blank":
            continue
        merges = piece.brackets is not None and piece.brackets.merges
        if piece.role == "close":
            closed.append(piece)
        elif merges and closed and closed[-1].brackets == piece.brackets:
            closed.pop().is_dropped = piece.is_dropped = True
        else:
            closed.clear()


def _write(pieces: list[_Piece]) -> None:
    for piece in pieces:
        if piece.brackets:
            name, sign = (
                (OPENS, piece.brackets.opening) if piece.role == "open" else (CLOSES, piece.brackets.closing)
            )
            piece.holder.set(name, piece.holder.get(name, "") + ("" if piece.is_dropped else sign))
    # Without a bracket between them, a gap's dashes would run into the letters beside them.
    for before, after in pairwise(piece for piece in pieces if not piece.is_dropped):
        if before.role == after.role == "content" and before.holder is not after.holder:
            if after.holder.tag == tei("gap") and not after.holder.get(OPENS):
                after.holder.set(OPENS, " ")
            elif before.holder.tag == tei("gap") and not before.holder.get(CLOSES):
                before.holder.set(CLOSES, " ")
