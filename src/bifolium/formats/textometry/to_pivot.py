"""A corpus as TEI: paragraphs, with a milestone wherever a variable changes."""

import re
from collections.abc import Mapping
from pathlib import Path

from bifolium.formats.textometry.corpus import KEEP_CASE, Break, Corpus, TextPiece, changes
from bifolium.tei.editing import Slot
from bifolium.tei.names import Element, add, set_line
from bifolium.tei.skeleton import new_document

_PROTECTED = re.compile(f"{KEEP_CASE}(.)")
_CONVENTION = (
    "A milestone gives the variable named in its unit a value, which holds for the words that follow, "
    "up to the next milestone of that unit. One without a value ends the last."
)


def as_tei(corpus: Corpus, path: Path) -> Element:
    root, body = new_document(corpus.title or path.stem, str(path))
    add(add(add(root[0], "encodingDesc"), "refsDecl"), "p", _CONVENTION)
    division = paragraph = body
    has_divisions, texts = corpus.texts > 1, 0
    values: Mapping[str, str] = {}
    for piece in corpus.pieces:
        if piece.before is Break.TEXT and has_divisions:
            texts += 1
            division = _on_new_line(body, "div", piece, type="text", n=str(texts))
        if piece.before is Break.COLUMN:
            _on_new_line(division, "cb", piece)
        if piece.before >= Break.PARAGRAPH:
            paragraph = _on_new_line(division, "p", piece)
        elif piece.before is Break.SPACE:
            _append(paragraph, " ")
        elif piece.before is Break.LINE:
            _on_new_line(paragraph, "lb", piece)
        if piece.page:
            add(paragraph, "pb", n=piece.page)
        for name, value in changes(values, piece.variables).items():
            kind = "theme" if name in corpus.themes else ""
            set_line(add(paragraph, "milestone", unit=name, n=value, type=kind), piece.location.line)
        values = piece.variables
        _add_words(paragraph, piece.text)
    if not corpus.pieces:
        add(body, "p")
    return root


def _on_new_line(parent: Element, name: str, piece: TextPiece, **attributes: str) -> Element:
    _append(parent, "\n")
    element = add(parent, name, **attributes)
    set_line(element, piece.location.line)
    return element


def _add_words(paragraph: Element, text: str) -> None:
    for position, piece in enumerate(_PROTECTED.split(text)):
        if position % 2:
            add(paragraph, "c", piece)
        else:
            _append(paragraph, piece)


def _append(parent: Element, text: str) -> None:
    last = next(parent.iterchildren(reversed=True), None)
    slot = Slot(parent, False) if last is None else Slot(last, True)
    slot.set(slot.get() + text)
