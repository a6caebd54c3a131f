"""Finds the characters that the fonts lack, so that none is printed as a box without a warning."""

from collections.abc import Iterable, Iterator, Sequence

import regex
from msgspec.structs import replace

from bifolium.books.pdf.engine.workspace import Workspace
from bifolium.books.pdf.flow.model import Item, Paragraph, Text
from bifolium.books.pdf.flow.styles import Face

# No font has it, so its outline is that of the box.
_UNASSIGNED = "\U000efffd"
_NEEDS_NO_GLYPH = regex.compile(r"[ -~\p{Z}\p{Cc}\p{Default_Ignorable_Code_Point}]")
_RTL_LETTER = regex.compile(r"(?=\p{L})[\p{Bidi_Class=R}\p{Bidi_Class=AL}]")
_LETTERS = regex.compile(r"\X")


def settle_faces(paragraphs: Sequence[Paragraph], others: str, workspace: Workspace) -> str:
    """Set upright each letter that no italic or bold font can show. Returns those that no font has."""
    used: dict[Face, set[str]] = {Face(): set(others)}
    for text in (item for paragraph in paragraphs for item in paragraph.items if isinstance(item, Text)):
        used.setdefault(_font_of(text.face), set()).update(text.text)
    used[Face()] = set().union(*used.values())
    lacking = _lacking(used, workspace)
    only_upright = {face: own - lacking[Face()] for face, own in lacking.items() if own - lacking[Face()]}
    for paragraph in paragraphs if only_upright else ():
        paragraph.items = list(_with_upright_letters(paragraph.items, only_upright))
    return "".join(sorted(lacking[Face()]))


def lacking_rtl_letters(characters: str, workspace: Workspace) -> dict[str, str]:
    """By font. Typst drops such a letter if the first font that it tries has only the accent."""
    letters = sorted(set(_RTL_LETTER.findall(characters)))
    outlines = (
        workspace.ask("fonts", [_UNASSIGNED, *letters], dict[str, list[list[float]]]) if letters else {}
    )
    return {
        font: "".join(letter for letter, outline in zip(letters, own, strict=True) if outline == box)
        for font, (box, *own) in outlines.items()
    }


def _font_of(face: Face) -> Face:
    return Face(italic=face.italic, bold=face.bold)


def _lacking(used: dict[Face, set[str]], workspace: Workspace) -> dict[Face, set[str]]:
    asked = [
        (character, face)
        for face, characters in used.items()
        for character in (_UNASSIGNED, *sorted(characters))
        if character == _UNASSIGNED or not _NEEDS_NO_GLYPH.match(character)
    ]
    question = [(character, workspace.number_of(face)) for character, face in asked]
    outlines = dict(zip(asked, workspace.ask("outlines", question, list[list[float]]), strict=True))
    return {
        face: {one for one in characters if outlines.get((one, face)) == outlines[_UNASSIGNED, face]}
        for face, characters in used.items()
    }


def _with_upright_letters(items: Iterable[Item], lacking: dict[Face, set[str]]) -> Iterator[Item]:
    for item in items:
        if not isinstance(item, Text) or lacking.get(_font_of(item.face), set()).isdisjoint(item.text):
            yield item
            continue
        upright = replace(item.face, italic=False, bold=False)
        for letter in _LETTERS.findall(item.text):
            is_shown = lacking[_font_of(item.face)].isdisjoint(letter)
            yield Text(letter, item.face if is_shown else upright, item.link)
