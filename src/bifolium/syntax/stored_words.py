"""Follows pointers such as `#w4` by their `forme`, since such ids shift when the tokens before them do."""

from collections.abc import Iterable

from bifolium._diagnostics import Location
from bifolium.syntax.drafts import WordPointer
from bifolium.syntax.markup import compared, text_of
from bifolium.syntax.model import SyntacticWord
from bifolium.syntax.text import AnalysedText
from bifolium.tei.prepare.renumbering import made_index, warn_if_renumbered
from bifolium.tei.text.relocating import Relocation


class StoredWords:
    """The pointers of one analysis into one text, which were all numbered at the same time."""

    def __init__(self, text: AnalysedText, targets: Iterable[WordPointer], file: str) -> None:
        self._text, self._file = text, file
        self._stored: dict[int, str] = {}
        for target in targets:
            if (position := self._position(target)) is not None and target.forme is not None:
                form = self._form(target.forme, position)
                if position not in self._stored or self._reads(position, form):
                    self._stored[position] = form
        self._relocation = text.relocator.relocate(self._stored) if self._stored else Relocation()
        self._known = sorted(self._relocation.tokens)
        self._taken = {index for tokens in self._relocation.tokens.values() for index in tokens}
        self.has_moved = any(tokens != range(at, at + 1) for at, tokens in self._relocation.tokens.items())

    def _position(self, target: WordPointer) -> int | None:
        return None if target.id in self._text.ids else made_index(self._text.source, target.id)

    def _reads(self, index: int, form: str) -> bool:
        return 0 <= index < len(self._text.tokens) and compared(self._text.tokens.forms[index]) == form

    def _form(self, forme: str, position: int) -> str:
        """A `forme` may also give all the text of the word's element."""
        element, form = self._text.tokens.elements.get(position), compared(forme)
        is_whole = element is not None and compared(text_of(element)) == form
        return compared(self._text.tokens.forms[position]) if is_whole else form

    def is_found(self, target: WordPointer) -> bool:
        """Whether its `forme` is in the text, at its own number or at another."""
        position = self._position(target)
        if position is None or target.forme is None or position not in self._relocation.tokens:
            return False
        return self._stored[position] == self._form(target.forme, position)

    def tokens_of(self, target: WordPointer) -> range | None:
        """None if the id is to be taken as it stands; no tokens if its word is gone."""
        position = self._position(target)
        if position is None:
            return None
        found = self._relocation.tokens.get(position)
        if found is not None and (target.forme is None or self.is_found(target)):
            if position in self._relocation.doubtful:
                self._warn_unchecked(target)
            return found
        between = self._relocation.between_neighbours(position, self._known) if self._known else position
        is_free = between is not None and between not in self._taken and between < len(self._text.tokens)
        if target.forme is None or (between == position and self._reads(position, compared(target.forme))):
            self._warn_unchecked(target)
        if between is not None and is_free:
            return range(between, between + 1) if between >= 0 else None
        return None if target.forme is None or position >= len(self._text.tokens) else range(0)

    def words_of(self, target: WordPointer) -> list[SyntacticWord]:
        tokens = self.tokens_of(target)
        if tokens is None:
            return [word] if (word := self._text.find(target.id)) else []
        return [self._text.word_at(index) for index in tokens]

    def _warn_unchecked(self, target: WordPointer) -> None:
        warn_if_renumbered(self._text.source, self._text.tokens, target.id, Location(self._file, target.line))
