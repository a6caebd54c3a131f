"""The build, from top to bottom."""

from collections import Counter
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from bifolium._config import CONFIG_FILE, Config, edition_folder, load_config
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._report import BuildReport
from bifolium._toml import toml_location
from bifolium.site.custom.customise import customise
from bifolium.site.engine.cache import open_cache
from bifolium.site.engine.jobs import DamagedStoreError, Settings
from bifolium.site.engine.output import Output
from bifolium.site.engine.runner import Progress, Runner
from bifolium.site.engine.workers import Workers
from bifolium.site.layers.registry import LAYERS
from bifolium.site.model.edition import Edition, Frame, MenuEntry
from bifolium.site.phases.read import read_all
from bifolium.site.render.assets import plan_assets
from bifolium.site.render.catalogue import plan_home, sitemaps
from bifolium.site.render.documents import plan_documents
from bifolium.site.render.interface import has_texts, load_texts, text_files


@dataclass(frozen=True)
class BuildOptions:
    jobs: int | None = None
    strict: bool = False
    keep_going: bool = False
    cache: bool = True
    progress: Progress | None = None
    menu: tuple[MenuEntry, ...] = ()
    """Added to the menu, to lead back to a site that holds this one."""
    inspect: Callable[[Edition], None] | None = None
    """Is shown the finished edition."""


def make_site(
    source: Path, runner: Runner, diagnostics: Diagnostics, menu: tuple[MenuEntry, ...] = ()
) -> Edition:
    """Discover, read, add layers, plan, render: all that leads to a site in the staging folder."""
    config, access = runner.settings.config, runner.settings.access()
    own = customise(source, runner, diagnostics)
    files, witness_files = read_all(own.sources, runner, access, diagnostics)
    edition = Edition(
        runner, diagnostics, files, witness_files, Frame("", [MenuEntry("index.html", "texts")])
    )
    edition.frame.title = config.title or _title(source, edition)
    for layer in LAYERS:
        layer.run_plan(edition)
    edition.frame.menu += menu
    for step in edition.before_pages:
        step()
    plan_documents(edition)
    plan_assets(edition)
    edition.run_planned()
    for step in edition.after_pages:
        step()
    plan_home(edition)
    edition.run_planned()
    if config.base_url:
        edition.run("Writing pages", [*sitemaps(config.base_url, _pages(runner))])
    own.publish(edition)
    return edition


def build_site(source: Path, output: Path, options: BuildOptions) -> BuildReport:
    diagnostics = Diagnostics()
    try:
        config = _configuration(source, diagnostics)
        if not diagnostics.errors:
            try:
                return _build(source, output, config, options, diagnostics, trust_cache=True)
            except DamagedStoreError:
                return _build(source, output, config, options, diagnostics, trust_cache=False)
    except InputError as error:
        diagnostics.add(error.diagnostic)
    except BrokenExecutor:
        message = "a worker process died, perhaps for lack of memory; try again with --jobs 1"
        diagnostics.error(Location(str(source)), "worker", message)
    except UnicodeEncodeError as error:
        message = f"this system cannot name a file {error.object!a}; use a UTF-8 locale, or set PYTHONUTF8=1"
        diagnostics.error(Location(str(output)), "output", message)
    except OSError as error:
        message = (
            f"the site could not be written ({error.strerror or error}); check the free space and your rights"
        )
        diagnostics.error(Location(str(output)), "output", message)
    return BuildReport(output=output, diagnostics=tuple(diagnostics))


def _build(
    source: Path,
    folder: Path,
    config: Config,
    options: BuildOptions,
    diagnostics: Diagnostics,
    trust_cache: bool,
) -> BuildReport:
    output = Output(folder, source)
    with (
        output.opened(),
        open_cache(output.folder, options.cache) as cache,
        closing(Workers(options.jobs)) as workers,
    ):
        if not trust_cache:
            cache.previous.clear()
        settings = Settings(_folder(source), config, output.staging, cache.store)
        runner = Runner(settings, cache, output.folder, workers, options.progress)
        edition = make_site(source, runner, diagnostics, options.menu)
        if options.inspect:
            options.inspect(edition)
        if not edition.documents and not diagnostics.errors:
            message = "there is no TEI document here; name a folder that holds .xml files, or one file"
            diagnostics.error(Location(str(source)), "no-documents", message)
        is_sound = options.keep_going or not diagnostics.errors
        published = bool(edition.documents) and is_sound and not (options.strict and diagnostics.warnings)
        if published:
            output.publish(runner.files)
        cache.save()
    return BuildReport(
        output=folder,
        published=published,
        documents=len(edition.documents),
        pages=len(_pages(runner)),
        words=sum(document.words for document in edition.documents),
        diagnostics=tuple(diagnostics),
        unknown_elements=dict(
            sum((Counter(file.unknown_elements) for file in edition.files), Counter[str]())
        ),
    )


def _folder(source: Path) -> Path:
    return source if source.is_dir() else edition_folder(source)


def _configuration(source: Path, diagnostics: Diagnostics) -> Config:
    if not source.exists():
        raise InputError(
            Location(str(source)), "there is no such file or folder; check the path", "unreadable"
        )
    folder = _folder(source)
    config = load_config(folder, diagnostics)
    files = text_files(folder, config.language)
    load_texts(files, diagnostics)
    if not has_texts(files, config.language):
        message = (
            f"there are no interface texts in {config.language!r}; use en, fr or de, or add them in locales/"
        )
        diagnostics.warn(toml_location(folder / CONFIG_FILE, "language"), "config", message)
    if config.base_url and not config.base_url.startswith(("https://", "http://")):
        message = "`base_url` must be a full address, such as https://example.org/edition/"
        diagnostics.error(toml_location(folder / CONFIG_FILE, "base_url"), "config", message)
    # A single file is published without the other versions of a set, and without the folder's pages.
    return (
        config if source.is_dir() else replace(config, parallel=(), pages=(), exclude=("*.md", "*.markdown"))
    )


def _title(source: Path, edition: Edition) -> str:
    if len(edition.files) == 1 and edition.documents:
        return edition.documents[0].metadata.title
    name = source.resolve().stem.replace("_", " ").replace("-", " ")
    return name[:1].upper() + name[1:]


def _pages(runner: Runner) -> list[str]:
    return [path for path in runner.files if path.endswith(".html")]
