"""Builds the rows by adding one version after another."""

from collections.abc import Container, Sequence
from dataclasses import replace
from itertools import pairwise

from bifolium.align.model import AlignOptions, Row, Segment, Word
from bifolium.align.multi.ordering import order_rows
from bifolium.align.segments.aligner import align_segments
from bifolium.align.segments.confidence import confidence
from bifolium.align.segments.divisions import Divisions

Versions = Sequence[Sequence[Segment]]


class RowBuilder:
    def __init__(
        self,
        versions: Versions,
        options: AlignOptions,
        fixed: Sequence[Row],
        alone: Container[Row],
        divisions: Sequence[Divisions],
    ) -> None:
        self.rows = order_rows(fixed)
        self._versions, self._options, self._divisions = versions, options, divisions
        self._settled = {(v, index) for row in fixed for v, cell in enumerate(row.cells) for index in cell}
        self._closed = {row.cells for row in fixed if row in alone}
        shared = (row for row in fixed if sum(map(bool, row.cells)) > 1)
        self._related = {v for row in shared for v, cell in enumerate(row.cells) if cell}

    def add(self, version: int, rivals: Sequence[int] = ()) -> None:
        """`rivals` are versions still to come. What matches their segments better joins no fixed row."""
        rival = next((other for other in rivals if self._free(other)), None)
        if rival is None or not self._free(version) or not self._vacant(self.rows, version):
            self.rows = order_rows(self._added(self.rows, version))
            return
        stand_ins = [self._joined([], rival, [index], 1.0) for index in self._free(rival)]
        rows = self._added(order_rows([*self.rows, *stand_ins]), version)
        kept = [row for row in rows if self._is_fixed(row)]
        placed = {index for row in kept for index in row.cells[version]}
        rest = [self._joined([], version, [i], 1.0) for i in self._free(version) if i not in placed]
        self.rows = order_rows([*kept, *rest])

    def _free(self, version: int) -> list[int]:
        return [i for i in range(len(self._versions[version])) if (version, i) not in self._settled]

    def _vacant(self, rows: Sequence[Row], version: int) -> list[Row]:
        return [row for row in rows if not row.cells[version] and row.cells not in self._closed]

    def _is_fixed(self, row: Row) -> bool:
        return any((v, cell[0]) in self._settled for v, cell in enumerate(row.cells) if cell)

    def _added(self, rows: Sequence[Row], version: int) -> list[Row]:
        vacant, free = self._vacant(rows, version), self._free(version)
        if not vacant:
            return [*rows, *(self._joined([], version, [index], 1.0) for index in free)]
        numbers = {row.cells: number for number, row in enumerate(rows)}
        row_breaks = {
            place
            for place, (before, after) in enumerate(pairwise(vacant), 1)
            if numbers[after.cells] != numbers[before.cells] + 1
            or not _continues(before, after)
            or (self._settled and (self._is_fixed(before) or self._is_fixed(after)))
        }
        segment_breaks = {
            place for place, (before, after) in enumerate(pairwise(free), 1) if after != before + 1
        }
        own = self._divisions[version]
        beads = align_segments(
            [cell_words(self._versions, row, first_version(row)) for row in vacant],
            [self._versions[version][index] for index in free],
            replace(self._options, related=True) if version in self._related else self._options,
            (row_breaks, segment_breaks),
            (self._row_divisions(vacant), {place: own[i] for place, i in enumerate(free) if i in own}),
        )
        return [
            *(row for row in rows if row.cells[version] or row.cells in self._closed),
            *(
                self._joined(
                    [vacant[p] for p in bead.a], version, [free[p] for p in bead.b], confidence(bead)
                )
                for bead in beads
            ),
        ]

    def _row_divisions(self, rows: Sequence[Row]) -> Divisions:
        found = {}
        for place, row in enumerate(rows):
            version = first_version(row)
            if (start := row.cells[version][0]) in self._divisions[version]:
                found[place] = self._divisions[version][start]
        return found

    def _joined(self, parts: Sequence[Row], version: int, segments: Sequence[int], sureness: float) -> Row:
        cells: list[tuple[int, ...]] = [()] * len(self._versions)
        for part in parts:
            cells = [cell + more for cell, more in zip(cells, part.cells, strict=True)]
        cells[version] = tuple(segments)
        return Row(tuple(cells), confidence=min([sureness, *(part.confidence for part in parts)]))


def _continues(before: Row, after: Row) -> bool:
    """Whether the two rows could be one: they share a version, and its segments are consecutive."""
    shared = [(one, other) for one, other in zip(before.cells, after.cells, strict=True) if one and other]
    return bool(shared) and all(one[-1] + 1 == other[0] for one, other in shared)


def first_version(row: Row) -> int:
    return next(version for version, cell in enumerate(row.cells) if cell)


def cell_words(versions: Versions, row: Row, version: int) -> list[Word]:
    return [word for index in row.cells[version] for word in versions[version][index]]
