"""Divides what a witness adds at one place by where it belongs: to the verse before, between, or after."""

from collections.abc import Iterator

from bifolium.collate.entries.layout import Layout
from bifolium.collate.model import Side, Variant, Words


def is_between_blocks(place: int, words: Words) -> bool:
    return place in (0, len(words)) or words[place].opens_block


def by_side(variants: list[Variant], own: Words, layout: Layout) -> Iterator[tuple[Side, Variant]]:
    """`variants` are in order, and have no words of the base."""
    place, start, stop = variants[0].place.start, variants[0].place.own_start, variants[-1].place.own_stop
    base = layout.words
    edges = [edge for edge in range(start, stop + 1) if is_between_blocks(edge, own)]
    if place and any(part.start == place for part in layout.parts()):
        first = last = start
    elif not is_between_blocks(place, base):
        first = last = start if base[place].after_pause and own[start].after_pause else stop
    else:
        first, last = (edges[0], edges[-1]) if edges else (stop, stop)
        first, last = start if place == 0 else first, stop if place == len(base) else last
    for variant in variants:
        bounds = (start, first, max(first, last), stop)
        for side in Side:
            piece = max(variant.place.own_start, bounds[side]), min(variant.place.own_stop, bounds[side + 1])
            if piece[0] < piece[1]:
                yield (
                    side,
                    variant._replace(place=variant.place._replace(own_start=piece[0], own_stop=piece[1])),
                )
