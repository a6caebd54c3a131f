"""Fits the variants of one witness to the places where the text allows an entry."""

from collections.abc import Iterator
from itertools import pairwise

from bifolium.collate.entries.layout import Layout
from bifolium.collate.model import Match, Variant, Witness, Words
from bifolium.collate.variants import kind_by_length
from bifolium.tei.text.wordbreak import UNSPACED

_LACUNA = "lacuna"
"""The reason of a variant that stands for a lacuna while the variants are fitted."""


def fit(witness: Witness, layout: Layout) -> tuple[list[Variant], list[range]]:
    """Its variants and its lacunae. A variant is divided at the ends of elements, or takes in more words."""
    # A lacuna stands among the variants for a while, so that none is widened into it.
    pieces = [piece for variant in _with_lacunae(witness) for piece in _divided(variant, witness, layout)]
    found: list[Variant] = []
    index = 0
    while index < len(pieces):
        variant, index = pieces[index], index + 1
        while (wanted := _wanted(variant, witness.words, layout)) != variant.place.span:
            start, stop = wanted
            place = variant.place
            if start < place.start and found and found[-1].place.stop > start:
                variant = _merged(found.pop(), variant)
            elif stop > place.stop and index < len(pieces) and pieces[index].place.start < stop:
                variant, index = _merged(variant, pieces[index]), index + 1
            else:
                own = place.own_start - (place.start - start), place.own_stop + (stop - place.stop)
                variant = variant._replace(place=Match(start, stop, *own))
        found.append(variant)
    missing: list[range] = []
    starts = {part.start for part in layout.parts()}
    for before, one in pairwise([None, *found]):
        if one is not None and one.reason == _LACUNA:
            start, stop = one.place.span
            if before and before.reason == _LACUNA and before.place.stop == start and start not in starts:
                start = missing.pop().start
            missing.append(range(start, stop))
    return [one for one in found if one.reason != _LACUNA], missing


def _with_lacunae(witness: Witness) -> list[Variant]:
    found = []
    lead = 0
    lacunae = [Variant(Match(one.start, one.stop, -1, -1), "omission", _LACUNA) for one in witness.missing]
    for variant in sorted([*witness.variants, *lacunae], key=lambda one: one.place):
        start, stop, _, _ = variant.place
        if variant.reason == _LACUNA:
            variant = variant._replace(place=Match(start, stop, start + lead, start + lead))
        lead = variant.place.own_stop - stop
        found.append(variant)
    return found


def _divided(variant: Variant, witness: Witness, layout: Layout) -> Iterator[Variant]:
    place = variant.place
    if variant.reason == _LACUNA:
        yield from _divided_lacuna(variant, witness, layout)
        return
    if not (cuts := layout.cuts(place.start, place.stop) if place.length > 1 else []):
        yield variant
        return
    own_cuts = _own_cuts(place, cuts, layout.words, witness.words)
    passage = variant.passage or f"{witness.id}.{place.start}"
    bounds = [(place.start, place.own_start), *zip(cuts, own_cuts, strict=True), (place.stop, place.own_stop)]
    for (start, own_start), (stop, own_stop) in pairwise(bounds):
        piece = Match(start, stop, own_start, own_stop)
        kind = kind_by_length(piece) if variant.kind == "substitution" else variant.kind
        yield Variant(piece, kind, variant.reason, passage)


def _divided_lacuna(lacuna: Variant, witness: Witness, layout: Layout) -> Iterator[Variant]:
    """What cannot be marked as a lacuna, such as half of a `choice`, is reported as omitted."""
    start, stop, own, _ = lacuna.place
    done = start
    for part in layout.parts():
        first, last = max(start, part.start), min(stop, part.stop)
        while first < last and not layout.can_cut(first):
            first += 1
        while first < last and not layout.can_cut(last):
            last -= 1
        if first < last:
            if done < first:
                yield from _divided(Variant(Match(done, first, own, own), "omission"), witness, layout)
            yield lacuna._replace(place=Match(first, last, own, own))
            done = last
    if done < stop:
        yield from _divided(Variant(Match(done, stop, own, own), "omission"), witness, layout)


def _own_cuts(place: Match, cuts: list[int], base: Words, own: Words) -> list[int]:
    """At the witness's own verse ends if it has as many, else in proportion."""
    starts = [n for n in range(place.own_start + 1, place.own_stop) if own[n].opens_block]
    if len(starts) == len(cuts) and all(base[cut].opens_block for cut in cuts):
        return starts
    share = place.own_length / place.length
    found = [place.own_start + int((cut - place.start) * share + 0.5) for cut in cuts]
    for index, cut in enumerate(found):
        while cut < place.own_stop and _is_bound(own, cut):
            found[index] = cut = cut + 1
    return found


def _wanted(variant: Variant, own: Words, layout: Layout) -> tuple[int, int]:
    start, stop, own_start, own_stop = variant.place
    if variant.reason == _LACUNA:
        return start, stop
    # An elided word reads as one only while it touches the next.
    if start and (not layout.can_cut(start) or _is_bound(own, own_start) or _is_bound(layout.words, start)):
        start -= 1
    if stop < len(layout.words) and (
        not layout.can_cut(stop) or _is_bound(own, own_stop) or _is_bound(layout.words, stop)
    ):
        stop += 1
    return layout.widened(start, stop) if start < stop else (start, stop)


def _is_bound(words: Words, place: int) -> bool:
    if not 0 < place < len(words) or not words[place].is_attached:
        return False
    return not UNSPACED.match(words[place].form) and not UNSPACED.match(words[place - 1].form)


def _merged(first: Variant, second: Variant) -> Variant:
    place = first.place.through(second.place)
    of_substance = [one for one in (first, second) if one.kind != "orthographic"]
    if len(of_substance) == 2 and (first.kind != second.kind or _LACUNA in (first.reason, second.reason)):
        return Variant(place, kind_by_length(place))
    kept = (of_substance or [first])[0]
    return kept._replace(place=place, reason="" if kept.reason == _LACUNA else kept.reason)
