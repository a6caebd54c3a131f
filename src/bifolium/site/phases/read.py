"""The read phase: each file is prepared once, after the files that may point into it."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import msgspec

from bifolium._diagnostics import Diagnostics
from bifolium._file_patterns import key_of
from bifolium._suffixes import XML_SUFFIXES
from bifolium.site.catalogue.building import describe_witness_texts, make_catalogue
from bifolium.site.engine.runner import JobResult, Runner
from bifolium.site.model.customisation import Customisation
from bifolium.site.model.edition import Edition
from bifolium.site.model.passed_over import PassedOver
from bifolium.site.model.paths import distinct, folder_for
from bifolium.site.model.summary import FileSummary
from bifolium.site.phases.read_job import ReadFile
from bifolium.site.read.discover import is_covered, version_file_names, version_patterns
from bifolium.site.read.order import reading_rounds
from bifolium.site.read.sifting.sift import sift
from bifolium.site.render.interface_texts import load_texts, text_files
from bifolium.site.render.warm_up import CompileTheme
from bifolium.tei.apparatus.overlaps import OVERLAPPING


def read(
    source: Path,
    paths: Sequence[Path],
    unread: Sequence[PassedOver],
    runner: Runner,
    diagnostics: Diagnostics,
) -> Edition:
    """`unread` is what the earlier phases passed over."""
    config, access = runner.settings.config, runner.settings.access()
    by_name = {access.name_of(path): path for path in paths}
    folders = distinct(by_name, folder_for)
    versions, patterns = version_file_names(config), version_patterns(config)
    rules = Customisation.of(runner.settings).rules.effects
    jobs = {}
    for name, path in by_name.items():
        is_text = path.name in versions or is_covered(name, config.include)
        is_text |= any(key_of(name, pattern) is not None for pattern in patterns)
        jobs[name] = ReadFile(str(path), f"texts/{folders[name]}", _size(path), rules, is_text)
    reader = _Reader(runner, jobs)
    for names in reading_rounds(by_name, access):
        reader.read(names)
    reader.read_plain_texts()
    # The rounds were a guess. This reads again any file that was read before one of its companions.
    reader.read(by_name)
    results = list(reader.results().values())
    sifted = sift({name: done for name, (_, done) in reader.results().items()}, access, config, diagnostics)
    witnesses = runner.run("Reading witnesses", _witness_jobs(results) if config.witness_texts else [])
    # Their other diagnostics repeat those of the edited text.
    diagnostics.add(*(one for done in witnesses for one in done.diagnostics if one.kind == OVERLAPPING))
    runner.warm_up(CompileTheme())
    files = [done.result for _, done in results if done.result is not None]
    witness_files = [done.result for done in witnesses if done.result is not None]
    _keep_reported(witness_files, files)
    passed_over = [*unread, *sifted.passed_over]
    folder = runner.settings.folder
    texts = load_texts(text_files(folder, config.language), diagnostics)
    catalogue = make_catalogue(files, config, texts, folder, diagnostics, is_whole=source.is_dir())
    describe_witness_texts(witness_files, files)
    return Edition(
        runner, diagnostics, source, files, witness_files, passed_over, sifted.strays, catalogue, texts
    )


_Result = tuple[ReadFile, JobResult[FileSummary | None]]


class _Reader:
    def __init__(self, runner: Runner, jobs: dict[str, ReadFile]) -> None:
        self._runner, self._jobs = runner, jobs
        self._read: dict[str, _Result] = {}

    def read(self, names: Iterable[str]) -> None:
        """Read these files with the companions known so far. Skip included files and those so read."""
        top_level = self._top_level_files()
        companions = self._companions(top_level)
        jobs = {
            name: msgspec.structs.replace(self._jobs[name], companions=tuple(companions.get(name, ())))
            for name in names
            if name in top_level
        }
        jobs = {
            name: job for name, job in jobs.items() if name not in self._read or self._read[name][0] != job
        }
        for (name, job), done in zip(
            jobs.items(), self._runner.run("Reading", list(jobs.values())), strict=True
        ):
            self._read[name] = job, done

    def read_plain_texts(self) -> None:
        """Read the plain texts too, if there is no document and they outnumber the XML that is not TEI."""
        if any(done.result.documents if done.result else done.diagnostics for _, done in self._read.values()):
            return
        unknown = [name for name, (_, done) in self._read.items() if done.result is None]
        plain = [name for name in unknown if Path(name).suffix.lower() not in XML_SUFFIXES]
        if 2 * len(plain) > len(unknown):
            for name in plain:
                self._jobs[name] = msgspec.structs.replace(self._jobs[name], plain_text=True)
            self.read(plain)

    def results(self) -> dict[str, _Result]:
        return {name: self._read[name] for name in self._top_level_files()}

    def _top_level_files(self) -> dict[str, FileSummary | None]:
        """The files that no other includes, each with its summary if it has one yet."""
        summaries = {name: self._read[name][1].result if name in self._read else None for name in self._jobs}
        includes = {name: set(summary.absorbed) for name, summary in summaries.items() if summary}
        # Two files that include each other both stay.
        included = {
            part for name, parts in includes.items() for part in parts if name not in includes.get(part, ())
        }
        return {name: summary for name, summary in summaries.items() if name not in included}

    def _companions(self, top_level: dict[str, FileSummary | None]) -> dict[str, dict[str, None]]:
        """For each file, the paths of those that point into it or into a file that it includes."""
        hosts = {
            part: name
            for name, summary in top_level.items()
            for part in (*(summary.absorbed if summary else ()), name)
        }
        companions: dict[str, dict[str, None]] = {}
        for name, summary in top_level.items():
            annotated = summary.annotates if summary else []
            for target in hosts if "*" in annotated else annotated:
                if hosts.get(target, name) != name:
                    companions.setdefault(hosts[target], {})[self._jobs[name].path] = None
        return companions


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _witness_jobs(results: list[_Result]) -> list[ReadFile]:
    jobs = []
    for job, done in results:
        documents = done.result.documents if done.result else []
        slugs = distinct(name for document in documents for name in document.witnesses)
        jobs += [
            msgspec.structs.replace(job, witness=name, witness_slug=slug) for name, slug in slugs.items()
        ]
    return jobs


def _keep_reported(witness_files: list[FileSummary], files: list[FileSummary]) -> None:
    """In a corpus, a witness has a text only for the members whose apparatus reports it."""
    reported = {document.folder: document.witnesses for file in files for document in file.documents}
    for file in witness_files:
        file.documents = [
            text for text in file.documents if file.witness in reported.get(text.edited_folder, ())
        ]
