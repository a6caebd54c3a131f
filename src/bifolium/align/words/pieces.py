"""Cutting a long pair of segments into pieces small enough to compare word by word."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from bifolium.align.chains import rising_chain
from bifolium.align.model import Point

_MAX_CELLS = 200 * 200
_MAX_SIDE = 600
# Inside a long pair the pieces are smaller still, since the cost of a word grows with its piece.
_USUAL_SIDE = 60
_RUN = 3
_MAX_SHARE = 0.9

Piece = tuple[range, range]


def fits(a: int, b: int) -> bool:
    """Whether segments of these numbers of words can be compared whole."""
    return a * b <= _MAX_CELLS and max(a, b) <= _MAX_SIDE


def cut(a: Sequence[int], b: Sequence[int]) -> Iterator[Piece]:
    """Consecutive pieces that cover both sequences of keys, cut where they surely agree."""
    pending = [(range(len(a)), range(len(b)))]
    while pending:
        left, right = pending.pop()
        if not left or not right or fits(len(left), len(right)):
            yield left, right
            continue
        cuts = _cuts(a[left.start : left.stop], b[right.start : right.stop])
        pieces = [(left[i:k], right[j:m]) for (i, j), (k, m) in pairwise(cuts)]
        pending += reversed(pieces)


def _cuts(a: Sequence[int], b: Sequence[int]) -> list[Point]:
    """The start, at least one point inside, and the end."""
    end = len(a), len(b)
    for anchors in _anchor_sets(a, b):
        cuts = [(0, 0)]
        for point, following in pairwise([*anchors, end]):
            if (
                point != cuts[-1]
                and max(following[0] - cuts[-1][0], following[1] - cuts[-1][1]) > _USUAL_SIDE
            ):
                cuts.append(point)
        # Anchors that only trim the edges would make repetitive text cost quadratic time.
        if max(k - i + m - j for (i, j), (k, m) in pairwise([*cuts, end])) < sum(end) * _MAX_SHARE:
            return [*cuts, end]
    return [(0, 0), (len(a) // 2, len(b) // 2), end]


def _anchor_sets(a: Sequence[int], b: Sequence[int]) -> Iterator[list[Point]]:
    """From the surest kind of agreement to the weakest."""
    yield _anchors(a, b, _RUN)
    # In a repetitive text no run of words is unique.
    blocks = Levenshtein.editops(a, b).as_matching_blocks()
    yield [(one.a + step, one.b + step) for one in blocks for step in range(1, one.size - 1)]
    yield _anchors(a, b, 1)


def _anchors(a: Sequence[int], b: Sequence[int], size: int) -> list[Point]:
    """The middles of the runs of `size` words that occur once on each side, and in the same order."""
    left, right = _single_runs(a, size), _single_runs(b, size)
    shared = [(i + size // 2, right[run] + size // 2) for run, i in left.items() if run in right]
    return [shared[index] for index in rising_chain([j for _, j in shared])]


def _single_runs(keys: Sequence[int], size: int) -> dict[tuple[int, ...], int]:
    runs = list(zip(*(keys[offset:] for offset in range(size)), strict=False))
    counts = Counter(runs)
    return {run: place for place, run in enumerate(runs) if counts[run] == 1}
