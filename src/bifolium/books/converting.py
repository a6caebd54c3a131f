"""`convert --to pdf` and `--to epub`: the first phases of a build in a temporary folder, and then one job."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

from bifolium._config import CONFIG_FILE
from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Diagnostic, Diagnostics, InputError, Location
from bifolium.books.job import WriteBook
from bifolium.books.plan import BookPlan, Planner
from bifolium.books.selection import files_to_read
from bifolium.site.accepted import without_accepted
from bifolium.site.catalogue.building import describe_witness_texts
from bifolium.site.custom.customise import customise
from bifolium.site.engine.cache import open_cache
from bifolium.site.engine.jobs import Job, Settings
from bifolium.site.engine.runner import Runner
from bifolium.site.engine.temporary import temporary_site
from bifolium.site.engine.workers import Workers
from bifolium.site.layers.citations.layer import CitationsLayer
from bifolium.site.layers.registers.layer import RegistersLayer
from bifolium.site.model.edition import Edition
from bifolium.site.model.frame import Frame
from bifolium.site.model.paths import folder_for
from bifolium.site.model.site import Site
from bifolium.site.model.summary import FileSummary
from bifolium.site.phases.configure import configure, source_folder
from bifolium.site.phases.discover import discover_files, with_manifests
from bifolium.site.phases.read import read
from bifolium.site.phases.read_job import ReadFile
from bifolium.tei.views import View


def convert_to_epub(
    file: Path, view: View | None, witness: str, allow: Sequence[Path], diagnostics: Diagnostics
) -> bytes:
    """Empty if there was an error. `view` is by default the one in which the edition's pages open."""
    with open_edition(file, allow, diagnostics) as edition:
        if diagnostics.errors:
            return b""
        plan = plan_book(edition, file, view or edition.config.view, witness, diagnostics)
        return run_book_job(edition, WriteBook(plan, "epub", "book"), diagnostics)


def run_book_job(edition: Edition, job: Job[None], diagnostics: Diagnostics) -> bytes:
    """The job must write the file `book`."""
    (done,) = edition.runner.run("Writing the book", [job])
    diagnostics.add(*without_accepted(Diagnostics(done.diagnostics), edition.config.accept))
    return b"" if diagnostics.errors else (edition.runner.settings.staging / "book").read_bytes()


@contextmanager
def open_edition(
    file: Path, allow: Sequence[Path], diagnostics: Diagnostics, sets: tuple[ParallelSet, ...] = ()
) -> Iterator[Edition]:
    """The file, read with those that concern it. Only faults of the configuration and rules are reported."""
    if not file.is_file():
        raise InputError(Location(str(file)), "there is no such file; check the path", "unreadable")
    folder = source_folder(file)
    # Without a configuration, the folder around the file may be anything, such as Downloads.
    source = folder if (folder / CONFIG_FILE).is_file() else file
    config = configure(source, diagnostics)
    allowed = (*config.allow, *(str(path.resolve()) for path in allow))
    config = replace(config, allow=allowed, parallel=sets, witness_texts=False, search=False)
    with temporary_site() as site, open_cache(site, keep=False) as cache, closing(Workers(1)) as workers:
        site.mkdir()
        settings = Settings(folder, config, site, cache.store)
        access = settings.access()
        # A plain text counts as a source only if a setting names it.
        named = "".join(f"[{one}]" if one in "*?[" else one for one in access.name_of(file))
        settings = replace(settings, config=replace(config, include=(*config.include, named)))
        runner = Runner(settings, cache, site, workers, None)
        found = discover_files(source, settings, Diagnostics())
        runner = runner.with_config(with_manifests(settings, found))
        own_files = customise(source, found.paths, runner, diagnostics)
        runner = runner.with_theme(own_files.customisation.encoded())
        paths = files_to_read(file, own_files.sources, access, config)
        edition = read(source, paths, [], runner, Diagnostics())
        # A file that another includes is read only as a part of that one.
        if len(paths) > 1 and summary_of(edition, file) is None:
            edition = read(file, [file], [], runner, Diagnostics())
        yield edition


def plan_book(edition: Edition, file: Path, view: View, witness: str, diagnostics: Diagnostics) -> BookPlan:
    """Reports the faults of the files that are in the book."""
    summary = summary_of(edition, file)
    if summary is None or not summary.documents:
        if errors := [one for one in edition.diagnostics.errors if _names(edition, [summary], file, one)]:
            diagnostics.add(*errors)
            raise InputError(errors[0].location, errors[0].message, errors[0].kind)
        if summary is None:
            message = "this XML is neither TEI nor another known format; its root should be <TEI>"
            raise InputError(Location(str(file)), message, "unknown-format")
        message = "this file has no text of which to make a book; convert the text that it belongs to"
        raise InputError(Location(str(file)), message, "no-documents")
    first = summary.documents[0]
    texts = [_witness_text(edition, summary, witness)] if witness else []
    planner = planner_for(replace(edition, witness_files=texts))
    documents = planner.documents_of(first) if first.fascicle else summary.documents
    plan = planner.plan(texts[0].documents if texts else documents, view)
    paths = {one.path for one in plan.files}
    files = [one for one in edition.files if str(edition.folder / one.name) in paths]
    own = Diagnostics(one for one in edition.diagnostics if _names(edition, files, file, one))
    diagnostics.add(*without_accepted(own, edition.config.accept))
    return plan


def planner_for(edition: Edition) -> Planner:
    """Runs the two layers that make links. The jobs that they submit for their own pages never run."""
    site = Site(edition, Frame(edition.title))
    registers = RegistersLayer(edition, {})
    for layer in (registers, CitationsLayer(edition, {})):
        layer.plan()
        layer.render(site)
    return Planner(site, registers)


def summary_of(edition: Edition, file: Path) -> FileSummary | None:
    name = edition.access.name_of(file)
    return next((one for one in edition.files if one.name == name), None)


def _names(edition: Edition, files: Sequence[FileSummary | None], file: Path, found: Diagnostic) -> bool:
    """Whether the diagnostic is about one of the files, or what they include."""
    names = {name for one in files if one for name in (one.name, *one.absorbed)}
    return edition.access.name_of(found.location.file) in {*names, edition.access.name_of(file)}


def _witness_text(edition: Edition, edited: FileSummary, witness: str) -> FileSummary:
    companions = tuple(
        str(edition.folder / one.name)
        for one in edition.files
        if one is not edited and {"*", edited.name, *edited.absorbed} & set(one.annotates)
    )
    folder, path = f"texts/{folder_for(edited.name)}", str(edition.folder / edited.name)
    name = witness.lstrip("#")
    rules = edition.customisation.rules.effects
    job = ReadFile(path, folder, edited.size, rules, True, companions, name, "text")
    (done,) = edition.runner.run("Reading the witness", [job])
    if done.result is None:
        error = next(one for one in done.diagnostics if one.severity == "error")
        raise InputError(error.location, error.message, error.kind)
    if not done.result.documents:
        raise InputError(Location(path), f"the witness {name} has no text; choose another", "unknown-witness")
    describe_witness_texts([done.result], edition.files)
    return done.result
