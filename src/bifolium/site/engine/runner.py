"""Runs jobs, or takes their results and files from the previous build."""

import typing
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, Final, Generic, TypeVar

import msgspec

from bifolium._config import Config
from bifolium._diagnostics import Diagnostic
from bifolium.site.engine.cache import Cache
from bifolium.site.engine.folders import Folders
from bifolium.site.engine.jobs import Job, Outcome, Settings, digest, file_stamp, input_stamp
from bifolium.site.engine.output import link_or_copy
from bifolium.site.engine.workers import Workers

R = TypeVar("R")
Progress = Callable[[str, int, int], None]
"""Called with the name of a step, the number of its finished jobs, and the number of all its jobs."""


class JobResult(msgspec.Struct, Generic[R]):
    result: R | None
    """None if the job met an error, which is among the diagnostics."""
    diagnostics: list[Diagnostic]


class Runner:
    def __init__(
        self,
        settings: Settings,
        cache: Cache,
        previous_site: Path,
        workers: Workers,
        progress: Progress | None,
    ) -> None:
        self.settings: Final = settings
        self.files: set[str] = set()
        """The paths of the files in the new site so far."""
        self._cache = cache
        self._previous_site = previous_site
        self._workers = workers
        self._progress = progress
        self._salt = msgspec.msgpack.encode([cache.program, str(settings.folder)])
        self._config_salt = msgspec.msgpack.encode(settings.config)
        self._access = settings.access()
        self._folders = Folders(settings.staging)
        self._stamps: dict[str, str] = {}

    def with_config(self, config: Config) -> "Runner":
        settings = replace(self.settings, config=config)
        return Runner(settings, self._cache, self._previous_site, self._workers, self._progress)

    def with_theme(self, theme: bytes) -> "Runner":
        """A runner whose jobs use the edition's own rules and templates."""
        settings = replace(self.settings, theme=theme)
        return Runner(settings, self._cache, self._previous_site, self._workers, self._progress)

    def run(self, step: str, jobs: Sequence[Job[R]]) -> list[JobResult[R]]:
        """Run the jobs. One that has already run in this build is not run again."""
        keys = [self._key(job) for job in jobs]
        outcomes = self._cache.current
        pending = [position for position, key in enumerate(keys) if not self._reuse(key)]
        finished = self._workers.run([jobs[position] for position in pending], self.settings)
        for count, (index, outcome) in enumerate(finished, 1):
            outcomes[keys[pending[index]]] = outcome
            if self._progress:
                self._progress(step, count, len(pending))
        self.files.update(path for key in keys for path in outcomes[key].outputs)
        return [
            JobResult(_decoder(type(job)).decode(outcomes[key].result), outcomes[key].diagnostics)
            for job, key in zip(jobs, keys, strict=True)
        ]

    def size(self) -> int:
        """The bytes of `files`. Their stamps begin with their sizes, so no file is touched."""
        outcomes = self._cache.current.values()
        stamps = {path: stamp for outcome in outcomes for path, stamp in outcome.outputs.items()}
        return sum(int(stamps[path].partition(":")[0]) for path in self.files)

    def _key(self, job: Job[Any]) -> str:
        salt = self._salt + self._config_salt if job.reads_config else self._salt
        return digest(salt + type(job).__name__.encode() + msgspec.msgpack.encode(job))

    def warm_up(self, job: Job[None]) -> None:
        self._workers.warm_up(job, self.settings)

    def _reuse(self, key: str) -> bool:
        if key in self._cache.current:
            return True
        outcome = self._cache.previous.get(key)
        if outcome is None or not self._is_current(outcome):
            return False
        for path in outcome.outputs:
            self._folders.make_parent(path)
            link_or_copy(f"{self._previous_site}/{path}", f"{self.settings.staging}/{path}")
        self._cache.current[key] = outcome
        return True

    def _is_current(self, outcome: Outcome) -> bool:
        if outcome.theme not in ("", self.settings.theme_stamp):
            return False
        # A download may fail for a passing cause, which no input shows.
        if any(found.kind == "download" for found in outcome.diagnostics):
            return False
        for path in outcome.inputs.keys() - self._stamps.keys():
            self._stamps[path] = input_stamp(Path(path), self._access)
        return all(self._stamps[path] == stamp for path, stamp in outcome.inputs.items()) and all(
            ".." not in path.split("/") and file_stamp(f"{self._previous_site}/{path}") == stamp
            for path, stamp in outcome.outputs.items()
        )


@cache
def _decoder(kind: type[Job[Any]]) -> "msgspec.msgpack.Decoder[Any]":
    result = typing.get_type_hints(kind.run)["return"]
    return msgspec.msgpack.Decoder(result | None)
