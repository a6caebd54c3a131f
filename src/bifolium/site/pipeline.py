"""The phases of a build, in order: configure, discover, customise, read, plan, render, finish, publish."""

from collections import Counter
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bifolium._config import Config
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._report import BuildReport
from bifolium._textfile import unusable_name
from bifolium.site.accepted import without_accepted
from bifolium.site.custom.customise import customise
from bifolium.site.engine.cache import open_cache
from bifolium.site.engine.jobs import DamagedStoreError, Settings
from bifolium.site.engine.output import MANIFEST, Output
from bifolium.site.engine.runner import Progress, Runner
from bifolium.site.engine.workers import Workers
from bifolium.site.layers.layer import Layer
from bifolium.site.model.explanation import Topic
from bifolium.site.model.frame import MenuEntry
from bifolium.site.model.site import Site
from bifolium.site.phases.configure import configure, source_folder
from bifolium.site.phases.discover import discover_files, with_manifests
from bifolium.site.phases.explain import explain
from bifolium.site.phases.finish import finish
from bifolium.site.phases.plan import plan
from bifolium.site.phases.read import read
from bifolium.site.phases.render import render
from bifolium.site.read.sifting import nothing_found
from bifolium.tei.prepare.renumbering import UNCHECKED


@dataclass(frozen=True)
class BuildOptions:
    jobs: int | None = None
    strict: bool = False
    keep_going: bool = False
    cache: bool = True
    progress: Progress | None = None
    menu: tuple[MenuEntry, ...] = ()
    """Added to the menu, to lead back to a site that holds this one."""
    base_url: str = ""
    """Where a site that holds this one publishes it. The setting `base_url` wins."""
    inspect: Callable[[Site], None] | None = None
    """Called with the finished site."""
    explain: Callable[[list[Topic]], None] | None = None
    """Called with what the build inferred."""
    plan_only: bool = False
    """Whether to stop before any page is written."""
    added_layers: tuple[type[Layer[Any]], ...] = ()
    """Layers of the packages above this one. They run last, and have no part in the read phase."""


def make_site(source: Path, runner: Runner, diagnostics: Diagnostics, options: BuildOptions) -> Site:
    """The phases that lead to a whole site in the staging folder."""
    found = discover_files(source, runner.settings, diagnostics)
    runner = runner.with_config(with_manifests(runner.settings, found))
    edition_files = customise(source, found.paths, runner, diagnostics)
    runner = runner.with_theme(edition_files.customisation.encoded())
    unread = [*found.passed_over, *edition_files.passed_over]
    edition = read(source, edition_files.sources, unread, runner, diagnostics)
    if not edition.documents and not diagnostics.errors:
        message = nothing_found.describe(edition.passed_over, found.other_suffixes)
        diagnostics.error(Location(str(source)), "no-documents", message)
    site, layers = plan(edition, options.menu, options.added_layers)
    site.static_paths.update(map(str.casefold, edition_files.static))
    if options.explain:
        options.explain(explain(edition, edition_files, layers))
    if not options.plan_only:
        render(site, layers)
        finish(site, layers, edition_files)
    return site


def build_site(source: Path, output: Path, options: BuildOptions) -> BuildReport:
    diagnostics = Diagnostics()
    try:
        config = configure(source, diagnostics)
        config = replace(config, base_url=config.base_url or options.base_url)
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
        diagnostics.error(Location(str(output)), "output", unusable_name(error))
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
        settings = Settings(source_folder(source), config, output.staging, cache.store)
        runner = Runner(settings, cache, output.folder, workers, options.progress)
        site = make_site(source, runner, diagnostics, options)
        edition = site.edition
        if options.inspect:
            options.inspect(site)
        if config.word_ids_checked:
            diagnostics.discard(UNCHECKED)
        if config.accept:
            diagnostics = without_accepted(diagnostics, config.accept)
        may_publish = not options.plan_only and (options.keep_going or not diagnostics.errors)
        published = bool(edition.documents) and may_publish and not (options.strict and diagnostics.warnings)
        if published:
            output.publish(site.paths)
        cache.save()
    return BuildReport(
        output=folder,
        published=published,
        documents=len(edition.documents),
        pages=len(site.pages),
        words=sum(document.words for document in edition.documents),
        files=len(site.paths) + 1 if published else 0,
        size=edition.runner.size() + (output.folder / MANIFEST).stat().st_size if published else 0,
        diagnostics=tuple(diagnostics),
        notices=tuple(diagnostics.notices),
        unknown_elements=dict(
            sum((Counter(file.unknown_elements) for file in edition.files), Counter[str]())
        ),
    )
