"""Tells text that a witness has lost from text that its scribe left out."""

from bifolium.collate.model import MOVED_AWAY, Match, Passage, Variant, Witness

LONGEST_OMISSION = 150
"""In words: about a page. A scribe's eye hardly skips more."""
_LONGEST_AT_EDGE = 20
"""A title or a closing formula may be left out."""


def is_long(passage: Passage) -> bool:
    """Whether a moved passage is too long for one lemma, and is marked at its ends like a lacuna."""
    return passage.place.length > LONGEST_OMISSION


def set_lacunae_apart(witness: Witness, length: int) -> None:
    """Move them from the witness's variants to its `missing`. `length` is that of the base."""
    variants = []
    for variant in witness.variants:
        place = variant.place
        if not _is_lacuna(variant, witness, length):
            variants.append(variant)
            continue
        witness.missing.append(place.places)
        if place.own_length:
            at = place.stop if place.start == 0 and place.stop < length else place.start
            variants.append(Variant(Match(at, at, place.own_start, place.own_stop), "addition"))
    witness.variants = variants
    pairs = [match for match in witness.matches if match.own_length]
    witness.gaps = {match.start for match in pairs if witness.words[match.own_start].after_lost_words}
    if pairs and witness.ends_in_gap and pairs[-1].own_stop == len(witness.words):
        witness.gaps.add(pairs[-1].stop)


def _is_lacuna(variant: Variant, witness: Witness, length: int) -> bool:
    place, words = variant.place, witness.words
    if variant.reason == MOVED_AWAY:
        return place.length > LONGEST_OMISSION
    if variant.kind not in ("omission", "substitution"):
        return False
    lacking = place.length - place.own_length
    has_gap = any(word.after_gap for word in words[place.own_start : place.own_stop + 1])
    if (has_gap or (place.own_stop == len(words) and witness.ends_in_gap)) and lacking > place.own_length:
        return True
    if place.start == 0 or place.stop == length:
        return (
            lacking > min(_LONGEST_AT_EDGE, max(8, length // 3))
            or place.length > LONGEST_OMISSION
            or not words
        )
    return place.length > LONGEST_OMISSION
