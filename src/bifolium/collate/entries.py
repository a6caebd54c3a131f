"""Gathers the variants of all witnesses in entries, which nest and never overlap."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bifolium.collate.fitting import fit
from bifolium.collate.layout import Layout
from bifolium.collate.model import Entry, Kind, Reading, Side, Variant, Witness, Words

Span = tuple[int, int]
GroupReadings = Callable[[list[Reading]], list[Reading]]
"""Joins the readings, each of one witness, that agree."""


class _Change(NamedTuple):
    witness: Witness
    variant: Variant


@dataclass
class _Unit:
    start: int
    stop: int
    changes: list[_Change] = field(default_factory=list)
    inner: "list[_Unit]" = field(default_factory=list)


class _Extant:
    """The lacunae of one witness."""

    def __init__(self, missing: list[range], parts: list[range]) -> None:
        self.missing, self._parts = missing, parts
        self._starts = [one.start for one in missing]

    def lacks(self, start: int, stop: int) -> bool:
        index = bisect_right(self._starts, start) - 1
        if index < 0:
            return False
        lacuna = self.missing[index]
        if start < stop:
            return stop <= lacuna.stop
        return lacuna.start < start < lacuna.stop or (start <= lacuna.stop and self._is_edge(start, lacuna))

    def _is_edge(self, place: int, lacuna: range) -> bool:
        return place in (lacuna.start, lacuna.stop) and place in (0, self._parts[-1].stop)

    def markers(self) -> Iterator[tuple[int, str]]:
        """Where each stands, and its name."""
        starts, stops = {part.start for part in self._parts}, {part.stop for part in self._parts}
        for lacuna in self.missing:
            if lacuna.start not in starts or lacuna.stop in stops:
                yield lacuna.start, "witEnd" if lacuna.stop == self._parts[-1].stop else "lacunaStart"
            if lacuna.stop not in stops:
                yield lacuna.stop, "witStart" if lacuna.start == 0 else "lacunaEnd"


STOPS = ("witEnd", "lacunaStart")


class EntryBuilder:
    def __init__(self, layout: Layout, witnesses: Sequence[Witness], group: GroupReadings) -> None:
        self._layout, self._witnesses, self._group = layout, list(witnesses), group
        while True:
            fitted = {witness: fit(witness, layout) for witness in witnesses}
            changes = [_Change(witness, one) for witness, (own, _) in fitted.items() for one in own]
            self._spans = _without_overlaps({change.variant.place[:2] for change in changes}, layout)
            if not layout.keep_valid(self._spans):
                break
        self._changes = changes
        self._extant = {witness: _Extant(missing, layout.parts()) for witness, (_, missing) in fitted.items()}
        self._markers: dict[int, list[tuple[Witness, str]]] = defaultdict(list)
        for witness in witnesses:
            for place, name in self._extant[witness].markers():
                self._markers[place].append((witness, name))
        self._marker_places = sorted(self._markers)

    def entries(self) -> list[Entry]:
        spans = self._spans | {(place, place) for place in self._markers}
        top = _Unit(0, len(self._layout.words))
        open_units, units = [top], {}
        for start, stop in sorted(spans, key=lambda span: (span[0], span[0] < span[1], -span[1])):
            while len(open_units) > 1 and open_units[-1].stop <= start:
                open_units.pop()
            open_units[-1].inner.append(unit := _Unit(start, stop))
            units[start, stop] = unit
            open_units.append(unit)
        for change in self._changes:
            start, stop = change.variant.place[:2]
            (units.get((start, stop)) or _smallest_around(top, start, stop)).changes.append(change)
        return self._entries_in(top, self._witnesses)

    def _entries_in(self, outer: _Unit, present: list[Witness]) -> list[Entry]:
        found: list[Entry] = []
        for unit in outer.inner:
            if unit.start == unit.stop:
                found += self._between_words(unit, present)
                continue
            differing = dict.fromkeys(change.witness for change in unit.changes if change.witness in present)
            others = [witness for witness in present if witness not in differing]
            inner = self._entries_in(unit, others)
            if differing:
                readings = [self._reading(unit, witness) for witness in differing]
                found.append(self._entry(unit, others, readings))
                found[-1].entries = inner
            else:
                found += inner
        return found

    def _entry(self, unit: _Unit, others: list[Witness], readings: list[Reading]) -> Entry:
        agreeing = [one for one in others if not self._extant[one].lacks(unit.start, unit.stop)]
        return Entry(unit.start, unit.stop, agreeing, self._group(readings))

    def _reading(self, unit: _Unit, witness: Witness) -> Reading:
        """All that the witness has for the unit, with its variants in the units inside."""
        variants = sorted(one.variant for one in _all_changes(unit) if one.witness is witness)
        first, last = variants[0].place, variants[-1].place
        own_start = first.own_start - self._extant_words(witness, unit.start, first.start)
        own_stop = last.own_stop + self._extant_words(witness, last.stop, unit.stop)
        of_substance = [one for one in variants if one.kind != "orthographic"]
        kinds = {one.kind for one in of_substance or variants}
        kind: Kind = kinds.pop() if len(kinds) == 1 else "substitution"
        reading = Reading([witness], kind, witness.words[own_start:own_stop])
        reading.reason = (of_substance or variants)[0].reason if not kinds else ""
        reading.passages = [one.passage for one in variants if one.passage]
        places = self._marker_places
        inside = places[bisect_right(places, unit.start) : bisect_left(places, unit.stop)]
        names = [name for place in inside for one, name in self._markers[place] if one is witness]
        reading.before = names[0] if names and names[0] not in STOPS else ""
        reading.after = names[-1] if names and names[-1] in STOPS else ""
        return reading

    def _extant_words(self, witness: Witness, start: int, stop: int) -> int:
        missing = self._extant[witness].missing
        return stop - start - sum(max(0, min(stop, one.stop) - max(start, one.start)) for one in missing)

    def _between_words(self, unit: _Unit, present: list[Witness]) -> Iterator[Entry]:
        """Additions, with the ends of lacunae before them and the starts of lacunae after them."""
        place = unit.start
        added: dict[Side, list[Reading]] = defaultdict(list)
        sides: dict[Witness, Side] = {}
        markers = [(one, name) for one, name in self._markers.get(place, ()) if one in present]
        for witness in dict.fromkeys(change.witness for change in unit.changes if change.witness in present):
            reading = self._reading(unit, witness)
            sides[witness] = self._side(place, reading, [name for one, name in markers if one is witness])
            added[sides[witness]].append(reading)
        if Side.BEFORE_NEXT in added and Side.AFTER_PREVIOUS in added and not self._is_between_blocks(place):
            added[Side.AFTER_PREVIOUS] += added.pop(Side.BEFORE_NEXT)
            sides = dict.fromkeys(sides, Side.AFTER_PREVIOUS)
        opens_part = any(part.start == place for part in self._layout.parts())
        marked: dict[tuple[Side, bool], list[Reading]] = defaultdict(list)
        for witness, name in markers:
            stops = name in STOPS
            side = Side.AFTER_PREVIOUS if stops and not opens_part else Side.BEFORE_NEXT
            side = side if opens_part else sides.get(witness, side)
            marked[side, stops].append(Reading([witness], None, after=name))
        for side in Side:
            if marked[side, False]:
                yield Entry(place, place, [], self._group(marked[side, False]), side=side)
            if added[side]:
                adding = {reading.witnesses[0] for reading in added[side]}
                entry = self._entry(unit, [one for one in present if one not in adding], added[side])
                entry.side = side
                yield entry
            if marked[side, True]:
                yield Entry(place, place, [], self._group(marked[side, True]), side=side)

    def _is_between_blocks(self, place: int) -> bool:
        return place in (0, len(self._layout.words)) or self._layout.words[place].opens_block

    def _side(self, place: int, reading: Reading, markers: list[str]) -> Side:
        base, witness = self._layout.words, reading.witnesses[0]
        first = reading.words[0]
        if not self._is_between_blocks(place):
            return Side.BEFORE_NEXT if base[place].after_pause and first.after_pause else Side.AFTER_PREVIOUS
        if any(part.start == place for part in self._layout.parts()) and (markers or place):
            return (
                Side.BEFORE_NEXT
                if markers or not self._extant[witness].lacks(place, place + 1)
                else Side.AFTER_PREVIOUS
            )
        if first.opens_block and _closes_block(reading.words, witness.words):
            return Side.BETWEEN_BLOCKS
        return (
            Side.BEFORE_NEXT
            if place == 0 or (first.opens_block and place < len(base))
            else Side.AFTER_PREVIOUS
        )


def _closes_block(words: Words, whole: Words) -> bool:
    following = bisect_right(whole, words[-1].token, key=lambda word: word.token)
    return following == len(whole) or whole[following].opens_block


def _all_changes(unit: _Unit) -> Iterator[_Change]:
    yield from unit.changes
    for inner in unit.inner:
        yield from _all_changes(inner)


def _smallest_around(unit: _Unit, start: int, stop: int) -> _Unit:
    index = bisect_right(unit.inner, start, key=lambda one: one.start) - 1
    if index >= 0 and stop <= unit.inner[index].stop:
        return _smallest_around(unit.inner[index], start, stop)
    return unit


def _without_overlaps(spans: set[Span], layout: Layout) -> set[Span]:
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
