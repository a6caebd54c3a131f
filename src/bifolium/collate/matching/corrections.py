"""Matches a manuscript before correction, from the matches of the manuscript as it now reads."""

from bifolium.collate.matching.moves import outside
from bifolium.collate.matching.words import WordMatcher, gaps_in
from bifolium.collate.model import Match, Passage, Witness
from bifolium.collate.spelling.rules import Rules


def match_uncorrected(
    matcher: WordMatcher, corrected: Witness, rules: Rules
) -> tuple[list[Match], list[Passage]]:
    """Its matches in order, and its moved passages. Only what was corrected is matched anew."""
    between = WordMatcher(corrected.words, matcher.own, rules)
    between.base_keys = [word.form for word in corrected.words]
    between.own_keys = [word.form for word in matcher.own]
    places = {
        match.start: match.own_start
        for match in between.match(between.whole)
        if match.length == match.own_length == 1
        and between.base_keys[match.start] == between.own_keys[match.own_start]
    }

    def carried(matches: list[Match]) -> list[Match]:
        found = []
        for match in matches:
            last = max(match.own_start, match.own_stop - 1)
            start = places.get(match.own_start)
            if start is not None and places.get(last) == start + last - match.own_start:
                found.append(Match(match.start, match.stop, start, start + match.own_length))
        return found

    def carried_frame(frame: Match) -> list[Match]:
        kept = [places[place] for place in frame.own_places if place in places]
        return [Match(frame.start, frame.stop, kept[0], kept[-1] + 1)] if kept else []

    def forms(witness_forms: list[str], gap: Match) -> tuple[int, int, tuple[str, ...]]:
        return gap.start, gap.stop, tuple(witness_forms[gap.own])

    kept = carried(corrected.matches)
    earlier = gaps_in(Match(0, len(matcher.base), 0, len(corrected.words)), corrected.matches)
    now, then = list(between.base_keys), list(between.own_keys)
    unchanged = {forms(now, gap) for gap in earlier}
    found = list(kept)
    for gap in gaps_in(matcher.whole, kept):
        if forms(then, gap) not in unchanged:
            found += matcher.sure_matches(gap)
    moved = [(one.place, carried(one.matches)) for one in corrected.moved]
    passages = [Passage(frame, own) for place, own in moved for frame in carried_frame(place)]
    return outside(sorted(found), passages), passages
