"""The stretches of the base at which any witness varies, as a tree."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from bifolium.collate.entries.layout import Layout
from bifolium.collate.model import Variant, Witness

Span = tuple[int, int]


class Change(NamedTuple):
    witness: Witness
    variant: Variant


@dataclass
class Unit:
    start: int
    stop: int
    changes: list[Change] = field(default_factory=list)
    inner: "list[Unit]" = field(default_factory=list)

    def all_changes(self) -> Iterator[Change]:
        yield from self.changes
        for inner in self.inner:
            yield from inner.all_changes()

    def smallest_around(self, start: int, stop: int) -> "Unit":
        index = bisect_right(self.inner, start, key=lambda one: one.start) - 1
        if index >= 0 and stop <= self.inner[index].stop:
            return self.inner[index].smallest_around(start, stop)
        return self


def nest(spans: set[Span], changes: Iterable[Change], length: int) -> Unit:
    """The whole text as one unit. A place between two words is outside the units that end or begin there."""
    whole = Unit(0, length)
    around, units = [whole], {}
    for start, stop in sorted(spans, key=lambda span: (span[0], span[0] < span[1], -span[1])):
        while len(around) > 1 and around[-1].stop <= start:
            around.pop()
        around[-1].inner.append(unit := Unit(start, stop))
        units[start, stop] = unit
        around.append(unit)
    for change in changes:
        start, stop = change.variant.place.span
        (units.get((start, stop)) or whole.smallest_around(start, stop)).changes.append(change)
    return whole


def without_overlaps(spans: set[Span], layout: Layout) -> set[Span]:
    """Two spans that overlap, and neither of which holds the other, become one."""
    while True:
        found: set[Span] = set()
        around: list[Span] = []
        is_changed = False
        for start, stop in sorted(spans, key=lambda span: (span[0], -span[1])):
            if start == stop:
                found.add((start, stop))
                continue
            while around and around[-1][1] <= start:
                found.add(around.pop())
            while around and around[-1][1] < stop:
                start, stop = layout.widened(around.pop()[0], stop)
                is_changed = True
            around.append((start, stop))
        spans = found.union(around)
        if not is_changed:
            return spans
