"""Settles where an omission or an addition lies, when the words at its two ends are the same."""

from bifolium.collate.matching.words import WordMatcher
from bifolium.collate.model import Match, Words


def at_phrase_ends(frame: Match, matches: list[Match], matcher: WordMatcher) -> list[Match]:
    """In "and fair and just" either "and" may be the one that is lacking. The punctuation decides."""
    matches = list(matches)
    for index in range(len(matches) + 1):
        before = matches[index - 1] if index else frame.opening
        gap = before.gap_to(matches[index] if index < len(matches) else frame.closing)
        if bool(gap.length) != bool(gap.own_length):
            _slide(matches, index, gap, matcher)
    return matches


def _slide(matches: list[Match], index: int, gap: Match, matcher: WordMatcher) -> None:
    """The gap is before `matches[index]`. Each match that it passes moves by its length."""
    start, lengths = (gap.start, gap.own_start), (gap.length, gap.own_length)
    side = int(lengths[1] > 0)
    words = matcher.own if side else matcher.base

    def passed(shift: int) -> Match | None:
        """The match that the gap passes last if it moves so far, at its new place."""
        number, step = (index + shift, 1) if shift < 0 else (index + shift - 1, -1)
        if not 0 <= number < len(matches):
            return None
        offset = shift if shift < 0 else shift - 1
        old = [start[n] + offset + (lengths[n] if shift > 0 else 0) for n in (0, 1)]
        new = old[0] + step * lengths[0], old[1] + step * lengths[1]
        if matches[number] != (old[0], old[0] + 1, old[1], old[1] + 1) or new in matcher.barred:
            return None
        keys = matcher.own_keys if side else matcher.base_keys
        return Match(new[0], new[0] + 1, new[1], new[1] + 1) if keys[old[side]] == keys[new[side]] else None

    moves: dict[int, Match] = {}
    for step in (-1, 1):
        shift = step
        while abs(shift) <= lengths[side] and (match := passed(shift)) is not None:
            moves[shift] = match
            shift += step
    best = max([0, *moves], key=lambda shift: (*_fitness(words, start[side] + shift, lengths[side]), shift))
    for shift, match in moves.items():
        if best <= shift < 0 or 0 < shift <= best:
            matches[index + shift - (shift > 0)] = match


def _fitness(words: Words, start: int, length: int) -> tuple[int, bool]:
    """A phrase lies between pauses, and begins with a small word rather than ending with one."""
    edges = (words[place] if place < len(words) else None for place in (start, start + length))
    pauses = sum(2 if word is None or word.opens_block else int(word.after_pause) for word in edges)
    return pauses, len(words[start + length - 1].form) > 3
