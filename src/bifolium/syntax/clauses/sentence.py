"""A sentence under analysis."""

from collections.abc import Sequence
from typing import Final

from bifolium.syntax.clauses.language import Language
from bifolium.syntax.clauses.words import Role, WordForm

_END: Final = WordForm("", "stop")


class TaggedSentence:
    """The words of a sentence, and their roles, which each step of the analysis refines.

    Both lists are padded with two stops. So every token has two neighbours on each side (negative
    indexes reach the padding), and every scan ends at a stop.
    """

    def __init__(self, tokens: Sequence[str], language: Language) -> None:
        self.language = language
        self.grammar = language.grammar
        self.length = len(tokens)
        self.words = [*map(language.word, tokens), _END, _END]
        self.roles: list[Role] = [word.role for word in self.words]

    def is_initial(self, index: int) -> bool:
        """Whether a token starts the sentence or a quotation, so that its capital means nothing."""
        before = self.roles[index - 1]
        return before == "stop" or (before in {"quote", "comma"} and self.roles[index - 2] == "stop")
