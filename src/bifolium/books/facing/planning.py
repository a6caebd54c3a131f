"""Joins the plans of two versions for one book."""

from collections.abc import Sequence
from pathlib import Path

import msgspec

from bifolium._config_tables import ParallelSet
from bifolium.books.facing.job import WriteFacingBook
from bifolium.books.plan import BookFile, BookPlan, FrontMatter, Planner


def facing_job(
    planner: Planner,
    chosen: ParallelSet,
    sides: Sequence[Sequence[tuple[Path, str]]],
    plans: Sequence[Sequence[BookPlan]],
    alignments: list[str],
    output: str,
) -> WriteFacingBook:
    """For each file of each version, `sides` has its path and part, and `plans` its plan."""
    files = _distinct([one for side in plans for plan in side for one in plan.files])
    trees = [
        [
            next(one.tree for one in plan.files if Path(one.path) == path)
            for plan, (path, _) in zip(own, side, strict=True)
        ]
        for own, side in zip(plans, sides, strict=True)
    ]
    left, right = (_with_own_title(side[0].front) for side in plans)
    whole = msgspec.structs.replace(plans[0][0], front=left, files=files, index=planner.index_of(files))
    return WriteFacingBook(whole, chosen, alignments, trees, right, output)


def _with_own_title(front: FrontMatter) -> FrontMatter:
    """Without what the site adds to tell the versions apart."""
    title = front.metadata.title
    return msgspec.structs.replace(front, title=title) if front.title.startswith(f"{title} (") else front


def _distinct(files: Sequence[BookFile]) -> list[BookFile]:
    """A file is printed once. Its text is preferred to the header alone, which comes with a witness."""
    kept: dict[str, BookFile] = {}
    for file in files:
        if file.tree not in kept or any(document.pages for document in file.documents):
            kept[file.tree] = file
    return list(kept.values())
