"""Learn word pairs from aligned segments. Translations share little spelling and need these."""

from collections.abc import Sequence

import numpy as np

from bifolium.align.model import Bead
from bifolium.align.segments.features import Bags, VersionFeatures
from bifolium.align.vocabulary import Floats, Ints

_MAX_CELLS = 2_000_000
_MIN_OCCURRENCES = 2
# Dunning's log-likelihood ratio G²; chance alone gives this much about once in ten thousand.
_SIGNIFICANT = 15.0


def learn_pairs(
    a: VersionFeatures, b: VersionFeatures, stems: Ints, beads: Sequence[Bead]
) -> tuple[Bags, Bags, int]:
    """The learnt pairs that occur in each segment of `a` and of `b`, and the number of pairs."""
    sides = [Bags(text.words.bags, stems[text.words.items]) for text in (a, b)]
    left, right = _associated(
        sides[0].gather([bead.a for bead in beads]), sides[1].gather([bead.b for bead in beads]), len(beads)
    )
    first, second = (
        side.expand(Bags(chosen, np.arange(len(chosen))).once())
        for side, chosen in zip(sides, (left, right), strict=True)
    )
    return first, second, len(left)


def _associated(a: Bags, b: Bags, beads: int) -> tuple[Ints, Ints]:
    """Stems that often occur in the same beads, each with its strongest partner (competitive linking)."""
    sizes = np.bincount(a.bags, minlength=beads) * np.bincount(b.bags, minlength=beads)
    smallest = np.argsort(sizes, kind="stable")
    used = np.zeros(beads, dtype=np.bool_)
    used[smallest[np.cumsum(sizes[smallest]) <= _MAX_CELLS]] = True
    a, b = a.where(used[a.bags]), b.where(used[b.bags])
    met = b.look_up(a.bags)
    pairs, together = np.unique(a.items[met.bags] << 32 | met.items, return_counts=True)
    left, right = np.divmod(pairs[together >= _MIN_OCCURRENCES], 2**32)
    strength = _strength(
        together[together >= _MIN_OCCURRENCES],
        np.bincount(a.items)[left],
        np.bincount(b.items)[right],
        used.sum(),
    )
    ranking = np.argsort(-strength, kind="stable")[: np.count_nonzero(strength >= _SIGNIFICANT)]
    partners: dict[int, int] = {}
    taken = set()
    for one, other in zip(left[ranking].tolist(), right[ranking].tolist(), strict=True):
        if one not in partners and other not in taken:
            partners[one] = other
            taken.add(other)
    # A stem paired with itself adds nothing to the features of its spelling.
    chosen = np.array([pair for pair in partners.items() if pair[0] != pair[1]], dtype=np.int64).reshape(
        -1, 2
    )
    return chosen[:, 0], chosen[:, 1]


def _strength(both: Ints, in_a: Ints, in_b: Ints, total: int) -> Floats:
    def entropy_terms(*counts: Ints | int) -> Floats:
        return np.asarray(sum(count * np.log(np.maximum(count, 1)) for count in counts), dtype=np.float64)

    table = entropy_terms(both, in_a - both, in_b - both, total - in_a - in_b + both, total)
    margins = entropy_terms(in_a, total - in_a, in_b, total - in_b)
    return np.where(both * total > in_a * in_b, 2 * (table - margins), 0.0)
