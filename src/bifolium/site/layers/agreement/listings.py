"""The readings that join two witnesses, or the witnesses beyond a branch."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from bifolium._wording import shortened
from bifolium.collate.stemma.matrix import Unit
from bifolium.collate.stemma.tree import Node

_LONGEST_READING = 70
# A reading that more witnesses share says little about any two of them.
_LARGEST_MINORITY = 8


class Side(NamedTuple):
    words: str
    witnesses: list[int]


class Line(NamedTuple):
    """A shared reading, and the chief one that stands against it."""

    place: str
    href: str
    reading: Side
    rival: Side
    other_readings: int
    is_exclusive: bool
    """Whether it divides the witnesses with no exception."""


@dataclass
class Listing:
    name: str
    """Its anchor, and the stem of its own pages if it is too long for the page that it is on."""
    witnesses: Sequence[int]
    lines: list[Line] = field(default_factory=list)
    """The exclusive ones first."""

    @property
    def exclusive(self) -> int:
        return sum(line.is_exclusive for line in self.lines)


def pair_listings(units: Sequence[Unit]) -> dict[tuple[int, int], Listing]:
    """By the positions of the two witnesses, the lower first."""
    found: defaultdict[tuple[int, int], list[Line]] = defaultdict(list)
    for unit in units:
        groups = unit.groups()
        largest = max(2, min(sum(map(len, groups)) // 2, _LARGEST_MINORITY))
        for state, group in enumerate(groups) if unit.varies else ():
            if 2 <= len(group) <= largest:
                rival = max(range(len(groups)), key=lambda one: len(groups[one]) * (one != state))
                line = _line(unit, groups, state, rival, len(group) == 2)
                for pair in combinations(group, 2):
                    found[pair].append(line)
    return {
        pair: Listing(f"pair-{pair[0] + 1}-{pair[1] + 1}", pair, _exclusive_first(lines))
        for pair, lines in sorted(found.items())
    }


def branch_listing(name: str, node: Node, in_tree: Sequence[int], units: Sequence[Unit]) -> Listing:
    inside, outside = set(node.witnesses), set(in_tree).difference(node.witnesses)
    lines = []
    for unit in (units[position] for position in node.changes):
        groups = unit.groups()
        counts = [(len(inside.intersection(group)), len(outside.intersection(group))) for group in groups]
        states = [state for state, group in enumerate(groups) if group]
        leaning = {one: counts[one][0] / len(inside) - counts[one][1] / len(outside) for one in states}
        ranked = sorted(states, key=leaning.__getitem__)
        lines.append(_line(unit, groups, ranked[-1], ranked[0], not any(map(all, counts))))
    return Listing(name, node.witnesses, _exclusive_first(lines))


def _line(unit: Unit, groups: Sequence[list[int]], state: int, rival: int, is_exclusive: bool) -> Line:
    reading, against = (
        Side(shortened(unit.readings[one], _LONGEST_READING), groups[one]) for one in (state, rival)
    )
    return Line(unit.place, unit.href, reading, against, sum(map(bool, groups)) - 2, is_exclusive)


def _exclusive_first(lines: Sequence[Line]) -> list[Line]:
    return sorted(lines, key=lambda line: not line.is_exclusive)
