"""Find the chapters or poems that a version has in another order, and align again with them put back.

In a translation, single sentences are too weak a clue to where a passage has gone. Whole divisions are not.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from bifolium.align.chains import rising_chain
from bifolium.align.model import Bead
from bifolium.align.segments.beads import GAP_OPENING
from bifolium.align.segments.content import windows
from bifolium.align.segments.features import Bags
from bifolium.align.segments.training import Fit, firm_beads, train
from bifolium.align.segments.windows import fits_window
from bifolium.align.vocabulary import Floats, Ints

_MAX_ROUNDS = 3
# A division is settled if this share of its segments is in firm beads.
_SETTLED = 0.85
# The number of most similar divisions that each is aligned with on trial.
_CANDIDATES = 2
_MAX_COMPARED = 1000
# The log odds that an equal number adds, if the numbers agree where the text leaves no doubt.
_SAME_NUMBER = 8.0
# The score that the beads of a division need, to tell its place without a partner.
_PLACED = 12.0

Divisions = Mapping[int, str]
"""The first segment of each division, with the division's number if it has one."""


class _Division(NamedTuple):
    span: range
    number: str
    beads: list[Bead]
    is_settled: bool

    @property
    def score(self) -> float:
        return sum(bead.score for bead in self.beads)


def follow_divisions(fit: Fit, divisions: Sequence[Divisions]) -> tuple[Fit, list[Ints]]:
    """The better fit, if any, and for each version the original place of each of its segments in it."""
    orders = [np.arange(count) for count in fit.texts.end]
    side = int(len(divisions[1]) >= len(divisions[0]))
    for _ in range(_MAX_ROUNDS if len(divisions[side]) > 1 else 0):
        sides = [_describe(fit, one, orders[one], divisions[one]) for one in (0, 1)]
        order = _better_order(fit, sides, side)
        if order is None:
            break
        other = train(fit.texts.reordered(side, order))
        if other.score <= fit.score + GAP_OPENING:
            break
        fit, orders[side] = other, orders[side][order]
    return fit, orders


def _describe(fit: Fit, side: int, order: Ints, divisions: Divisions) -> list[_Division]:
    starts = [place for place, origin in enumerate(order.tolist()) if not place or origin in divisions]
    spans = list(map(range, starts, [*starts[1:], len(order)]))
    beads: list[list[Bead]] = [[] for _ in spans]
    firsts = [_side(bead, side).start for bead in fit.beads]
    for bead, place in zip(fit.beads, np.searchsorted(starts, firsts, "right") - 1, strict=True):
        beads[place].append(bead)
    firm = np.zeros(len(order), dtype=np.bool_)
    for bead in firm_beads(fit.beads):
        firm[_side(bead, side)] = True
    return [
        _Division(span, divisions.get(order[span.start], ""), own, firm[span].mean() >= _SETTLED)
        for span, own in zip(spans, beads, strict=True)
    ]


def _side(bead: Bead, side: int) -> range:
    return bead.b if side else bead.a


def _better_order(fit: Fit, sides: Sequence[Sequence[_Division]], side: int) -> Ints | None:
    """The segments of one version with its divisions in the other's order, unless nothing is to be gained."""
    partners = {pair[side]: sides[1 - side][pair[1 - side]].span for pair in _pairs(fit, *sides)}
    places: list[float] = []
    for index, division in enumerate(sides[side]):
        if index in partners:
            places.append((partners[index].start + partners[index].stop - 1) / 2)
        elif division.score >= _PLACED:
            places.append(median(_side(bead, 1 - side).start for bead in division.beads if bead.score > 0))
        else:
            places.append(places[-1] if places else -1)
    order = sorted(range(len(places)), key=places.__getitem__)
    in_place = {order[place] for place in rising_chain(order)}
    if all(division.is_settled or index in in_place for index, division in enumerate(sides[side])):
        return None
    return np.concatenate([sides[side][index].span for index in order])


def _pairs(fit: Fit, a: Sequence[_Division], b: Sequence[_Division]) -> Iterator[tuple[int, int]]:
    """Divisions that answer each other, best first, among those that are not settled."""
    rows, columns = ([n for n, one in enumerate(own) if not one.is_settled][:_MAX_COMPARED] for own in (a, b))
    if min(len(a), len(b)) < 2 or not rows or not columns:
        return
    similarity = _similarity(fit, [a[row].span for row in rows], [b[column].span for column in columns])
    candidates = {
        (rows[i], columns[j])
        for i, best in enumerate(np.argsort(-similarity, axis=1, kind="stable")[:, :_CANDIDATES])
        for j in best
    } | {
        (rows[i], columns[j])
        for j, best in enumerate(np.argsort(-similarity.T, axis=1, kind="stable")[:, :_CANDIDATES])
        for i in best
    }
    numbered = _same_numbers(a, b)
    candidates |= {(i, j) for i, j in numbered if not (a[i].is_settled and b[j].is_settled)}
    needed = math.log(len(rows) * len(columns)) / 2
    scored = []
    for i, j in candidates:
        score = _trial(fit, a[i].span, b[j].span) + _SAME_NUMBER * ((i, j) in numbered)
        # Where the versions are divided differently, a division is better served by its present beads.
        if score > max(needed, a[i].score / 2, b[j].score / 2):
            scored.append((-score, i, j))
    taken_a, taken_b = set(), set()
    for _, i, j in sorted(scored):
        if i not in taken_a and j not in taken_b:
            taken_a.add(i)
            taken_b.add(j)
            yield i, j


def _trial(fit: Fit, rows: range, columns: range) -> float:
    """The score of two divisions, estimated from their beginnings if they are long."""
    share = 1
    while not fits_window(fit.model, rows, columns):
        rows, columns, share = rows[: len(rows) // 2 + 1], columns[: len(columns) // 2 + 1], 2 * share
    return share * sum(bead.score for bead in fit.model.align(rows, columns))


def _same_numbers(a: Sequence[_Division], b: Sequence[_Division]) -> set[tuple[int, int]]:
    """Divisions with the same number, unless most of the settled ones face another number."""
    counts = [Counter(division.number for division in own) for own in (a, b)]
    places = {one.number: j for j, one in enumerate(b) if one.number and counts[1][one.number] == 1}
    pairs = {(i, places[one.number]) for i, one in enumerate(a) if one.number in places}
    pairs = {(i, j) for i, j in pairs if counts[0][a[i].number] == 1}
    agree = [
        a[i].beads[len(a[i].beads) // 2].b.start in b[j].span
        for i, j in pairs
        if a[i].is_settled and a[i].beads
    ]
    return pairs if 2 * sum(agree) >= len(agree) else set()


def _similarity(fit: Fit, a: Sequence[range], b: Sequence[range]) -> Floats:
    """The cosine of the features that divisions share, rare ones counting most, less for unlike lengths."""
    bags: list[Bags] = [own.gather(spans) for own, spans in zip(fit.model.features, (a, b), strict=True)]
    left, right = (window.counts for window in windows(bags[0], bags[1], range(len(a)), range(len(b))))
    weights = np.log((len(a) + len(b) + 1) / (left.sum(axis=0) + right.sum(axis=0)))
    left, right = left * weights, right * weights
    norms = [np.sqrt((table**2).sum(axis=1)) + 1 for table in (left, right)]
    lengths = [
        np.log([side.lengths[span].sum() for span in spans])
        for side, spans in zip(fit.texts.sides, (a, b), strict=True)
    ]
    cosine = np.einsum("if,jf->ij", left, right) / np.outer(*norms)
    similarity: Floats = (cosine / (1 + np.subtract.outer(*lengths) ** 2)).round(4)
    return similarity
