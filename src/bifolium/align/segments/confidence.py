"""How often a row with given evidence is right.

The model is logistic, and is fitted by benchmarks/alignment/row_confidence.py.
"""

import math
from typing import NamedTuple

from bifolium.align.model import Bead


class BeadEvidence(NamedTuple):
    path: float
    """The log odds of the bead among all the ways to align its surroundings."""
    run: float
    """The log of the score of the passage, between two gaps or moves, that it belongs to."""
    joined: float
    """1 if a side has several segments."""
    disorder: float
    """The log of the number of gaps and moves nearby."""
    constant: float = 1.0


class GapEvidence(NamedTuple):
    length: float
    """The log of the number of segments in the gap."""
    faced: float
    """1 if the other version has a gap at the same place."""
    clarity: float
    """How far the mean `path` of all beads is from its top. A free translation has more false gaps."""
    constant: float = 1.0


BEAD_WEIGHTS = BeadEvidence(path=0.78, run=0.67, joined=-0.19, disorder=-0.89, constant=-1.54)
GAP_WEIGHTS = GapEvidence(length=1.03, faced=-1.62, clarity=1.87, constant=3.0)
# Only identical texts are certain.
MAX_CONFIDENCE = 0.99
# For segments without words, and for versions that seem unrelated.
_WITHOUT_EVIDENCE = 0.8


def confidence(bead: Bead) -> float:
    if not bead.evidence:
        return 1.0 if bead.score == math.inf else _WITHOUT_EVIDENCE
    weights = BEAD_WEIGHTS if bead.a and bead.b else GAP_WEIGHTS
    log_odds = sum(weight * value for weight, value in zip(weights, bead.evidence, strict=True))
    return round(min(1 / (1 + math.exp(-log_odds)), MAX_CONFIDENCE), 3)
