"""Joins the variants that touch where they are one change. All others stay apart."""

from rapidfuzz.distance import Indel, Prefix

from bifolium.collate.model import Match, Variant, Words
from bifolium.collate.spelling.rules import Rules

_ALIKE = 0.6
_MOST_WORDS = 4


def join_touching(variants: list[Variant], base: Words, own: Words, rules: Rules) -> list[Variant]:
    def letters(place: Match) -> tuple[str, str]:
        return rules.letters(base[place.base]), rules.letters(own[place.own])

    def changes_ending(place: Match) -> bool:
        pairs = zip(base[place.base], own[place.own], strict=False)
        return 0 < place.length == place.own_length and all(
            _share_stem(rules.key(word.form), rules.key(other.form)) for word, other in pairs
        )

    def is_one_misreading(first: Match, second: Match) -> bool:
        """Letters have passed from one word to the next, as in "itaque" for "ita qui"."""
        whole = first.through(second)
        if max(whole.length, whole.own_length) > _MOST_WORDS:
            return False
        apart = Indel.distance(*letters(first)) + Indel.distance(*letters(second))
        together = letters(whole)
        return Indel.distance(*together) < apart and Indel.normalized_similarity(*together) >= _ALIKE

    def belong_together(first: Variant, second: Variant) -> bool:
        between = first.place.gap_to(second.place)
        if (
            between.length
            or between.own_length
            or {first.kind, second.kind} & {"orthographic", "transposition"}
        ):
            return False
        if first.kind == second.kind != "substitution":
            return True
        following = base[between.stop] if between.stop < len(base) else None
        if following is not None and following.opens_block and first.place.length and second.place.length:
            return False
        agree = changes_ending(first.place) and changes_ending(second.place)
        return (agree and not (following and following.after_pause)) or is_one_misreading(
            first.place, second.place
        )

    found: list[Variant] = []
    for variant in variants:
        while found and belong_together(found[-1], variant):
            first = found.pop()
            kind = first.kind if first.kind == variant.kind else "substitution"
            variant = Variant(first.place.through(variant.place), kind)
        found.append(variant)
    return found


def _share_stem(one: str, other: str) -> bool:
    """Articles and pronouns are too short to have one, and count as if they did."""
    stem = Prefix.similarity(one, other)
    return max(len(one), len(other)) - stem <= 3 and (stem > 0 or max(len(one), len(other)) <= 3)
