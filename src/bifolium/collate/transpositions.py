"""Joins what a witness lacks at one place and has close by into one transposition."""

from collections import Counter

from bifolium.collate.matching.anchors import Keys
from bifolium.collate.model import Match, Variant

_FARTHEST = 12
"""How many words of the base an entry may span beyond those that moved."""


def join_transpositions(variants: list[Variant], base: Keys, own: Keys) -> list[Variant]:
    found: list[Variant] = []
    index = 0
    while index < len(variants):
        last = _last_of_transposition(variants, index, base, own)
        if last is None:
            found.append(variants[index])
        else:
            found.append(Variant(variants[index].place.through(variants[last].place), "transposition"))
        index = (index if last is None else last) + 1
    return found


def _last_of_transposition(variants: list[Variant], first: int, base: Keys, own: Keys) -> int | None:
    if variants[first].kind == "orthographic":
        return None
    opening = variants[first].place
    lost: Counter[str] = Counter()
    gained: Counter[str] = Counter()
    best = None
    for index in range(first, len(variants)):
        place = variants[index].place
        if place.start - opening.stop > _FARTHEST or max(place.length, place.own_length) > 2 * _FARTHEST:
            break
        if variants[index].kind == "orthographic":
            continue
        lost.update(base[place.base])
        gained.update(own[place.own])
        if not (moved := lost & gained) or not (
            _has(moved, opening, base, own) and _has(moved, place, base, own)
        ):
            continue
        letters = sum(len(key) * count for key, count in moved.items())
        between = max(0, place.start - opening.stop)
        if lost == gained and between <= 2 + letters:
            return index
        others = max(lost.total(), gained.total()) - moved.total()
        if others <= moved.total() and between <= letters / 2 and best is None:
            best = index
    return best


def _has(moved: Counter[str], place: Match, base: Keys, own: Keys) -> bool:
    return any(key in moved for key in (*base[place.base], *own[place.own]))
