"""Divides a substitution that crosses the end of another variant, so that the two need not merge."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from bifolium.collate.model import Match, Variant, Witness, Words
from bifolium.collate.variants import is_identical


def divide_at_crossings(witnesses: Sequence[Witness], base: Words) -> None:
    """Only a substitution that has as many words as the base can be divided without a guess."""
    furthest: dict[int, int] = {}
    earliest: dict[int, int] = {}
    for witness in witnesses:
        for start, stop, _, _ in (variant.place for variant in witness.variants):
            furthest[start] = max(stop, furthest.get(start, stop))
            earliest[stop] = min(start, earliest.get(stop, start))

    def pieces(variant: Variant, own: Words) -> Iterator[Variant]:
        start, stop, own_start, _ = variant.place
        inside = range(start + 1, stop) if variant.place.length == variant.place.own_length else ()
        cuts = [cut for cut in inside if furthest.get(cut, cut) > stop or earliest.get(cut, cut) < start]
        if variant.kind != "substitution" or not cuts:
            yield variant
            return
        for first, last in pairwise([start, *cuts, stop]):
            place = Match(first, last, own_start + first - start, own_start + last - start)
            if not is_identical(place, base, own):
                yield variant._replace(place=place)

    for witness in witnesses:
        witness.variants = [piece for one in witness.variants for piece in pieces(one, witness.words)]
