"""The words around a mention, and its place in the text."""

import re

from msgspec import Struct

from bifolium.corpus.references import Reference
from bifolium.site.read.file_context import FileContext
from bifolium.tei.marks import ASIDE, LANG, VIEWS
from bifolium.tei.metadata.wording import label_text
from bifolium.tei.names import Element, inherited, tag_of, tei
from bifolium.tei.text.reading import BOUNDARY, Reading, read

_CONTEXT = 60
"""The most characters on either side."""
_LONGEST_NAME = 120
_SPACES = re.compile(rf"[\t\n{BOUNDARY}][ \t\n{BOUNDARY}]*| [ \t\n{BOUNDARY}]+")
_SETTINGS = {tei("teiHeader"): "header", tei("note"): "note", tei("rdg"): "variant"}


class Passage(Struct, array_like=True, gc=False):
    position: int
    """Orders the passages of one file."""
    page: str
    href: str
    reference: Reference
    setting: str
    """Empty in the text, else "header", "note" or "variant"."""
    before: str
    name: str
    after: str
    language: str


class PassageReader:
    def __init__(self, file: FileContext) -> None:
        self._file = file
        self._asides: dict[Element, Reading] = {}
        self._count = 0

    def around(self, element: Element, page: str, href: str) -> Passage:
        reading = self._reading_with(element)
        text, (start, end) = reading.text, reading.span(element)
        setting = "" if reading is self._file.tokens.reading else _setting_of(element)
        name = _SPACES.sub(" ", text[start:end])
        if len(element) and next(element.iterdescendants(tei("geo")), None) is not None:
            name = label_text(element)
        self._count += 1
        return Passage(
            self._count,
            page,
            href,
            Reference() if setting == "header" else self._reference(element),
            setting,
            _words_before(text, start),
            name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…",
            _words_after(text, end),
            inherited(element, LANG),
        )

    def _reading_with(self, element: Element) -> Reading:
        """That of the text, or of the note, header or other reading in which the element stands."""
        if element in self._file.tokens.reading.spans:
            return self._file.tokens.reading
        for holder in element.iterancestors():
            if holder.get(ASIDE) or "normalised" not in holder.get(VIEWS, "normalised"):
                if holder not in self._asides:
                    self._asides[holder] = read(holder)
                return self._asides[holder]
        return self._file.tokens.reading

    def _reference(self, element: Element) -> Reference:
        tokens = self._file.tokens
        own = tokens.of(element)
        offset = tokens.reading.span(element)[0]
        # A note or an index mark belongs to the word before it, unless it opens its block.
        follows_word = not own and offset > 0 and tokens.reading.text[offset - 1] != BOUNDARY
        reference = self._file.references.at(max(own.start - follows_word, 0))
        if piece := self._file.piece_label(element):
            is_repeated = piece.startswith((f"{reference.division}. ", f"{reference.division} ("))
            division = "" if is_repeated or piece == reference.division else reference.division
            return reference._replace(division=", ".join(filter(None, (piece, division))))
        return reference


def _setting_of(element: Element) -> str:
    outermost = [*element.iterancestors(*_SETTINGS)][-1:]
    return _SETTINGS[tag_of(outermost[0])] if outermost else ""


def _words_before(text: str, offset: int) -> str:
    words = text[max(offset - _CONTEXT - 1, 0) : offset].rpartition(BOUNDARY)[2]
    if len(words) > _CONTEXT:
        words = "… " + (words.partition(" ")[2] or words[_CONTEXT // 2 :])
    return _SPACES.sub(" ", words).lstrip()


def _words_after(text: str, offset: int) -> str:
    words = text[offset : offset + _CONTEXT + 1].partition(BOUNDARY)[0]
    if len(words) > _CONTEXT:
        words = (words.rpartition(" ")[0] or words[: _CONTEXT // 2]) + " …"
    return _SPACES.sub(" ", words).rstrip()
