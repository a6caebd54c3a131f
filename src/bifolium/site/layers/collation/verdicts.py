"""What the collation found of each word of a witness."""

from bifolium.collate.model import Witness
from bifolium.site.layers.collation.records import LACUNA, JudgedWitness, Verdict

# So many transposed words keep the columns of the base's. More are set under their like, with gaps.
_FEW_WORDS = 6


def judged(witness: Witness) -> JudgedWitness:
    """A moved passage is shown at the base's place, and marked as moved where it has no other variant."""
    found = JudgedWitness(witness.id, [None] * len(witness.words), {}, {})
    for compared in (witness, *witness.displaced):
        for word in compared.within or ():
            found.lacking.pop(word, None)
        _add(found, compared)
    return found


def _add(found: JudgedWitness, witness: Witness) -> None:
    for match in witness.matches:
        for shift in range(min(match.length, match.own_length)):
            found.anchors[match.own_start + shift] = match.start + shift
    for variant in witness.variants:
        start, stop, own_start, own_stop = variant.place
        verdict = Verdict(variant.kind, start, stop)
        found.words |= dict.fromkeys(range(own_start, own_stop), verdict)
        found.lacking |= dict.fromkeys(range(start, stop), verdict)
        if variant.kind == "transposition" and own_stop - own_start == stop - start <= _FEW_WORDS:
            found.anchors[own_start:own_stop] = range(start, stop)
    for missing in witness.missing:
        found.lacking |= dict.fromkeys(missing, Verdict(LACUNA, missing.start, missing.stop))
