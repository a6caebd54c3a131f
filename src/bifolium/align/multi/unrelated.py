"""The versions that have no passage in common with the rest of their set."""

from collections.abc import Sequence
from statistics import median

from bifolium.align.model import Row


def unrelated_versions(rows: Sequence[Row]) -> list[int]:
    """Those outside the largest group that shared rows connect. A version without text is not counted.

    Nor is one whose gaps are doubtful: it was too short to judge, and merely not found.
    """
    groups: list[set[int]] = []
    for members in {frozenset(v for v, cell in enumerate(row.cells) if cell) for row in rows}:
        joined = set(members).union(*(group for group in groups if group & members))
        groups = [joined, *(group for group in groups if not group & members)]
    groups.sort(key=lambda group: (-len(group), min(group)))
    apart = sorted(version for group in groups[1:] for version in group)
    return [v for v in apart if median(row.confidence for row in rows if row.cells[v]) > 0.5]


def unrelated_message(name: str, remedy: str) -> str:
    return (
        f"{name} seems to be a different text, so it is not aligned; "
        f"check that it is the right file, and if it is, {remedy}"
    )
