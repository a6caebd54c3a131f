"""From the matches of one witness to its variants, each as small as sense allows."""

import unicodedata
from collections.abc import Iterator

from bifolium.collate.matching.phrases import with_ruled_phrases
from bifolium.collate.matching.words import gaps_in
from bifolium.collate.model import (
    MOVED_AWAY,
    MOVED_HERE,
    Kind,
    Match,
    Variant,
    Witness,
    Word,
    Words,
    passage_name,
)
from bifolium.collate.spelling.judge import Judge
from bifolium.collate.touching import join_touching
from bifolium.tei.text.wordbreak import UNSPACED


def find_variants(base: Words, witness: Witness, judge: Judge, frame: Match | None = None) -> list[Variant]:
    """In the order of both texts. `frame` is the stretch that the matches cover; by default, all."""
    frame = frame or Match(0, len(base), 0, len(witness.words))
    matches = with_ruled_phrases(base, witness, frame, judge.rules.rulings)
    differing = [match for match in matches if not is_identical(match, base, witness.words)]
    away = {one.place.start: one.place for one in witness.moved}
    here = {one.place.own_start: one.place for one in witness.moved}
    found: list[Variant] = []
    for place in _with_stray_marks(sorted([*differing, *gaps_in(frame, matches)]), base, witness):
        gone = [away[start] for start in place.places if start in away]
        come = [here[start] for start in place.own_places if start in here]
        if gone or come:
            found += _around_moves(place, gone, come, witness)
        else:
            found += _word_by_word(classify(place, base, witness, judge), base, witness, judge)
    joined = join_touching(found, base, witness.words, judge.rules)
    return [classify(one.place, base, witness, judge) if _is_remnant(one, witness) else one for one in joined]


def _is_remnant(variant: Variant, witness: Witness) -> bool:
    """Whether one word with a gap in it stands for several."""
    place = variant.place
    return place.length > place.own_length == 1 and witness.words[place.own_start].after_gap


def _with_stray_marks(places: list[Match], base: Words, witness: Witness) -> list[Match]:
    """A mark that stands alone goes with a word before it that differs too."""
    found: list[Match] = []
    for place in places:
        touches = found and (found[-1].stop, found[-1].own_stop) == (place.start, place.own_start)
        if touches and not _glued(base[place.base]) and not _glued(witness.words[place.own]):
            place = found.pop().through(place)
        found.append(place)
    return found


def _glued(words: Words) -> list[Word]:
    """Some type the sign of elision as a combining mark after a space. It is no word of its own."""
    found: list[Word] = []
    for word in words:
        if not all(map(unicodedata.combining, word.form)):
            found.append(word)
        elif found:
            found[-1] = found[-1]._replace(form=found[-1].form + word.form)
    return found


def _around_moves(gap: Match, gone: list[Match], come: list[Match], witness: Witness) -> Iterator[Variant]:
    """First all that the witness has in the gap, then all that it lacks."""
    done = gap.own_start
    for move in come:
        if done < move.own_start:
            yield Variant(Match(gap.start, gap.start, done, move.own_start), "addition")
        done = move.own_stop
        place = Match(gap.start, gap.start, move.own_start, done)
        yield Variant(place, "transposition", MOVED_HERE, passage_name(witness, move.start))
    if done < gap.own_stop:
        yield Variant(Match(gap.start, gap.start, done, gap.own_stop), "addition")
    done, own = gap.start, gap.own_stop
    for move in gone:
        if done < move.start:
            yield Variant(Match(done, move.start, own, own), "omission")
        done = move.stop
        yield Variant(
            Match(move.start, done, own, own), "transposition", MOVED_AWAY, passage_name(witness, move.start)
        )
    if done < gap.stop:
        yield Variant(Match(done, gap.stop, own, own), "omission")


def _word_by_word(variant: Variant, base: Words, witness: Witness, judge: Judge) -> list[Variant]:
    """Among as many other words, some may be spellings that look too unlike to have been matched."""
    start, stop, own_start, _ = variant.place
    if variant.kind != "substitution" or not 1 < variant.place.length == variant.place.own_length < 6:
        return [variant]
    rules, place = judge.rules, variant.place
    if (
        rules.rulings.between(rules.letters(base[place.base]), rules.letters(witness.words[place.own]))
        is False
    ):
        return [variant]
    places = (Match(n, n + 1, own, own + 1) for own, n in enumerate(range(start, stop), own_start))
    pieces = [classify(place, base, witness, judge) for place in places]
    is_divided = any(one.kind == "orthographic" for one in pieces)
    return (
        [one for one in pieces if not is_identical(one.place, base, witness.words)]
        if is_divided
        else [variant]
    )


def is_identical(match: Match, base: Words, own: Words) -> bool:
    start, stop, own_start, own_stop = match
    if stop - start != own_stop - own_start:
        return False
    for own_place, place in enumerate(range(start, stop), own_start):
        if base[place].form != own[own_place].form:
            return False
        if touches_letter(base, place) != touches_letter(own, own_place):
            return False
    return True


def touches_letter(words: Words, place: int) -> bool:
    """Whether a reader of the plain text takes this word and the one before it for one."""
    if not 0 < place < len(words) or not words[place].is_attached:
        return False
    edges = words[place - 1].form[-1], words[place].form[0]
    return all(edge.isalnum() and not UNSPACED.match(edge) for edge in edges)


def classify(place: Match, base: Words, witness: Witness, judge: Judge) -> Variant:
    words, own = _glued(base[place.base]), _glued(witness.words[place.own])
    if not words and not own:
        return Variant(place, "orthographic", "accents")
    reason = judge.reason(words, own, witness) if words and own else ""
    return Variant(place, "orthographic" if reason else kind_by_length(place), reason)


def kind_by_length(place: Match) -> Kind:
    return "addition" if not place.length else "substitution" if place.own_length else "omission"
