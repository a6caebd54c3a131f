"""How the words beside each slot begin. That sorts hits roughly by context, without their text."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from bifolium.corpus.concordance.stream import BREAK, CONTEXT

# A number is sorted by its value, so it counts as one letter.
_BEGINNING = re.compile(r"(?:\d+|.[\u0300-\u036f]*){0,2}", re.DOTALL)
# A line's context may end within a longer run of empty slots, such as a deletion.
_MOST_BLANKS = 10


class Neighbours:
    """In the normalised view. `blanks` are the empty slots, and `edges` those at which a document begins."""

    def __init__(self, words: Sequence[str], blanks: Sequence[int], edges: Iterable[int]) -> None:
        frequencies = Counter(words)
        beginning_of = {word: _beginning(word) for word in frequencies}
        totals = Counter({BREAK: len(words)})
        for word, frequency in frequencies.items():
            totals[beginning_of[word]] += frequency
        self.beginnings = [beginning for beginning, _ in totals.most_common()]
        """The commonest first. `BREAK` stands for no word, and an empty one for an unknown word."""
        numbers = {beginning: number for number, beginning in enumerate(self.beginnings)}
        own = list(map({word: numbers[one] for word, one in beginning_of.items()}.__getitem__, words))
        self._left, self._right = [0, *own], [*own[1:], 0, 0]
        starts = set(edges)
        for slot in starts:
            self._left[slot] = self._right[slot - 1] = 0
        _pass_over(self._left, blanks, 1, starts)
        _pass_over(self._right, blanks[::-1], -1, {slot - 1 for slot in starts})

    def of(self, slots: Sequence[int]) -> list[int]:
        """Positions in `beginnings`: first of each slot's left neighbour, then of each one's right."""
        return [*map(self._left.__getitem__, slots), *map(self._right.__getitem__, slots)]


def _beginning(word: str) -> str:
    """Two letters. A space follows if they are the whole word."""
    if word in ("", BREAK):
        return word
    bare = word.removeprefix(CONTEXT)
    found = _BEGINNING.match(bare)
    assert found
    return f"{bare} " if found[0] == bare else found[0]


def _pass_over(neighbours: list[int], blanks: Sequence[int], step: int, edges: set[int]) -> None:
    """The slot after an empty one, in the direction of `step`, gets that one's neighbour."""
    length, expected = 0, None
    for slot in blanks:
        length, expected = length + 1 if slot == expected else 1, slot + step
        if length <= _MOST_BLANKS and expected not in edges:
            neighbours[expected] = neighbours[slot]
