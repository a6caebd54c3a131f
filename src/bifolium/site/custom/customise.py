"""Gathers all that an edition changes, before its texts are read, and publishes its files after its pages."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._suffixes import SOURCE_SUFFIXES
from bifolium._textfile import read_text
from bifolium.site.custom.compiling import CompiledRules, CompileRules
from bifolium.site.custom.finding import Finder
from bifolium.site.custom.odd.models import MODULE
from bifolium.site.custom.styles import CopyStyles, published_path
from bifolium.site.custom.truetype import publish_truetype
from bifolium.site.engine.jobs import Job, input_stamp
from bifolium.site.engine.output import MANIFEST
from bifolium.site.engine.runner import Runner
from bifolium.site.model.customisation import Customisation
from bifolium.site.model.edition import Edition
from bifolium.site.model.passed_over import PassedOver, Reason
from bifolium.site.model.paths import href, web_address
from bifolium.site.read.discover import is_lone_file
from bifolium.site.render.assets import CopyFile
from bifolium.site.render.templates import read_templates
from bifolium.site.render.theme import WriteFile

_ODD_CSS = "static/odd.css"


@dataclass
class EditionFiles:
    """The files of the source folder, sorted into texts, customisation and static files."""

    sources: list[Path]
    """The files that are left to be read as texts."""
    customisation: Customisation = field(default_factory=Customisation)
    jobs: list[Job[None]] = field(default_factory=list)
    style_files: list[str] = field(default_factory=list)
    static: dict[str, Path] = field(default_factory=dict)
    """By their paths in the site."""
    compiled: CompiledRules = field(default_factory=CompiledRules)
    passed_over: list[PassedOver] = field(default_factory=list)

    def publish(self, edition: Edition) -> None:
        edition.run("Copying", self.jobs)
        access, copies = edition.access, []
        taken = {path.casefold() for path in (MANIFEST, *edition.runner.files)} if self.static else set()
        folders = {str(folder) for path in taken for folder in Path(path).parents}
        for path, file in self.static.items():
            folded = Path(path.casefold())
            is_taken = str(folded) in folders or any(
                prefix.as_posix() in taken for prefix in (folded, *folded.parents)
            )
            if is_taken or ":" in path or "\\" in path:
                message = f"the name {path} is taken or not allowed, so this file is left out; rename it"
                edition.diagnostics.warn(Location(str(file)), "static-file", message)
            else:
                taken.add(folded.as_posix())
                copies.append(CopyFile(access.name_of(file), path))
        edition.run("Copying", copies)
        own = {_ODD_CSS, *self.customisation.theme_files, *(copy.path for copy in copies)}
        written = edition.runner.files
        publish_truetype(edition, [path for path in written if path in own or path.startswith("custom/")])


def customise(source: Path, paths: list[Path], runner: Runner, diagnostics: Diagnostics) -> EditionFiles:
    """Gather the edition's rules, templates and styles from `paths`, the files that were discovered."""
    config, access = runner.settings.config, runner.settings.access()
    if is_lone_file(source, access):
        return EditionFiles([source])
    finder = Finder(access, config, diagnostics)
    compiled = _compile(finder, paths, runner, diagnostics)
    texts = [
        path for path in paths if path.suffix.lower() in SOURCE_SUFFIXES and str(path) not in compiled.odds
    ]
    edition_files = EditionFiles(
        texts if source.is_dir() else [source], static=finder.folder("static", config.static, "static")
    )
    edition_files.compiled = compiled
    edition_files.passed_over = [PassedOver(access.name_of(path), Reason.RULES) for path in compiled.odds]
    overrides = finder.folder("templates", config.templates, "overrides")
    replaced = {name: str(path) for name, path in overrides.items() if name.startswith("static/")}
    templates = {
        name: path for name, path in overrides.items() if name.endswith(".html") and name not in replaced
    }
    data = [*map(Path, compiled.data), *(paths if compiled.reads_any_file else [])]
    edition_files.customisation = Customisation(
        compiled.rules,
        read_templates(templates, diagnostics),
        _stylesheets(finder, compiled, runner, edition_files),
        sorted(edition_files.static) if MODULE in compiled.rules.modules else [],
        replaced,
        [(str(path), input_stamp(path, access)) for path in data],
        edition_files.style_files,
        _view_selectors(edition_files, replaced),
        compiled.css,
        {name: str(path) for name, path in overrides.items() if name.startswith("books/")},
    )
    return edition_files


def _view_selectors(edition_files: EditionFiles, replaced: dict[str, str]) -> list[str]:
    selectors = []
    for path in (
        *edition_files.style_files,
        *(path for name, path in replaced.items() if name.endswith(".css")),
    ):
        # Imported here, because most editions have no CSS.
        from bifolium.site.render.view_selectors import view_selectors

        # The file's faults are reported when it is copied.
        with suppress(InputError):
            selectors += view_selectors(read_text(Path(path), Diagnostics()))
    return selectors


def _compile(finder: Finder, paths: list[Path], runner: Runner, diagnostics: Diagnostics) -> CompiledRules:
    config = runner.settings.config
    job = CompileRules(
        finder.odds(paths),
        finder.stylesheets(paths),
        finder.file("odd", config.odd),
        finder.file("xslt", config.xslt),
    )
    if not (job.odds or job.stylesheets or job.odd or job.xslt):
        return CompiledRules()
    (compilation,) = runner.run("Compiling rules", [job])
    diagnostics.add(*compilation.diagnostics)
    return compilation.result or CompiledRules()


def _stylesheets(
    finder: Finder, compiled: CompiledRules, runner: Runner, edition_files: EditionFiles
) -> list[str]:
    """The URLs of the CSS files. Each overrides those before it."""
    access, names = runner.settings.access(), runner.settings.config.stylesheets
    if names is None:
        names = ("custom.css",) if (access.folder / "custom.css").is_file() else ()
    urls = ["static/rules.css"] if compiled.rules.modules else []
    if compiled.css:
        urls.append(_ODD_CSS)
        edition_files.jobs.append(WriteFile(_ODD_CSS, compiled.css))
    named = [web_address(name) or finder.file("stylesheets", name) for name in names]
    local_files = edition_files.style_files
    for name in dict.fromkeys(filter(None, (*compiled.stylesheets, *named))):
        if name.startswith(("https://", "http://")):
            urls.append(name)
        else:
            urls.append(href(published_path(Path(name), access)))
            local_files.append(name)
    if local_files:
        edition_files.jobs.append(CopyStyles(local_files))
    return urls
