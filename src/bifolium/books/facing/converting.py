"""`convert --to pdf`, with or without facing pages."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from bifolium._config import edition_folder, load_config
from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Diagnostics, Location
from bifolium.books.converting import open_edition, plan_book, planner_for, run_book_job, summary_of
from bifolium.books.facing.choosing import Chooser, fascicles_of, path_and_part
from bifolium.books.facing.job import WriteFacingBook
from bifolium.books.facing.planning import facing_job
from bifolium.books.job import WriteBook
from bifolium.books.pdf.writer import require_extra
from bifolium.books.plan import BookPlan
from bifolium.site.layers.parallel.configured import editors_link_files
from bifolium.site.model.edition import Edition
from bifolium.site.phases.read import read
from bifolium.site.read.discover import is_lone_file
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
    return facing_job(planner_for(edition), chosen, sides, plans, alignments, "book")


def _link_files(edition: Edition, chosen: ParallelSet) -> list[str]:
    config = replace(edition.config, exclude=load_config(edition.folder, Diagnostics()).exclude)
    return editors_link_files(config, edition.access, chosen.versions, exports=True)


def _plan(edition: Edition, path: Path, part: str, view: View, diagnostics: Diagnostics) -> BookPlan:
    summary = summary_of(edition, path)
    return plan_book(edition, path, view, summary.witness_called(part) if summary else "", diagnostics)
