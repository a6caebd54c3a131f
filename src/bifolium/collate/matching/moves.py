"""Finds the passages that a witness has at another place, among the words that are left without partners."""

from bisect import bisect_left
from collections import defaultdict

from bifolium.collate.matching.chance import runs_of
from bifolium.collate.matching.words import WordMatcher, gaps_in
from bifolium.collate.model import Match, Passage

_PHRASE = 3
_FEWEST_WORDS = 4
_NEAR = 200
_LONGEST_STEP = 12
"""Between two phrases of one passage."""


def with_moves(
    matcher: WordMatcher, matches: list[Match], known: list[Passage]
) -> tuple[list[Match], list[Passage]]:
    """The matches that lie in no moved passage, and the `known` passages with those found, joined."""
    taken, own_taken = _places_of(known)
    matches = outside(matches, known)
    # Two passages that changed places share a word or two by chance, which must not keep them there.
    firm = [
        match
        for run in runs_of(matches)
        if len(run) >= _PHRASE or matcher.barred or not all(one.length for one in run)
        for match in run
    ]
    gaps = gaps_in(matcher.whole, firm)
    free = {place: n for n, gap in enumerate(gaps) for place in gap.places if place not in taken}
    own_free = {place: n for n, gap in enumerate(gaps) for place in gap.own_places if place not in own_taken}
    found = list(known)
    for frame in sorted(_frames(matcher, free, own_free), key=lambda one: -one.length):
        if _are_free(frame, free, own_free):
            frame = _extended(frame, free, own_free, matcher)
            inside = matcher.sure_matches(frame)
            if len(inside) >= max(_fewest_words(frame, matches), frame.length / 2):
                found.append(Passage(frame, inside))
                for place in frame.places:
                    del free[place]
                for place in frame.own_places:
                    del own_free[place]
    passages = _joined(sorted(found), free, own_free, matcher)
    return outside(matches, passages), passages


def _fewest_words(frame: Match, matches: list[Match]) -> int:
    """Far away, a few words are shared by chance."""
    index = bisect_left(matches, frame.own_start, key=lambda match: match.own_start)
    arrival = matches[index - 1].stop if index else 0
    return _FEWEST_WORDS if abs(arrival - frame.start) <= _NEAR else _FEWEST_WORDS + 3


def outside(matches: list[Match], passages: list[Passage]) -> list[Match]:
    taken, own_taken = _places_of(passages)
    return [match for match in matches if not _touches(match, taken, own_taken)] if passages else matches


def _places_of(passages: list[Passage]) -> tuple[set[int], set[int]]:
    """In the base, and in the witness."""
    frames = [passage.place for passage in passages]
    return set().union(*(one.places for one in frames)), set().union(*(one.own_places for one in frames))


def _are_free(frame: Match, free: dict[int, int], own_free: dict[int, int]) -> bool:
    return all(place in free for place in frame.places) and all(own in own_free for own in frame.own_places)


def _touches(match: Match, taken: set[int], own_taken: set[int]) -> bool:
    if not match.length:
        return {match.start - 1, match.start} <= taken or {match.own_start - 1, match.own_start} <= own_taken
    return not (taken.isdisjoint(match.places) and own_taken.isdisjoint(match.own_places))


def _frames(matcher: WordMatcher, free: dict[int, int], own_free: dict[int, int]) -> list[Match]:
    """Runs of the phrases that each text has once among its free words. The values number the gaps."""
    phrases: dict[tuple[str, ...], tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, (keys, places) in enumerate(((matcher.base_keys, free), (matcher.own_keys, own_free))):
        for place, gap in places.items():
            if all(places.get(place + shift) == gap for shift in range(1, _PHRASE)):
                phrases[tuple(keys[place : place + _PHRASE])][side].append(place)
    frames: list[Match] = []
    for start, own_start in sorted((a[0], b[0]) for a, b in phrases.values() if len(a) == len(b) == 1):
        phrase = Match(start, start + _PHRASE, own_start, own_start + _PHRASE)
        if (start, own_start) in matcher.barred:
            continue
        if (
            frames
            and all(-_PHRASE < step <= _LONGEST_STEP for step in _steps(frames[-1], phrase))
            and (free[start], own_free[own_start]) == (free[frames[-1].start], own_free[frames[-1].own_start])
        ):
            frames[-1] = frames[-1].through(phrase)
        else:
            frames.append(phrase)
    return frames


def _extended(frame: Match, free: dict[int, int], own_free: dict[int, int], matcher: WordMatcher) -> Match:
    """With the free words at its ends that are alike, though not the same."""

    def are_alike(place: int, own_place: int) -> bool:
        pair = Match(place, place + 1, own_place, own_place + 1)
        return place in free and own_place in own_free and bool(matcher.match(pair))

    start, stop, own_start, own_stop = frame
    while are_alike(start - 1, own_start - 1):
        start, own_start = start - 1, own_start - 1
    while are_alike(stop, own_stop):
        stop, own_stop = stop + 1, own_stop + 1
    return Match(start, stop, own_start, own_stop)


def _steps(first: Match, second: Match) -> tuple[int, int]:
    between = first.gap_to(second)
    return between.length, between.own_length


def _joined(
    passages: list[Passage], free: dict[int, int], own_free: dict[int, int], matcher: WordMatcher
) -> list[Passage]:
    """Verses that moved together are one passage, though the witness add or omit some between them."""
    found: list[Passage] = []
    for passage in passages:
        between = found[-1].place.gap_to(passage.place) if found else Match(0, -1, 0, -1)
        if (
            min(between.length, between.own_length) >= 0
            and max(between.length, between.own_length) <= max(found[-1].place.length, passage.place.length)
            and _are_free(between, free, own_free)
        ):
            matches = found[-1].matches
            matches += matcher.sure_matches(between)
            matches += passage.matches
            found[-1] = Passage(found[-1].place.through(passage.place), matches)
        else:
            found.append(Passage(passage.place, list(passage.matches)))
    return found
