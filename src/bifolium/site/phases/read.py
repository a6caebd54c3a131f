"""Reading every file, in as many rounds as their dependence on each other needs."""

import posixpath
from collections.abc import Sequence
from pathlib import Path

import msgspec

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.site.engine.runner import Done, Runner
from bifolium.site.model.paths import distinct, folder_for
from bifolium.site.model.summary import FileSummary
from bifolium.site.phases.read_job import ReadFile

_Read = dict[str, tuple[ReadFile, Done[FileSummary | None]]]


def read_all(
    paths: Sequence[Path], runner: Runner, access: Access, diagnostics: Diagnostics
) -> tuple[list[FileSummary], list[FileSummary]]:
    """The files that stand on their own, and the texts of their witnesses."""
    config = runner.settings.config
    by_name = {access.name_of(path): path for path in paths}
    folders = distinct(by_name, folder_for)
    versions = {
        posixpath.basename(one.partition("#")[0]) for each in config.parallel for one in each.versions
    }
    jobs = {
        name: ReadFile(str(path), f"texts/{folders[name]}", _size(path), plain_text=path.name in versions)
        for name, path in by_name.items()
    }
    read = _run(runner, jobs)
    # Beside nothing but an alignment or an analysis of them, plain texts are still the edition.
    if not any(done.result.documents if done.result else done.diagnostics for _, done in read.values()):
        read = _run(
            runner, {name: msgspec.structs.replace(job, plain_text=True) for name, job in jobs.items()}
        )
    read = _without_included(read)
    read |= _run(runner, _with_companions(read))
    diagnostics.add(*(found for _, done in read.values() for found in done.diagnostics))
    files = [done.result for _, done in read.values() if done.result is not None]
    witnesses = runner.run("Reading witnesses", _witness_jobs(read) if config.witness_texts else [])
    return files, [done.result for done in witnesses if done.result is not None]


def _size(path: Path) -> int:
    try:
        return path.stat().st_size
    except OSError:
        return 0


def _run(runner: Runner, jobs: dict[str, ReadFile]) -> _Read:
    done = runner.run("Reading", list(jobs.values()))
    return dict(zip(jobs, zip(jobs.values(), done, strict=True), strict=True))


def _without_included(read: _Read) -> _Read:
    includes = {name: set(done.result.absorbed) for name, (_, done) in read.items() if done.result}
    # Two files that quote each other both stay.
    included = {
        part for name, parts in includes.items() for part in parts if name not in includes.get(part, ())
    }
    return {name: entry for name, entry in read.items() if name not in included}


def _with_companions(read: _Read) -> dict[str, ReadFile]:
    hosts = {
        part: name
        for name, (_, done) in read.items()
        if done.result
        for part in (*done.result.absorbed, name)
    }
    companions: dict[str, dict[str, None]] = {}
    for job, done in read.values():
        annotated = done.result.annotates if done.result else []
        for name in hosts if "*" in annotated else annotated:
            if name in hosts and read[hosts[name]][0] is not job:
                companions.setdefault(hosts[name], {})[job.path] = None
    return {
        name: msgspec.structs.replace(read[name][0], companions=tuple(paths))
        for name, paths in companions.items()
    }


def _witness_jobs(read: _Read) -> list[ReadFile]:
    jobs = []
    for job, done in read.values():
        documents = done.result.documents if done.result else []
        slugs = distinct(name for document in documents for name in document.witnesses)
        jobs += [
            msgspec.structs.replace(job, witness=name, witness_slug=slug) for name, slug in slugs.items()
        ]
    return jobs
