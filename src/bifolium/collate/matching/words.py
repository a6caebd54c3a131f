"""Pairs the words of two stretches of text in their order."""

from collections.abc import Container, Iterator
from itertools import pairwise

from rapidfuzz.distance import Indel

from bifolium.collate.matching.anchors import Keys, Pair, common_runs, find_anchors
from bifolium.collate.matching.chance import without_chance
from bifolium.collate.model import Match, Word, Words
from bifolium.collate.spelling.rules import Rules
from bifolium.collate.spelling.short_forms import short_form

# Sizes of a stretch, as the product of its two lengths.
_SMALL, _LARGE = 900, 40_000
_EDGE = 12
_ALIKE = 0.55
_GAP_COST = 0.7
_DIVISIONS = ((1, 2), (2, 1), (1, 3), (3, 1), (2, 2))
_NEVER = float("-inf")


class WordMatcher:
    def __init__(self, base: Words, own: Words, rules: Rules, barred: Container[Pair] = ()) -> None:
        """`barred` are the pairs of words that the editor has unlinked."""
        self.base, self.own, self._rules, self.barred = base, own, rules, barred
        self.base_keys: Keys = [rules.key(word.form) for word in base]
        self.own_keys: Keys = [rules.key(word.form) for word in own]
        self.whole = Match(0, len(base), 0, len(own))

    def sure_matches(self, frame: Match) -> list[Match]:
        """Without those that are likelier chance than agreement."""
        return without_chance(frame, self.match(frame), self.base_keys, self.own_keys)

    def match(self, frame: Match) -> list[Match]:
        found: list[Match] = []
        waiting = [frame]
        while waiting:
            if (rest := self._without_common_ends(waiting.pop(), found)) is None:
                continue
            size = rest.length * rest.own_length
            if size == 1:
                found += [rest] if any(self._steps_to(rest, 1, 1)) else []
                continue
            if size > _SMALL and (anchors := self._anchors(rest)):
                found += anchors
                waiting += gaps_in(rest, anchors)
            elif size <= _LARGE:
                found += self._best_path(rest)
            else:
                found += self._at_edges(rest)
        return sorted(found)

    def _without_common_ends(self, frame: Match, found: list[Match]) -> Match | None:
        start, stop, own_start, own_stop = frame
        while start < stop and own_start < own_stop and self._are_same(start, own_start):
            found.append(Match(start, start + 1, own_start, own_start + 1))
            start, own_start = start + 1, own_start + 1
        while start < stop and own_start < own_stop and self._are_same(stop - 1, own_stop - 1):
            found.append(Match(stop - 1, stop, own_stop - 1, own_stop))
            stop, own_stop = stop - 1, own_stop - 1
        return Match(start, stop, own_start, own_stop) if start < stop and own_start < own_stop else None

    def _are_same(self, place: int, own_place: int) -> bool:
        return self.base_keys[place] == self.own_keys[own_place] and (place, own_place) not in self.barred

    def _anchors(self, frame: Match) -> list[Match]:
        base, own = self.base_keys[frame.base], self.own_keys[frame.own]
        pairs = find_anchors(base, own, 3)
        # Where one side is much longer, single words are shared by chance.
        if not pairs and len(base) * len(own) > _LARGE:
            is_balanced = max(len(base), len(own)) < 3 * min(len(base), len(own))
            pairs = common_runs(base, own) or (find_anchors(base, own, 1) if is_balanced else [])
        places = ((frame.start + place, frame.own_start + own_place) for place, own_place in pairs)
        return [Match(a, a + 1, b, b + 1) for a, b in places if (a, b) not in self.barred]

    def _at_edges(self, frame: Match) -> list[Match]:
        edge = min(_EDGE, frame.length // 2, frame.own_length // 2)
        start, stop, own_start, own_stop = frame
        opening = self._best_path(Match(start, start + edge, own_start, own_start + edge))
        return opening + self._best_path(Match(stop - edge, stop, own_stop - edge, own_stop))

    def _best_path(self, frame: Match) -> list[Match]:
        """The matches of the highest worth. Each run of words without a partner has a cost (Gotoh)."""
        height, width = frame.length + 1, frame.own_length + 1
        matched = [[_NEVER] * width for _ in range(height)]
        skipped = [[_NEVER] * width for _ in range(height)]
        steps: dict[Pair, Pair] = {}
        matched[0][0] = 0.0
        for row in range(height):
            for column in range(width):
                above = max(matched[row - 1][column] - _GAP_COST, skipped[row - 1][column]) if row else _NEVER
                left = (
                    max(matched[row][column - 1] - _GAP_COST, skipped[row][column - 1]) if column else _NEVER
                )
                skipped[row][column] = max(above, left)
                for down, across, worth in self._steps_to(frame, row, column) if row and column else ():
                    worth += max(matched[row - down][column - across], skipped[row - down][column - across])
                    if worth > matched[row][column]:
                        matched[row][column], steps[row, column] = worth, (down, across)
        found = []
        row, column = height - 1, width - 1
        is_matched = matched[row][column] > skipped[row][column]
        while row and column:
            if is_matched:
                down, across = steps[row, column]
                stop, own_stop = frame.start + row, frame.own_start + column
                found.append(Match(stop - down, stop, own_stop - across, own_stop))
                row, column = row - down, column - across
                is_matched = matched[row][column] >= skipped[row][column]
            else:
                above = max(matched[row - 1][column] - _GAP_COST, skipped[row - 1][column])
                row, column = (row - 1, column) if above == skipped[row][column] else (row, column - 1)
                is_matched = matched[row][column] - _GAP_COST > skipped[row][column]
        return found

    def _steps_to(self, frame: Match, row: int, column: int) -> Iterator[tuple[int, int, float]]:
        """The matches that can end here: how many words of each side they take, and their worth."""
        stop, own_stop = frame.start + row, frame.own_start + column
        if (stop - 1, own_stop - 1) in self.barred:
            return
        key, own_key = self.base_keys[stop - 1], self.own_keys[own_stop - 1]
        word, own_word = self.base[stop - 1], self.own[own_stop - 1]
        if key == own_key:
            yield 1, 1, _worth(key) + 0.01 * (word.form == own_word.form)
            return
        if (likeness := Indel.normalized_similarity(key, own_key)) >= _ALIKE:
            yield 1, 1, _worth(min(key, own_key, key=len)) * likeness**2
        elif self._are_related(word, own_word):
            yield 1, 1, 1.0
        if key[-1] == own_key[-1] or word.form[-1] == own_word.form[-1]:
            for down, across in _DIVISIONS:
                if (
                    down <= row
                    and across <= column
                    and self._are_one(stop - down, stop, own_stop - across, own_stop)
                ):
                    yield down, across, _worth(key + own_key) + 0.3
                    return

    def _are_one(self, start: int, stop: int, own_start: int, own_stop: int) -> bool:
        """Whether they are the same letters, divided otherwise."""
        if self.base_keys[start][0] != self.own_keys[own_start][0]:
            return False
        base, own = self.base[start:stop], self.own[own_start:own_stop]
        if self.base_keys[start] == self.own_keys[own_start] or any(w.opens_block for w in base[1:]):
            return False
        return self._rules.are_one_divided_otherwise(base, own)

    def _are_related(self, word: Word, own_word: Word) -> bool:
        rules = self._rules
        one, other = rules.fold(word.form), rules.fold(own_word.form)
        if (word.lemma and word.lemma == own_word.lemma) or (word.norm and word.norm == own_word.norm):
            return True
        if rules.rulings.between(one, other) or rules.in_lexicon(one, other):
            return True
        return abs(len(one) - len(other)) > 1 and bool(short_form(word, own_word, rules))


def _worth(key: str) -> float:
    """A long word is seldom shared by chance."""
    return 1.0 + 0.15 * min(len(key), 8)


def gaps_in(frame: Match, matches: list[Match]) -> list[Match]:
    """The stretches before, between and after the matches, where either side has words."""
    return [
        before.gap_to(after)
        for before, after in pairwise([frame.opening, *matches, frame.closing])
        if before.stop < after.start or before.own_stop < after.own_start
    ]
