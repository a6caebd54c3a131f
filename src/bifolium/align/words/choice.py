"""Choose the links of one pair of segments from their probabilities, and give each a kind."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from rapidfuzz.distance import Indel

from bifolium.align.chains import rising_chain
from bifolium.align.model import Kind, Point
from bifolium.align.vocabulary import ALIKE

# The least probabilities: for any link, for a link supported only by position, and for a further link
# to a word that already has a partner.
_LIKELY = 0.3
_WELL_PLACED = 0.5
_ATTRACTED = 0.7
# The likelihood ratio from which the words themselves support a link, whatever their positions.
_SUPPORT = 2.0
# Joined parts must be this much like the whole, and each part must add to the likeness.
_JOINED_ALIKE = 0.85
_GAIN_BY_PART = 0.1
_MAX_GAP = 3
_MAX_PARTS = 3

Rule = Literal["likely", "identical", "displaced", "joined", "gap", "placed", "further", "particle"]
"""The step that made a link."""


class Chosen(NamedTuple):
    a: int
    b: int
    kind: Kind
    rule: Rule


class Candidate(NamedTuple):
    """Two words that may be linked: the fields of `word_model.Cells`, for one cell."""

    a: int
    b: int
    similarity: float
    exclusive: bool
    ratio: float
    a_to_b: float
    b_to_a: float

    @property
    def probability(self) -> float:
        return (self.a_to_b + self.b_to_a) / 2


class SegmentForms(NamedTuple):
    """The words of a segment as written, and their skeletons."""

    forms: Sequence[str]
    skeletons: Sequence[str]
    particles: Sequence[int] = ()
    """The positions of function words that the other language is likely to omit."""


def choose_links(
    a: SegmentForms, b: SegmentForms, candidates: Sequence[Candidate], is_reworded: bool
) -> list[Chosen]:
    """Links from the surest to the least sure: each step only adds to what is still unlinked."""
    if a.forms == b.forms:
        return [Chosen(place, place, "same", "identical") for place in range(len(a.forms))]
    choice = _Choice(a, b)
    ranked = sorted(candidates, key=lambda one: -one.probability)
    choice.take_likely(ranked)
    if not choice.is_complete():
        choice.take_displaced(ranked)
        choice.join_parts()
        choice.fill_gaps(ranked)
        if is_reworded:
            choice.take_placed(ranked)
        choice.extend_renderings(ranked)
        choice.attach_particles()
    return choice.links()


class _Choice:
    def __init__(self, a: SegmentForms, b: SegmentForms) -> None:
        self._a, self._b = a, b
        self._rules: dict[Point, Rule] = {}
        self._alike: set[Point] = set()
        self._free_a, self._free_b = set(range(len(a.forms))), set(range(len(b.forms)))

    def is_complete(self) -> bool:
        return not self._free_a and not self._free_b

    def _add(self, i: int, j: int, rule: Rule, alike: bool) -> None:
        self._rules[i, j] = rule
        if alike:
            self._alike.add((i, j))
        self._free_a.discard(i)
        self._free_b.discard(j)

    def _is_free(self, one: Candidate) -> bool:
        return one.a in self._free_a and one.b in self._free_b

    def take_likely(self, ranked: Sequence[Candidate]) -> None:
        """Link words one to one, where the evidence is more than their position."""
        for one in ranked:
            supported = one.ratio >= _SUPPORT or one.similarity == 1
            if supported and one.probability >= _LIKELY and self._is_free(one):
                self._add(one.a, one.b, "likely", one.similarity >= ALIKE)

    def take_displaced(self, ranked: Sequence[Candidate]) -> None:
        """Link similar words that are far apart, if neither has another possible partner."""
        for one in ranked:
            if one.exclusive and self._is_free(one):
                self._add(one.a, one.b, "displaced", one.similarity >= ALIKE)

    def join_parts(self) -> None:
        """One word against several that spell it: `dat ic` and `datic`."""
        for i, j in list(self._rules):
            in_b = _parts(self._a.skeletons[i], self._b.skeletons, j, self._free_b)
            in_a = () if in_b else _parts(self._b.skeletons[j], self._a.skeletons, i, self._free_a)
            for point in [*((i, part) for part in in_b), *((part, j) for part in in_a)]:
                self._add(*point, "joined", alike=True)

    def fill_gaps(self, ranked: Sequence[Candidate]) -> None:
        """Substitutions: the few words that stand between the same two linked neighbours."""
        if not self._rules:
            return
        ends = (-1, -1), (len(self._a.forms), len(self._b.forms))
        between: set[Point] = set()
        for (i, j), (k, m) in pairwise(sorted([*self._rules, *ends])):
            left, right = range(i + 1, k), range(j + 1, m)
            short = 0 < len(left) <= _MAX_GAP and 0 < len(right) <= _MAX_GAP
            if short and self._free_a.issuperset(left) and self._free_b.issuperset(right):
                between.update((x, y) for x in left for y in right)
                if len(left) == len(right) == 1:
                    self._add(left[0], right[0], "gap", alike=False)
        for one in ranked:
            if (one.a, one.b) in between and one.probability >= _LIKELY and self._is_free(one):
                self._add(one.a, one.b, "gap", one.similarity >= ALIKE)

    def take_placed(self, ranked: Sequence[Candidate]) -> None:
        """Link by position alone. In a reworded text, sure links are too sparse for `fill_gaps`."""
        if not self._rules:
            return
        for one in ranked:
            if one.probability >= _WELL_PLACED and self._is_free(one):
                self._add(one.a, one.b, "placed", one.similarity >= ALIKE)

    def extend_renderings(self, ranked: Sequence[Candidate]) -> None:
        """Link several words of a translation to one: `of the people` to `populi`."""
        unlike = self._rules.keys() - self._alike
        in_a, in_b = {i for i, _ in unlike}, {j for _, j in unlike}
        for one in ranked:
            if one.ratio < _SUPPORT:
                continue
            if (one.a_to_b >= _ATTRACTED and one.b in self._free_b and one.a in in_a) or (
                one.b_to_a >= _ATTRACTED and one.a in self._free_a and one.b in in_b
            ):
                self._add(one.a, one.b, "further", alike=False)

    def attach_particles(self) -> None:
        """Articles, prepositions and pronouns left over go with the word after them."""
        for i in reversed(self._a.particles):
            partners = [j for before, j in self._rules if before == i + 1]
            if i in self._free_a and partners:
                self._add(i, min(partners), "particle", alike=False)
        for j in reversed(self._b.particles):
            partners = [i for i, before in self._rules if before == j + 1]
            if j in self._free_b and partners:
                self._add(min(partners), j, "particle", alike=False)

    def links(self) -> list[Chosen]:
        points = sorted(self._rules)
        alike = [point for point in points if point in self._alike]
        # Adding the rank keeps the values increasing where several words link to one.
        chain = rising_chain([j * len(alike) + rank for rank, (_, j) in enumerate(alike)])
        in_order = {alike[index] for index in chain}

        def kind(i: int, j: int) -> Kind:
            if (i, j) not in self._alike:
                return "substitution"
            if (i, j) not in in_order:
                return "moved"
            return "same" if self._a.forms[i] == self._b.forms[j] else "variant"

        return [Chosen(i, j, kind(i, j), self._rules[i, j]) for i, j in points]


def _parts(whole: str, words: Sequence[str], linked: int, free: set[int]) -> Sequence[int]:
    """The words around `linked` that together spell `whole` clearly better than it does alone."""
    if whole == words[linked] or (linked - 1 not in free and linked + 1 not in free):
        return ()
    best, needed = (
        range(0),
        max(_JOINED_ALIKE, Indel.normalized_similarity(whole, words[linked]) + _GAIN_BY_PART),
    )
    for span in _spans(linked, free):
        similarity = Indel.normalized_similarity(whole, "".join(words[span.start : span.stop]))
        if similarity >= needed:
            best, needed = span, similarity + _GAIN_BY_PART
    return best


def _spans(linked: int, free: set[int]) -> Iterator[range]:
    for size in range(2, _MAX_PARTS + 1):
        for start in range(linked - size + 1, linked + 1):
            span = range(start, start + size)
            if all(place == linked or place in free for place in span):
                yield span
