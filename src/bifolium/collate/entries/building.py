"""Makes an entry of each unit, with a reading for each witness that varies in it."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from bifolium.collate.entries.extant import STOPS, Extant
from bifolium.collate.entries.fitting import fit
from bifolium.collate.entries.layout import Layout
from bifolium.collate.entries.sides import by_side, is_between_blocks
from bifolium.collate.entries.units import Change, Unit, nest, without_overlaps
from bifolium.collate.model import MOVED_AWAY, Entry, Reading, Side, Variant, Witness, passage_name

GroupReadings = Callable[[list[Reading]], list[Reading]]
"""Joins the readings, each of one witness, that agree."""

# At one side of a place, lacunae end before the additions there, and begin after them.
_RESUMING, _STOPPING = -1, 1_000_000


class EntryBuilder:
    def __init__(self, layout: Layout, witnesses: Sequence[Witness], group: GroupReadings) -> None:
        self._layout, self._group = layout, group
        self._owners = {one: witness for witness in witnesses for one in (witness, *witness.displaced)}
        while True:
            fitted = {witness: fit(witness, layout) for witness in self._owners}
            self._changes = [Change(witness, one) for witness, (own, _) in fitted.items() for one in own]
            self._spans = without_overlaps({change.variant.place.span for change in self._changes}, layout)
            if not layout.keep_valid(self._spans):
                break
        self._extant = {witness: Extant(missing, layout.parts()) for witness, (_, missing) in fitted.items()}
        self._markers: dict[int, list[tuple[Witness, str]]] = defaultdict(list)
        for witness, (variants, _) in fitted.items():
            additions = {one.place.start for one in variants if not one.place.length}
            for place, name in self._extant[witness].markers(additions):
                self._markers[place].append((witness, name))
        self._marker_places = sorted(self._markers)

    def entries(self) -> list[Entry]:
        spans = self._spans | {(place, place) for place in self._markers}
        return self._entries_in(nest(spans, self._changes, len(self._layout.words)), list(self._owners))

    def _entries_in(self, outer: Unit, present: list[Witness]) -> list[Entry]:
        """`present` are the witnesses that no entry around these has given a reading."""
        found: list[Entry] = []
        for unit in outer.inner:
            differing = self._differing(unit, present)
            if unit.start == unit.stop:
                found += self._between_words(unit, differing, present)
                continue
            inner = self._entries_in(unit, [witness for witness in present if witness not in differing])
            if differing:
                found.append(self._entry(unit, [self._reading(unit, one) for one in differing], present))
                found[-1].entries = inner
            else:
                found += inner
        return found

    def _differing(self, unit: Unit, present: list[Witness]) -> list[Witness]:
        changed = {change.witness for change in unit.changes}
        return [one for one in present if one in changed and (one.within is None or self._attests(one, unit))]

    def _attests(self, witness: Witness, unit: Unit) -> bool:
        is_missing = self._extant[self._owners[witness]].lacks(unit.start, unit.stop)
        if (within := witness.within) is None:
            return not is_missing
        # A displaced passage speaks only where its witness's own text is cut out.
        margin = int(unit.start == unit.stop)
        return is_missing and within.start + margin <= unit.start and unit.stop <= within.stop - margin

    def _entry(self, unit: Unit, readings: list[Reading], present: list[Witness]) -> Entry:
        named = {reading.witnesses[0] for reading in readings}
        is_marker = readings[0].kind is None
        agreeing = [
            one
            for one in present
            if one not in named
            and ((not is_marker and self._attests(one, unit)) or _would_follow(one, named))
        ]
        return Entry(unit.start, unit.stop, agreeing, self._group(readings))

    def _reading(self, unit: Unit, witness: Witness) -> Reading:
        """All that the witness has for the unit, with its variants in the units inside."""
        variants = sorted(change.variant for change in unit.all_changes() if change.witness is witness)
        first, last, extant = variants[0].place, variants[-1].place, self._extant[witness]
        own_start = first.own_start - extant.count(unit.start, first.start)
        own_stop = last.own_stop + extant.count(last.stop, unit.stop)
        of_substance = [one for one in variants if one.kind != "orthographic"]
        main = (of_substance or variants)[0]
        reading = Reading([witness], main.kind, witness.words[own_start:own_stop], main.reason)
        if any(one.kind != main.kind for one in of_substance):
            reading.kind, reading.reason = "substitution" if reading.words else "omission", ""
        reading.passages = [one.passage for one in variants if one.passage]
        places = self._marker_places
        inside = places[bisect_right(places, unit.start) : bisect_left(places, unit.stop)]
        names = [name for place in inside for one, name in self._markers[place] if one is witness]
        reading.before = names[0] if names and names[0] not in STOPS else ""
        reading.after = names[-1] if names and names[-1] in STOPS else ""
        return reading

    def _between_words(self, unit: Unit, adding: list[Witness], present: list[Witness]) -> Iterator[Entry]:
        place, layout = unit.start, self._layout
        added = {}
        for witness in adding:
            variants = sorted(change.variant for change in unit.changes if change.witness is witness)
            added[witness] = list(by_side(variants, witness.words, layout))
        sides = {side for pieces in added.values() for side, _ in pieces}
        if len(sides) > 1 and not is_between_blocks(place, layout.words):
            added = {one: [(Side.AFTER_PREVIOUS, piece) for _, piece in own] for one, own in added.items()}
        readings: dict[tuple[Side, int], list[Reading]] = defaultdict(list)
        for witness, pieces in added.items():
            for number, (side, variant) in enumerate(pieces):
                rank = sum(earlier is side for earlier, _ in pieces[:number])
                readings[side, rank].append(_added(witness, variant))
        for witness, name in self._markers.get(place, ()):
            if witness in present:
                own_sides = [side for side, _ in added.get(witness, ())]
                readings[self._place_of_marker(place, name, own_sides)].append(_marker(witness, place, name))
        for side, rank in sorted(readings):
            own = readings[side, rank]
            if any(reading.kind in ("addition", "transposition") for reading in own):
                # A witness with a gap here, which may be the base, cannot be said to lack the words.
                torn = (one for one in present if place in one.gaps and one not in added)
                own += [Reading([one], None, after="gap") for one in torn]
            entry = self._entry(unit, own, present)
            entry.side = side
            yield entry

    def _place_of_marker(self, place: int, name: str, sides: list[Side]) -> tuple[Side, int]:
        if name not in STOPS:
            return min(sides, default=Side.BEFORE_NEXT), _RESUMING
        opens_part = any(part.start == place for part in self._layout.parts())
        return Side.BEFORE_NEXT if opens_part else max(sides, default=Side.AFTER_PREVIOUS), _STOPPING


def _added(witness: Witness, variant: Variant) -> Reading:
    passages = [variant.passage] if variant.passage else []
    return Reading([witness], variant.kind, witness.words[variant.place.own], variant.reason, passages)


def _marker(witness: Witness, place: int, name: str) -> Reading:
    reading = Reading([witness], None, after=name)
    for passage in witness.displaced:
        if passage.within and place == (passage.within.start if name in STOPS else passage.within.stop):
            reading.reason, reading.passages = MOVED_AWAY, [passage_name(witness, passage.within.start)]
    return reading


def _would_follow(witness: Witness, named: set[Witness]) -> bool:
    """A manuscript and its text before correction each take the other's reading, unless they are named."""
    if witness.within is not None or any(one.id == witness.id for one in named):
        return False
    own_source = witness.corrected and witness.corrected.id
    return any(one.id == own_source or (one.corrected and one.corrected.id == witness.id) for one in named)
