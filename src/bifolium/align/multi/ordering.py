"""Sort the rows for display, and mark the cells that are then out of their version's order."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from bifolium.align.chains import rising_chain
from bifolium.align.model import Row


def order_rows(rows: Sequence[Row]) -> list[Row]:
    """The rows in the first version's order, with `moved` set. Rows with no segment are dropped.

    A row that the first version lacks follows its neighbours in the next version that has it.
    """
    count = len(rows[0].cells) if rows else 0
    sequences = [_own_order(rows, version) for version in range(count)]
    predecessors: list[list[int]] = [[] for _ in rows]
    for sequence in sequences:
        for before, after in pairwise(sequence):
            predecessors[after].append(before)
    order: list[int] = []
    for sequence in sequences:
        order = _merge(order, sequence, predecessors)
    position = {row: place for place, row in enumerate(order)}
    moved: dict[int, list[int]] = {}
    for version, sequence in enumerate(sequences):
        for row in set(sequence) - _in_order(sequence, position):
            moved.setdefault(row, []).append(version)
    return [
        rows[row]
        if (now := frozenset(moved.get(row, ()))) == rows[row].moved
        else rows[row]._replace(moved=now)
        for row in order
    ]


def _own_order(rows: Sequence[Row], version: int) -> list[int]:
    starts = ((min(row.cells[version]), number) for number, row in enumerate(rows) if row.cells[version])
    return [number for _, number in sorted(starts)]


def _in_order(sequence: Sequence[int], position: dict[int, int]) -> set[int]:
    placed = [row for row in sequence if row in position]
    return {placed[index] for index in rising_chain([position[row] for row in placed])}


def _merge(order: list[int], sequence: list[int], predecessors: list[list[int]]) -> list[int]:
    """`order` with the rows of one version's `sequence` that it does not hold yet."""
    position = {row: place for place, row in enumerate(order)}
    in_order = _in_order(sequence, position)
    runs = [list(run) for _, run in groupby(sequence, position.__contains__)]
    following: dict[int, list[int]] = {}
    for number, run in enumerate(runs):
        if run[0] in position:
            continue
        before = runs[number - 1][-1] if number else None
        after = runs[number + 1][0] if number + 1 < len(runs) else None
        limit = len(order) if after is None else position[after]
        # Rows at the edge of a moved passage stay with the neighbour that has not moved.
        leads = after is not None and (before is None or (before not in in_order and after in in_order))
        slot = limit - 1 if before is None or leads else position[before]
        for row in run:
            # Another version may show that the row comes after passages which this one lacks.
            earlier = (position.get(other, -1) for other in predecessors[row])
            slot = max([slot, *(place for place in earlier if place < limit)])
            following.setdefault(slot, []).append(row)
    merged = following.get(-1, [])
    for place, row in enumerate(order):
        merged += [row, *following.get(place, ())]
    return merged
