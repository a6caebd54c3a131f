"""Whether two readings differ only by the habits of scribes."""

from collections import defaultdict, deque
from collections.abc import Iterator
from functools import lru_cache

from bifolium.collate.stemma.habits import MOST_LETTERS, comparable, find_habits
from bifolium.collate.stemma.matrix import Matrix

_MOST_IN_A_WORD = 4

Steps = tuple[tuple[str, str], ...]


class Respeller:
    def __init__(self, matrix: Matrix) -> None:
        # By the letters on one side, then by those on the other: what may stand around them.
        self._contexts: dict[str, dict[str, set[tuple[str, str]]]] = {}
        by_old: defaultdict[tuple[str, str, str], list[str]] = defaultdict(list)
        habits = set(find_habits(matrix))
        for before, old, new, after in sorted(habits):
            if (before or after) and ("", old, new, "") in habits:
                continue
            # Two scribes may each have their own way with the same letters.
            for other in (old, *by_old[before, old, after]):
                for first, second in ((other, new), (new, other)):
                    self._contexts.setdefault(first, {}).setdefault(second, set()).add((before, after))
            by_old[before, old, after].append(new)
        self._explained: dict[tuple[str, str], Steps | None] = {}

    def explain(self, first: str, second: str) -> Steps | None:
        """The habits that turn one reading into the other; None if they differ otherwise too."""
        pair = one, other = comparable(first), comparable(second)
        if one == other:
            # A stray accent or sign is no word, but two readings without any are told apart by their types.
            return () if first or second else None
        if not (one.strip() and other.strip()):
            return None
        if pair not in self._explained:
            self._explained[pair] = self._search(one, other)
        return self._explained[pair]

    def _search(self, one: str, other: str) -> Steps | None:
        """Breadth first, so with the fewest habits. A word may have only a few, or any word would do."""
        fewest = {(1, 1): 0}
        waiting: deque[tuple[int, int, int, Steps]] = deque([(1, 1, 0, ())])
        while waiting:
            here, there, in_word, steps = waiting.popleft()
            if here == len(one) and there == len(other):
                return steps
            letter, other_letter = one[here : here + 1], other[there : there + 1]
            if letter == other_letter or " " in (letter, other_letter):
                # Word division is never evidence.
                place = (here + (letter in (" ", other_letter)), there + (other_letter in (" ", letter)))
                count = 0 if letter == other_letter == " " else in_word
                if count < fewest.get(place, _MOST_IN_A_WORD + 1):
                    fewest[place] = count
                    waiting.appendleft((*place, count, steps))
            for old, new in self._habits_at(one, here, other, there) if in_word < _MOST_IN_A_WORD else ():
                if in_word + 1 < fewest.get(
                    place := (here + len(old), there + len(new)), _MOST_IN_A_WORD + 1
                ):
                    fewest[place] = in_word + 1
                    waiting.append((*place, in_word + 1, (*steps, (old, new))))
        return None

    def _habits_at(self, one: str, here: int, other: str, there: int) -> Iterator[tuple[str, str]]:
        word, other_word = one[here : one.find(" ", here)], other[there : other.find(" ", there)]
        for old in _beginnings(word) if word != other_word else ():
            contexts = self._contexts.get(old, {})
            for new in _beginnings(other_word) if contexts else ():
                for before, after in contexts.get(new, ()):
                    if _stands(one, here, old, before, after) or _stands(other, there, new, before, after):
                        yield old, new
                        break


@lru_cache(100_000)
def _beginnings(word: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys([*(word[:length] for length in range(MOST_LETTERS + 1)), word]))


def _stands(text: str, start: int, letters: str, before: str, after: str) -> bool:
    return text.endswith(before, 0, start) and text.startswith(after, start + len(letters))
