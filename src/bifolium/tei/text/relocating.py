"""Finds stored words again by their forms, after the text or its division into tokens has changed."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

# All in tokens.
_NEAR = 8
"""Stored words that are no further apart belong to one passage."""
_TELLING = 3
"""So many words in a row identify a place anywhere in the text."""
_REACH = 50
"""How far fewer words are looked for."""


class _Run(NamedTuple):
    """Stored positions whose words have all moved by the same distance."""

    positions: list[int]
    shift: int
    is_certain: bool = True


@dataclass
class Relocation:
    tokens: dict[int, range] = field(default_factory=dict)
    """The tokens of each stored position. A word that is gone has no entry."""
    doubtful: set[int] = field(default_factory=set)
    """The stored positions whose words would fit another place as well."""

    def between_neighbours(self, position: int, known: Sequence[int]) -> int | None:
        """Where a word is if the `known` words on both sides have moved alike."""
        at = bisect_left(known, position)
        shifts = {self.tokens[one].start - one for one in known[max(at - 1, 0) : at + 1]}
        return position + shifts.pop() if len(shifts) == 1 else None


class Relocator:
    def __init__(self, forms: Sequence[str], changes: Sequence[int] = ()) -> None:
        """`changes` are the positions, in order, from which the numbering is likely to have shifted."""
        self._forms, self._changes = forms, changes

    @cached_property
    def _occurrences(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for index, form in enumerate(self._forms):
            found[form].append(index)
        return found

    def relocate(self, stored: Mapping[int, str]) -> Relocation:
        """`stored` has the form that stood at each position."""
        positions, result = sorted(stored), Relocation()
        is_intact = all(self._fits(stored, one, 0) for one in positions)
        if not positions or (is_intact and not self._may_shift(0, positions[-1])):
            return Relocation({one: range(one, one + 1) for one in positions})
        for run in _in_order(list(self._runs(stored, positions))):
            result.tokens |= {one: range(one + run.shift, one + run.shift + 1) for one in run.positions}
            result.doubtful.update(() if run.is_certain else run.positions)
        known = sorted(result.tokens)
        missing = (one for one in positions if one not in result.tokens)
        for at, gap in [(at, list(gap)) for at, gap in groupby(missing, lambda one: bisect_left(known, one))]:
            before, after = known[at - 1] if at else None, known[at] if at < len(known) else None
            for passage in _passages(gap):
                window = self._window(passage, before, after, result.tokens)
                old = [stored[one] for one in passage]
                for group, tokens in regrouped(old, self._forms[window.start : window.stop]):
                    moved = window[tokens.start : tokens.stop]
                    result.tokens |= {passage[one]: moved for one in group}
        return result

    def _fits(self, stored: Mapping[int, str], position: int, shift: int) -> bool:
        return 0 <= position + shift < len(self._forms) and self._forms[position + shift] == stored[position]

    def _may_shift(self, start: int, end: int) -> bool:
        return bisect_left(self._changes, start) < bisect_left(self._changes, end + 1)

    def _runs(self, stored: Mapping[int, str], positions: list[int]) -> Iterator[_Run]:
        last = _Run([0], 0)
        for passage in _passages(positions):
            start = 0
            while start < len(passage):
                run = self._longest_run(stored, passage, start, last)
                start += len(run.positions) if run else 1
                if run:
                    yield (last := run)

    def _longest_run(
        self, stored: Mapping[int, str], passage: list[int], start: int, last: _Run
    ) -> _Run | None:
        first = passage[start : start + _TELLING]
        if len(first) < min(_TELLING, len(passage)):
            return None
        rarest = min(first, key=lambda one: len(self._occurrences.get(stored[one], ())))
        lengths: dict[int, int] = {}
        for shift in (index - rarest for index in self._occurrences.get(stored[rarest], ())):
            end = start
            while end < len(passage) and self._fits(stored, passage[end], shift):
                end += 1
            if end - start >= _TELLING or (end - start == len(first) and abs(shift - last.shift) <= _REACH):
                lengths[shift] = end - start
        longest = max(lengths.values(), default=0)
        shifts = sorted(
            (one for one in lengths if lengths[one] == longest), key=lambda s: abs(s - last.shift)
        )
        if not shifts:
            return None
        positions = passage[start : start + longest]
        is_steady = not self._may_shift(last.positions[-1] + last.shift, positions[0] + shifts[0])
        # A refrain is the one that follows on the words found before it.
        follows = positions[0] - last.positions[-1] <= _NEAR and abs(shifts[0] - last.shift) <= _NEAR
        if len(shifts) == 1 or (start and follows) or (is_steady and shifts[0] == last.shift):
            return _Run(positions, shifts[0], len(shifts) == 1 or last.is_certain)
        return _Run(positions, shifts[0], is_certain=False) if shifts[0] == last.shift else None

    def _window(
        self, passage: list[int], before: int | None, after: int | None, found: Mapping[int, range]
    ) -> range:
        """The tokens in which words may be that lie next to others which were found."""
        low = 0 if before is None else found[before].stop
        high = len(self._forms) if after is None else found[after].start
        left, right = -1 if before is None else before, passage[-1] + _NEAR + 1 if after is None else after
        touches_left, touches_right = passage[0] - left <= _NEAR, right - passage[-1] <= _NEAR
        if touches_left and not touches_right:
            high = min(high, low + passage[-1] - left + _NEAR)
        elif touches_right and not touches_left:
            low = max(low, high - (right - passage[0]) - _NEAR)
        return range(low, high) if touches_left or touches_right else range(0)


def _passages(positions: list[int]) -> Iterator[list[int]]:
    cuts = [at for at in range(1, len(positions)) if positions[at] - positions[at - 1] > _NEAR]
    return (positions[start:end] for start, end in pairwise([0, *cuts, len(positions)]))


def _in_order(runs: list[_Run]) -> list[_Run]:
    """The longest runs that keep the order of the text. Any other is a likeness by chance."""
    kept: list[_Run] = []
    for run in sorted(runs, key=lambda one: -len(one.positions)):
        at = bisect_left(kept, run.positions[0], key=lambda one: one.positions[0])
        low = kept[at - 1].positions[-1] + kept[at - 1].shift if at else -1
        # Around an insertion or a cut, two runs may both fit the same token.
        positions = [one for one in run.positions if one + run.shift > low]
        if at < len(kept):
            high = kept[at].positions[0] + kept[at].shift
            positions = [one for one in positions if one + run.shift < high]
        if positions:
            kept.insert(at, run._replace(positions=positions))
    return kept


def regrouped(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[range, range]]:
    """Pair a few old tokens with the new ones that have the same letters, however these are divided."""
    start = lowest = 0
    while start < len(old) and max(len(old), len(new)) <= _REACH:
        ends = {at: found for at in range(lowest, len(new)) if (found := _same_letters(old, start, new, at))}
        # Which of several like words is meant can be told only if there are as many as before.
        if len(ends) == old[start:].count(old[start]):
            at = min(ends)
            yield range(start, ends[at][0]), range(at, ends[at][1])
            start, lowest = ends[at]
        else:
            start += 1


def _same_letters(old: Sequence[str], i: int, new: Sequence[str], j: int) -> tuple[int, int] | None:
    """The ends of the shortest stretches from `i` and from `j` that have the same letters."""
    mine, theirs = _letters(old[i]), _letters(new[j])
    if not mine or not theirs:
        return (i + 1, j + 1) if old[i] == new[j] else None
    while mine != theirs:
        if theirs.startswith(mine) and i + 1 < len(old):
            mine += _letters(old[i := i + 1])
        elif mine.startswith(theirs) and j + 1 < len(new):
            theirs += _letters(new[j := j + 1])
        else:
            return None
    return i + 1, j + 1


def _letters(form: str) -> str:
    return "".join(filter(str.isalnum, form))
