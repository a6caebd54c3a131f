"""How well the confidence of rows matches how often they are right, and the weights that would fit best.

Usage: python benchmarks/alignment/row_confidence.py CORPORA

The weights belong in src/bifolium/align/segments/confidence.py.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from alignment_quality import Bead, as_prose, segment_gold, shared_numbers, under_prose_numbers
from alignment_texts import Numbered, catullus, martijn
from numpy.typing import ArrayLike

from bifolium.align import model
from bifolium.align.segments.aligner import align_segments
from bifolium.align.segments.confidence import MAX_CONFIDENCE, BeadEvidence, GapEvidence, confidence

Judged = list[tuple[model.Bead, bool]]
_RIDGE = 0.0005


def judged(versions: Sequence[Sequence[model.Segment]], gold: set[Bead]) -> Judged:
    """A row is right if the gold has exactly that row, and a gap if the gold gives its segment no partner."""
    paired = {(side, index) for bead in gold for side in (0, 1) for index in bead[side]}

    def is_right(a: range, b: range) -> bool:
        return (tuple(a), tuple(b)) in gold if a and b else (int(not a), (a or b)[0]) not in paired

    beads = align_segments(versions[0], versions[1], model.AlignOptions())
    return [(bead, is_right(bead.a, bead.b)) for bead in beads]


def calibration_error(confidences: ArrayLike, right: ArrayLike) -> float:
    """The mean distance between confidence and share right, over ten bands weighted by their rows."""
    bands = np.minimum(np.multiply(confidences, 10).astype(int), 9)
    return float(np.abs(np.bincount(bands, np.subtract(confidences, right))).sum() / len(bands))


def _without_poems(text: Numbered, first: int) -> Numbered:
    """Every fifth poem is left out, so that a translation has true gaps."""
    missing = list(dict.fromkeys(number.partition(":")[0] for number, _ in text))[first::5]
    return [(number, words) for number, words in text if number.partition(":")[0] not in missing]


def gold_sets(corpora: Path) -> Iterator[tuple[str, Judged]]:
    for path in sorted(corpora.glob("alignment/segments/*.gold.tsv")):
        yield path.name.partition(".")[0], judged(*segment_gold(path))
    witnesses = martijn(corpora)
    latin, verse, prose = (catullus(corpora, version) for version in ("lat2", "eng3", "eng4"))
    for name, (a, b) in {
        "martijn B-G as prose": as_prose(witnesses["B"], witnesses["G"], 8),
        "catullus, Latin and verse": (latin, verse),
        "catullus, Latin and prose": (under_prose_numbers(latin, prose), prose),
        "catullus, verse and prose": (under_prose_numbers(verse, prose), prose),
        "catullus, poems missing": (_without_poems(latin, 0), _without_poems(verse, 2)),
    }.items():
        yield name, judged([[words for _, words in version] for version in (a, b)], shared_numbers(a, b))


def fitted(sets: Sequence[Judged], kind: type) -> np.ndarray:
    """Logistic regression by Newton's method. Each set weighs the same."""
    rows = [(b.evidence, right, 1 / len(own)) for own in sets for b, right in own if type(b.evidence) is kind]
    evidence, right, shares = (np.array(column, dtype=float) for column in zip(*rows, strict=True))
    shares /= shares.sum()
    weights = np.zeros(evidence.shape[1])
    for _ in range(30):
        chance = 1 / (1 + np.exp(-evidence @ weights))
        slope = evidence.T @ (shares * (right - chance)) - _RIDGE * weights
        curve = (evidence.T * shares * chance * (1 - chance)) @ evidence + _RIDGE * np.eye(len(weights))
        weights += np.linalg.solve(curve, slope)
    return weights


def held_out(own: Judged, others: Sequence[Judged]) -> list[float]:
    """The confidences of one set by weights that were fitted without it."""
    weights: dict[type, np.ndarray] = {kind: fitted(others, kind) for kind in (BeadEvidence, GapEvidence)}
    return [
        min(1 / (1 + np.exp(-weights[type(bead.evidence)] @ bead.evidence)), MAX_CONFIDENCE)
        if bead.evidence
        else confidence(bead)
        for bead, _ in own
    ]


def report(sets: dict[str, Judged]) -> None:
    print(f"{'':32} rows  right  mean  error  held out  wrong rows in the least sure tenth")
    for name, own in sets.items():
        given, right = np.array([confidence(bead) for bead, _ in own]), np.array([one for _, one in own])
        unseen = held_out(own, [other for other in sets.values() if other is not own])
        caught = (~right[np.argsort(given, kind="stable")[: len(own) // 10]]).sum()
        print(
            f"{name:32}{len(own):5}  {right.mean():.3f} {given.mean():.3f}",
            f" {calibration_error(given, right):.3f}     {calibration_error(unseen, right):.3f}",
            f" {caught} of {(~right).sum()}",
        )
    for kind in (BeadEvidence, GapEvidence):
        print(kind(*fitted(list(sets.values()), kind).round(2).tolist()))


if __name__ == "__main__":
    report(dict(gold_sets(Path(sys.argv[1])))) if len(sys.argv) == 2 else sys.exit(__doc__)
