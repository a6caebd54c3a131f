"""From the matches of one witness to its variants, each as small as sense allows."""

from collections.abc import Iterator

from bifolium.collate.matching.words import gaps_in
from bifolium.collate.model import Kind, Match, Variant, Witness, Words
from bifolium.collate.spelling.judge import Judge
from bifolium.tei.text.wordbreak import UNSPACED


def find_variants(base: Words, witness: Witness, judge: Judge) -> list[Variant]:
    whole = Match(0, len(base), 0, len(witness.words))
    differing = [match for match in witness.matches if not _is_identical(match, base, witness.words)]
    places = sorted([*differing, *gaps_in(whole, witness.matches)])
    found = [classify(place, base, witness, judge) for place in places]
    return list(_joined(found, base))


def _is_identical(match: Match, base: Words, own: Words) -> bool:
    if match.length != match.own_length:
        return False
    for place, own_place in zip(range(*match[:2]), range(*match[2:]), strict=True):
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
    kind = kind_by_length(place)
    reason = (
        judge.reason(base[place.base], witness.words[place.own], witness) if kind == "substitution" else ""
    )
    return Variant(place, "orthographic" if reason else kind, reason)


def kind_by_length(place: Match) -> Kind:
    return "addition" if not place.length else "substitution" if place.own_length else "omission"


def _joined(variants: list[Variant], base: Words) -> Iterator[Variant]:
    """Changes of substance that touch are one change, unless a verse or a paragraph ends between them."""
    last = None
    for variant in variants:
        if last is not None and _belong_together(last, variant, base):
            place = last.place.through(variant.place)
            last = Variant(place, kind_by_length(place))
            continue
        if last is not None:
            yield last
        last = variant
    if last is not None:
        yield last


def _belong_together(first: Variant, second: Variant, base: Words) -> bool:
    if first.place.stop != second.place.start or first.place.own_stop != second.place.own_start:
        return False
    if "orthographic" in (first.kind, second.kind):
        return False
    is_between_blocks = second.place.start == len(base) or base[second.place.start].opens_block
    return not is_between_blocks or first.kind == second.kind != "substitution"
