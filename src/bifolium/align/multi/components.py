"""Links among three or more versions in one row, without comparing every two of them.

Each version is aligned with the first in the row. The page highlights all the words that links
connect, so the other versions need links of their own only where they agree against the first.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel

from bifolium.align.model import WordLink, WordPosition
from bifolium.align.vocabulary import VERY_ALIKE

# How many words away from its expected place a partner is looked for.
_REACH = 12
_CONFIDENCE = 0.8


class Member(NamedTuple):
    """A word of a version other than the row's first."""

    place: WordPosition
    form: str
    skeleton: str


class _Components:
    def __init__(self) -> None:
        self._groups: dict[WordPosition, list[WordPosition]] = {}

    def of(self, place: WordPosition) -> list[WordPosition]:
        return self._groups.setdefault(place, [place])

    def have_no_common_version(self, a: WordPosition, b: WordPosition) -> bool:
        return {place.version for place in self.of(a)}.isdisjoint(place.version for place in self.of(b))

    def join(self, a: WordPosition, b: WordPosition) -> None:
        small, large = sorted((self.of(a), self.of(b)), key=len)
        if small is not large:
            large += small
            self._groups.update(dict.fromkeys(small, large))


def connect_row(cells: Sequence[Sequence[Member]], links: Sequence[WordLink]) -> list[WordLink]:
    """The links to the first version, completed by agreements among the words of the other `cells`."""
    sure = [link for link in links if link.kind != "substitution"]
    if len(sure) == sum(map(len, cells)) == len({link.b for link in sure}):
        return list(links)
    components = _Components()
    for link in sure:
        components.join(link.a, link.b)
    found = list(sure)
    for link in _agreements(cells, links):
        # Two words of one version in a component would let it grow along the whole row.
        if components.have_no_common_version(link.a, link.b):
            components.join(link.a, link.b)
            found.append(link)
    for link in sorted(links, key=lambda link: -link.confidence):
        if link.kind == "substitution" and _may_substitute(link, components):
            components.join(link.a, link.b)
            found.append(link)
    return found


def _may_substitute(link: WordLink, components: _Components) -> bool:
    """An unlinked word may join any component, since that merges no two groups of words."""
    a, b = components.of(link.a), components.of(link.b)
    return a is b or min(len(a), len(b)) == 1 or components.have_no_common_version(link.a, link.b)


def _agreements(cells: Sequence[Sequence[Member]], links: Sequence[WordLink]) -> Iterator[WordLink]:
    """Links from words that differ from the first version to similar words nearby, best first."""
    sure = {link.b for link in links if link.kind != "substitution"}
    positions = _positions(cells, links)
    words = sorted((positions[member.place], member) for cell in cells for member in cell)
    reach = _REACH * len(cells)
    found = []
    for position, one in words:
        if one.place in sure:
            continue
        middle = bisect_left(words, (position, one))
        for there, other in words[max(middle - reach, 0) : middle + reach]:
            if other.place.version == one.place.version or (
                other.place not in sure and other.place < one.place
            ):
                continue
            # Not `score_cutoff`: older versions of RapidFuzz drop a score that equals it.
            similarity = Indel.normalized_similarity(one.skeleton, other.skeleton)
            if similarity >= VERY_ALIKE:
                found.append((-similarity, abs(position - there), min(one, other), max(one, other)))
    for negative, _, a, b in sorted(found):
        yield WordLink(
            a.place, b.place, round(-negative * _CONFIDENCE, 3), "same" if a.form == b.form else "variant"
        )


def _positions(cells: Sequence[Sequence[Member]], links: Sequence[WordLink]) -> dict[WordPosition, float]:
    """Where each word stands along the first version: at its partner, or just after the last linked word."""
    rank = {place: number for number, place in enumerate(sorted({link.a for link in links}))}
    partners = {link.b: rank[link.a] for link in links}
    positions: dict[WordPosition, float] = {}
    for cell in cells:
        last, since = -1, 0
        for member in cell:
            last, since = (partners[member.place], 0) if member.place in partners else (last, since + 1)
            positions[member.place] = last + since / (since + _REACH)
    return positions
