"""The overview of a whole set: which rows each version has, lacks or moves."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from bifolium.align.model import Row

_MAX_STEPS = 400
_MAX_TARGETS = 120


class Band(NamedTuple):
    start: int
    length: int
    state: str


class Overview(NamedTuple):
    """Positions are row numbers from 0."""

    rows: int
    bands: list[list[Band]]
    """For each version, where it is "present" or "moved"."""
    targets: list[range]
    """The stretches that can be clicked."""


def overview(rows: Sequence[Row], versions: int) -> Overview:
    def steps(max_count: int) -> list[range]:
        size = -(-len(rows) // max_count) or 1
        return [range(start, min(start + size, len(rows))) for start in range(0, len(rows), size)]

    def state(version: int, step: range) -> str:
        # Exceptions matter most, so a step counts as moved or absent if a third of its rows are.
        if 3 * sum(version in rows[row].moved for row in step) >= len(step):
            return "moved"
        return "absent" if 3 * sum(not rows[row].cells[version] for row in step) > len(step) else "present"

    def bands(version: int) -> list[Band]:
        runs = (
            (kind, list(run)) for kind, run in groupby(steps(_MAX_STEPS), lambda step: state(version, step))
        )
        return [
            Band(run[0].start, run[-1].stop - run[0].start, kind) for kind, run in runs if kind != "absent"
        ]

    return Overview(len(rows), [bands(version) for version in range(versions)], steps(_MAX_TARGETS))
