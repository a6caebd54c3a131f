"""`convert --to pdf`, with or without facing pages."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import msgspec

from bifolium._config import ParallelSet, edition_folder, load_config
from bifolium._diagnostics import Diagnostics, Location
from bifolium._suffixes import XML_SUFFIXES
from bifolium.books.converting import open_edition, plan_book, run_book_job
from bifolium.books.facing.choosing import Chooser, fascicles_of, path_and_part
from bifolium.books.facing.job import WriteFacingBook
from bifolium.books.job import WriteBook
from bifolium.books.pdf.writer import require_extra
from bifolium.books.plan import BookFile, BookPlan, FrontMatter
from bifolium.site.layers.parallel.configured import link_files_among
from bifolium.site.model.edition import Edition
from bifolium.site.phases.read import read
from bifolium.site.read.discover import discover, is_lone_file
from bifolium.tei.views import View


def convert_to_pdf(
    file: Path,
    view: View | None,
    witness: str,
    facing: Sequence[str],
    allow: Sequence[Path],
    diagnostics: Diagnostics,
) -> bytes:
    """Empty if there was an error. `facing` has the values of `--facing`."""
    require_extra(Location(str(file)))
    # Its faults are reported when the edition is opened.
    config = load_config(edition_folder(file), Diagnostics())
    others = (path.parent for path, _ in (path_and_part(one, file) for one in facing) if path.is_file())
    in_files = tuple(one for one in config.parallel if one.files)
    with open_edition(file, [*allow, *others], diagnostics, in_files) as edition:
        if diagnostics.errors:
            return b""
        view = view or edition.config.view
        chosen = Chooser(edition, config, file, diagnostics).choose(facing, witness)
        if chosen is None:
            job = WriteBook(plan_book(edition, file, view, witness, diagnostics), "pdf", "book")
            return run_book_job(edition, job, diagnostics)
        return run_book_job(edition, _facing_job(edition, file, chosen, view, diagnostics), diagnostics)


def _facing_job(
    edition: Edition, file: Path, chosen: ParallelSet, view: View, diagnostics: Diagnostics
) -> WriteFacingBook:
    sides = [fascicles_of(version, edition) for version in chosen.versions]
    paths = list(dict.fromkeys(path for side in sides for path, _ in side))
    names = set(map(edition.access.name_of, paths))
    alignments = [] if is_lone_file(file, edition.access) else _link_files(edition, chosen)
    alignments += {edition.access.name_of(file)} - names - set(alignments)
    if not names <= {one.name for one in edition.files}:
        known = (edition.access.path_of(one.name) for one in edition.files)
        edition = read(file, list(dict.fromkeys([*known, *paths])), [], edition.runner, Diagnostics())
    plans = [[_plan(edition, path, part, view, diagnostics) for path, part in side] for side in sides]
    files = _distinct([one for side in plans for plan in side for one in plan.files])
    trees = [
        [
            next(one.tree for one in plan.files if Path(one.path) == path)
            for plan, (path, _) in zip(own, side, strict=True)
        ]
        for own, side in zip(plans, sides, strict=True)
    ]
    mentioned = {card: entry for side in plans for plan in side for card, entry in plan.names.items()}
    left, right = (_with_own_title(side[0].front) for side in plans)
    whole = msgspec.structs.replace(plans[0][0], front=left, files=files, names=mentioned)
    return WriteFacingBook(whole, chosen, alignments, trees, right, "book")


def _with_own_title(front: FrontMatter) -> FrontMatter:
    """Without what the site adds to tell the versions apart."""
    title = front.metadata.title
    return msgspec.structs.replace(front, title=title) if front.title.startswith(f"{title} (") else front


def _link_files(edition: Edition, chosen: ParallelSet) -> list[str]:
    config = replace(edition.config, exclude=load_config(edition.folder, Diagnostics()).exclude)
    paths = discover(edition.access, config, Diagnostics(), XML_SUFFIXES).paths
    return link_files_among(paths, edition.access, chosen.versions, exports=True)


def _plan(edition: Edition, path: Path, part: str, view: View, diagnostics: Diagnostics) -> BookPlan:
    name = edition.access.name_of(path)
    documents = (document for file in edition.files if file.name == name for document in file.documents)
    witnesses = (pair for document in documents for pair in document.witnesses.items())
    return plan_book(
        edition, path, view, next((pair[0] for pair in witnesses if part in pair), ""), diagnostics
    )


def _distinct(files: Sequence[BookFile]) -> list[BookFile]:
    """A file is printed once. Its text is preferred to the header alone, which comes with a witness."""
    kept: dict[str, BookFile] = {}
    for file in files:
        if file.tree not in kept or any(document.pages for document in file.documents):
            kept[file.tree] = file
    return list(kept.values())
