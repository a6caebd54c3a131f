"""Lets the witnesses that agree share a reading. Where they differ a little, the reading has entries."""

from collections import Counter
from dataclasses import replace

from bifolium.collate.entries.building import EntryBuilder
from bifolium.collate.entries.layout import Layout
from bifolium.collate.matching.words import WordMatcher
from bifolium.collate.model import Reading, Witness
from bifolium.collate.spelling.judge import Judge
from bifolium.collate.transpositions import join_transpositions
from bifolium.collate.variants import find_variants

_LONG = 5
"""From this many words on, readings that mostly agree are one, with its own variants."""


class ReadingGrouper:
    def __init__(self, judge: Judge, order: list[Witness]) -> None:
        self._judge = judge
        self._rank = {witness.id: number for number, witness in enumerate(order)}

    def __call__(self, readings: list[Reading]) -> list[Reading]:
        if len(readings) == 1:
            return readings
        readings.sort(key=lambda one: self._rank[one.witnesses[0].id])
        counts = Counter(map(_wording, readings))
        groups: list[list[tuple[Reading, Witness]]] = []
        # The commonest wording stands for its group.
        for reading in sorted(readings, key=lambda one: -counts[_wording(one)]):
            for group in groups:
                if (compared := self._compared(group[0][0], reading)) is not None:
                    group.append((reading, compared))
                    break
            else:
                groups.append([(reading, _excerpt(reading))])
        found = [self._joined(group) for group in groups]
        return sorted(found, key=lambda one: (one.kind == "orthographic", self._rank[one.witnesses[0].id]))

    def _compared(self, first: Reading, other: Reading) -> Witness | None:
        """If the two can be one reading: the words of the other, with their variants from the first."""
        if (first.before, first.after) != (other.before, other.after):
            return None
        if (first.kind == "orthographic") != (other.kind == "orthographic"):
            return None
        if not first.words and (first.kind, first.reason) != (other.kind, other.reason):
            return None
        excerpt = _excerpt(other)
        if _wording(first) == _wording(other):
            return excerpt
        if first.kind == "orthographic" or not first.words or not other.words:
            return None
        is_long = min(len(first.words), len(other.words)) >= _LONG and first.kind == other.kind != "omission"
        if not is_long and abs(len(first.words) - len(other.words)) > 2:
            return None
        are_single = len(first.words) == len(other.words) == 1
        if are_single and not self._judge.reason(first.words, other.words, excerpt):
            return None
        matcher = WordMatcher(first.words, other.words, self._judge.rules)
        excerpt.matches = matcher.sure_matches(matcher.whole)
        variants = find_variants(first.words, excerpt, self._judge)
        excerpt.variants = join_transpositions(variants, first.words, other.words, self._judge.rules)
        changed = sum(
            max(one.place.length, one.place.own_length)
            for one in excerpt.variants
            if one.kind != "orthographic"
        )
        return excerpt if not changed or (is_long and 2 * changed < len(first.words)) else None

    def _joined(self, group: list[tuple[Reading, Witness]]) -> Reading:
        first = group[0][0]
        if len(group) == 1:
            return first
        group.sort(key=lambda member: self._rank[member[1].id])
        joined = replace(first, witnesses=[reading.witnesses[0] for reading, _ in group])
        joined.passages = [passage for reading, _ in group for passage in reading.passages]
        excerpts = [excerpt for _, excerpt in group]
        if any(excerpt.variants for excerpt in excerpts):
            joined.entries = EntryBuilder(Layout(first.words), excerpts, self).entries()
        return joined


def _wording(reading: Reading) -> tuple[tuple[str, bool], ...]:
    return tuple((word.form, word.is_attached and n > 0) for n, word in enumerate(reading.words))


def _excerpt(reading: Reading) -> Witness:
    witness = reading.witnesses[0]
    return Witness(witness.id, witness.siglum, reading.words, corrected=witness.corrected)
