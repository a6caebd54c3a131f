"""Joins what a witness lacks at one place and has close by into one transposition."""

from collections import Counter

from rapidfuzz.distance import Indel

from bifolium.collate.matching.anchors import Keys
from bifolium.collate.model import Match, Variant, Words
from bifolium.collate.spelling.rules import Rules
from bifolium.collate.variants import is_identical

_FARTHEST = 12
"""How many words may stand between the two places."""
_LONGEST = 30
"""How many words of the base the entry may span."""


def join_transpositions(
    variants: list[Variant], base_words: Words, own_words: Words, rules: Rules
) -> list[Variant]:
    base, own = ([rules.expanded_key(word.form) for word in words] for words in (base_words, own_words))
    found: list[Variant] = []
    ends = Counter(variant.passage for variant in variants)
    index = 0
    while index < len(variants):
        if variants[index].passage:
            last = _other_end(variants, index) if ends[variants[index].passage] == 2 else None
        else:
            last = _last_of_transposition(variants, index, base, own)
        if last is None:
            found.append(variants[index])
        else:
            for piece in _peeled(variants[index], variants[last], base, own):
                found += _independent(piece, base, own, base_words, own_words)
        index = (index if last is None else last) + 1
    return found


def _other_end(variants: list[Variant], first: int) -> int | None:
    """Of a passage that moved only a little, such as a verse that changed places with the next."""
    opening, unpaired = variants[first].place, set[str]()
    for index in range(first, len(variants)):
        whole = opening.through(variants[index].place)
        if max(whole.length, whole.own_length) > _LONGEST:
            break
        if variants[index].passage and not (unpaired := unpaired ^ {variants[index].passage}):
            return index
    return None


def _last_of_transposition(variants: list[Variant], first: int, base: Keys, own: Keys) -> int | None:
    if variants[first].kind == "orthographic":
        return None
    opening = variants[first].place
    # Most variants have no word that the other text has nearby, which is quickly seen.
    nearby = Match(opening.start, opening.start + _LONGEST, opening.own_start, opening.own_start + _LONGEST)
    at_opening = set(base[opening.base]).intersection(own[nearby.own])
    at_opening |= set(own[opening.own]).intersection(base[nearby.base])
    if not at_opening:
        return None
    at_opening &= set().union(*_unpaired(opening, base, own))
    lost: Counter[str] = Counter()
    gained: Counter[str] = Counter()
    best = None
    for index in range(first, len(variants)):
        variant, place = variants[index], variants[index].place
        between, whole = max(0, place.start - opening.stop), opening.through(place)
        if between > _FARTHEST or max(whole.length, whole.own_length) > _LONGEST or variant.passage:
            break
        if variant.kind == "orthographic":
            continue
        lacking, added = _unpaired(place, base, own)
        lost.update(lacking)
        gained.update(added)
        if lost.keys().isdisjoint(gained):
            continue
        moved = lost & gained
        if at_opening.isdisjoint(moved) or moved.keys().isdisjoint([*lacking, *added]):
            continue
        # Two words that each stand for the other, some way apart, are two substitutions.
        if between > 2 and variants[first].kind == variant.kind == "substitution":
            continue
        letters = sum(len(key) * count for key, count in moved.items())
        if lost == gained and between <= 2 + letters:
            return index
        others = max(lost.total(), gained.total()) - moved.total()
        if best is None and others <= moved.total() and between <= letters:
            best = index
    return best


def _unpaired(place: Match, base: Keys, own: Keys) -> tuple[list[str], list[str]]:
    """The keys that only the base has here, and only the witness. ἡμῶν and ὑμῶν have one key."""
    first, second = base[place.base], own[place.own]
    edits = Indel.editops(first, second)
    return (
        [first[edit.src_pos] for edit in edits if edit.tag == "delete"],
        [second[edit.dest_pos] for edit in edits if edit.tag == "insert"],
    )


def _independent(
    variant: Variant, base: Keys, own: Keys, base_words: Words, own_words: Words
) -> list[Variant]:
    """Transpositions that follow each other, and exchange no word, are several."""
    if variant.kind != "transposition":
        return [variant]
    start, stop, own_start, own_stop = variant.place
    balance: Counter[str] = Counter()
    pieces: list[Match] = []
    for place, own_place in zip(range(start, stop), range(own_start, own_stop), strict=False):
        balance[base[place]] += 1
        balance[own[own_place]] -= 1
        if not any(balance.values()):
            pieces.append(Match(start, place + 1, own_start, own_place + 1))
            start, own_start = place + 1, own_place + 1
    if start < stop or own_start < own_stop:
        pieces.append(Match(start, stop, own_start, own_stop))
    found: list[Match] = []
    for piece in pieces:
        lacking, added = _unpaired(piece, base, own)
        if not set(lacking).isdisjoint(added):
            found.append(piece if found else variant.place.through(piece))
        elif found and not is_identical(piece, base_words, own_words):
            found[-1] = found[-1].through(piece)
    return [variant._replace(place=piece) for piece in found] or [variant]


def _peeled(first: Variant, last: Variant, base: Keys, own: Keys) -> list[Variant]:
    """The transposition, without the omitted or added words at its edges that have no part in it."""
    start, stop, own_start, own_stop = whole = first.place.through(last.place)
    in_base, in_own = set(base[whole.base]), set(own[whole.own])
    if first is not last:
        while first.kind == "omission" and start < first.place.stop - 1 and base[start] not in in_own:
            start += 1
        while (
            first.kind == "addition"
            and own_start < first.place.own_stop - 1
            and own[own_start] not in in_base
        ):
            own_start += 1
        while last.kind == "omission" and stop > last.place.start + 1 and base[stop - 1] not in in_own:
            stop -= 1
        while (
            last.kind == "addition"
            and own_stop > last.place.own_start + 1
            and own[own_stop - 1] not in in_base
        ):
            own_stop -= 1
    pieces = (
        first._replace(place=Match(whole.start, start, whole.own_start, own_start)),
        Variant(Match(start, stop, own_start, own_stop), "transposition"),
        last._replace(place=Match(stop, whole.stop, own_stop, whole.own_stop)),
    )
    return [piece for piece in pieces if piece.place.length or piece.place.own_length]
