"""Matches as wholes the phrases that the editor has ruled on, such as "l'en" and "l'on".

Word by word, only "en" and "on" would be compared, of which nothing is said.
"""

from bisect import bisect_left, bisect_right

from bifolium.collate.model import Match, Witness, Words
from bifolium.collate.spelling.rulings import Rulings


def with_ruled_phrases(base: Words, witness: Witness, frame: Match, rulings: Rulings) -> list[Match]:
    """The witness's matches, with one in the place of all that are within such a pair of phrases."""
    if not rulings:
        return witness.matches
    matches = [frame.opening, *witness.matches, frame.closing]
    phrases = rulings.phrases_in([word.form for word in base[frame.base]])
    for places, letters in sorted(phrases, key=lambda phrase: -len(phrase[0])):
        start, stop = frame.start + places.start, frame.start + places.stop
        first = bisect_right(matches, start, key=lambda match: match.stop)
        end = bisect_left(matches, stop, key=lambda match: match.start)
        inner, room = matches[first:end], matches[first - 1].gap_to(matches[end])
        found = [
            (Match(start, stop, room.own_start + own.start, room.own_start + own.stop), own_letters)
            for own, own_letters in rulings.phrases_in([word.form for word in witness.words[room.own]])
            if own_letters == letters or rulings.between(letters, own_letters) is not None
        ]
        fitting = [one for one in found if _fits(one[0], inner, room) and not _is_moved(one[0], witness)]
        if fitting:
            match, own_letters = max(fitting, key=lambda one: one[0].own_length)
            if own_letters != letters:
                matches[first:end] = [match]
    return matches[1:-1]


def _fits(match: Match, inner: list[Match], room: Match) -> bool:
    """Whether the two phrases stand at one place: they hold the matched words, or are as far from them."""
    if inner:
        before, after = match.opening.gap_to(inner[0]), inner[-1].gap_to(match.closing)
        return min(before.length, before.own_length, after.length, after.own_length) >= 0
    before, after = room.opening.gap_to(match), match.gap_to(room.closing)
    return before.length == before.own_length or after.length == after.own_length


def _is_moved(match: Match, witness: Witness) -> bool:
    return any(
        (place.start < match.stop and match.start < place.stop)
        or (place.own_start < match.own_stop and match.own_start < place.own_stop)
        for place, _ in witness.moved
    )
