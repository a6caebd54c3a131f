"""Matches a whole witness with the base: within the editor's rows, verse by verse, or as running text."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from bifolium.align import model as aligner
from bifolium.align.chains import rising_chain
from bifolium.align.multi.versions import align_rows
from bifolium.collate.matching.anchors import Pair, find_anchors
from bifolium.collate.matching.moves import with_moves
from bifolium.collate.matching.sliding import at_phrase_ends
from bifolium.collate.matching.words import WordMatcher, gaps_in
from bifolium.collate.model import Match, Passage, Words

_WORDS_IN_VERSE = 16
_FEWEST_VERSES = 3


@dataclass
class Decided:
    """What the editor has said of the base and one witness."""

    rows: list[Match] = field(default_factory=list)
    alone: set[int] = field(default_factory=set)
    own_alone: set[int] = field(default_factory=set)
    """The words of the base, and those of the witness, whose row lacks the other text."""
    linked: set[Pair] = field(default_factory=set)
    unlinked: set[Pair] = field(default_factory=set)


class Barred:
    """The pairs of words that the editor's decisions keep apart."""

    def __init__(self, decided: Decided) -> None:
        self._decided = decided
        rows = list(enumerate(decided.rows))
        self._row = {place: number for number, row in rows for place in row.places}
        self._own_row = {place: number for number, row in rows for place in row.own_places}
        self._linked = {place for place, _ in decided.linked}
        self._own_linked = {place for _, place in decided.linked}

    def __contains__(self, pair: object) -> bool:
        assert isinstance(pair, tuple)
        place, own_place = pair
        decided = self._decided
        if place in self._linked or own_place in self._own_linked:
            return pair not in decided.linked
        is_alone = place in decided.alone or own_place in decided.own_alone
        return is_alone or pair in decided.unlinked or self._row.get(place) != self._own_row.get(own_place)


def match_texts(
    matcher: WordMatcher, decided: Decided, options: aligner.AlignOptions
) -> tuple[list[Match], list[Passage]]:
    """The matches in order, and the passages that are out of order."""
    computed = _verse_rows(matcher.base, matcher.own, options) if _is_verse(matcher) else []
    rows, moved = _in_order([*decided.rows, *_undecided(computed, decided)], set(decided.rows))
    links, _ = _in_order([Match(a, a + 1, b, b + 1) for a, b in decided.linked])
    matches = [edge for row in rows for edge in (row.opening, row.closing)]
    for frame in [*rows, *gaps_in(matcher.whole, rows)]:
        matches += _match_frame(matcher, frame, links)
    passages = [Passage(row, _match_frame(matcher, row, links)) for row in moved]
    return with_moves(matcher, sorted(set(matches)), passages)


def _match_frame(matcher: WordMatcher, frame: Match, links: list[Match]) -> list[Match]:
    first, last = (bisect_left(links, place, key=lambda link: link.start) for place in frame.span)
    inside = [link for link in links[first:last] if frame.own_start <= link.own_start < frame.own_stop]
    found = list(inside)
    for gap in gaps_in(frame, inside):
        matches = matcher.sure_matches(gap)
        found += at_phrase_ends(gap, matches, matcher)
    return sorted(found)


def _in_order(rows: list[Match], preferred: set[Match] | None = None) -> tuple[list[Match], list[Match]]:
    rows = sorted(rows)
    weights = [row.length * (1000.0 if preferred and row in preferred else 1.0) for row in rows]
    kept: list[Match] = []
    for index in rising_chain([row.own_start for row in rows], weights):
        if not kept or (kept[-1].stop <= rows[index].start and kept[-1].own_stop <= rows[index].own_start):
            kept.append(rows[index])
    return kept, sorted(set(rows) - set(kept))


def _undecided(rows: list[Match], decided: Decided) -> Iterator[Match]:
    """The computed rows that no decision of the editor contradicts."""
    taken = decided.alone.union(*(row.places for row in decided.rows))
    own_taken = decided.own_alone.union(*(row.own_places for row in decided.rows))
    partners, own_partners = dict(decided.linked), {own: place for place, own in decided.linked}
    for row in rows:
        places, own_places = row.places, row.own_places
        if (
            taken.isdisjoint(places)
            and own_taken.isdisjoint(own_places)
            and all(partners[place] in own_places for place in places if place in partners)
            and all(own_partners[place] in places for place in own_places if place in own_partners)
        ):
            yield row


def _is_verse(matcher: WordMatcher) -> bool:
    """Whether both texts are in short lines that begin at the same words, as lines of prose do not."""
    for words in (matcher.base, matcher.own):
        if sum(word.opens_block for word in words) < max(_FEWEST_VERSES, len(words) / _WORDS_IN_VERSE):
            return False
    anchors = find_anchors(matcher.base_keys, matcher.own_keys, 1)
    opening = [matcher.own[b].opens_block for a, b in anchors if matcher.base[a].opens_block]
    return 2 * sum(opening) >= len(opening)


def _verse_rows(base: Words, own: Words, options: aligner.AlignOptions) -> list[Match]:
    starts = [[*(n for n, word in enumerate(words) if word.opens_block), len(words)] for words in (base, own)]
    versions = [_verses(words, bounds) for words, bounds in zip((base, own), starts, strict=True)]
    found = []
    for row in align_rows(versions, options):
        if all(cell and cell[-1] - cell[0] == len(cell) - 1 for cell in row.cells):
            (first, second), (bounds, own_bounds) = row.cells, starts
            found.append(
                Match(
                    bounds[first[0]], bounds[first[-1] + 1], own_bounds[second[0]], own_bounds[second[-1] + 1]
                )
            )
    return found


def _verses(words: Words, starts: Sequence[int]) -> list[aligner.Segment]:
    return [
        [aligner.Word(word.form, word.lemma, word.norm) for word in words[start:stop]]
        for start, stop in pairwise(starts)
    ]
