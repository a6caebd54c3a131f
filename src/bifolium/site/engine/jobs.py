"""A job is a piece of work whose result follows from its fields, the configuration and the files it reads.

That is what lets it run in any process, and be skipped when none of those has changed.
"""

import copy
import hashlib
import os
import shutil
import uuid
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

import msgspec

from bifolium._access import Access
from bifolium._config import Config
from bifolium._diagnostics import Diagnostic, Diagnostics, InputError
from bifolium._memory import release_memory
from bifolium._suffixes import SOURCE_SUFFIXES
from bifolium._textfile import MAX_FILE_BYTES
from bifolium.site.engine.folders import Folders

R = TypeVar("R")
T = TypeVar("T")

_LARGE_JOB = 4_000_000


@dataclass(frozen=True)
class Settings:
    """What all jobs of one build share."""

    folder: Path
    config: Config
    staging: Path
    store: Path
    """Where jobs leave large intermediate results for each other."""
    build: str = field(default_factory=lambda: uuid.uuid4().hex)
    """The id of this build. A process that serves several builds reloads the theme when it changes."""
    theme: bytes = b""
    """The edition's own rules and templates, encoded. Jobs that use them run again when they change."""

    @cached_property
    def theme_stamp(self) -> str:
        return digest(self.theme)

    def access(self) -> Access:
        return copy.copy(self._access)

    @cached_property
    def _access(self) -> Access:
        return Access(self.folder, self.config.allow, self.config.catalog, self.config.xpaths(self.folder))


class DamagedStoreError(Exception):
    """An intermediate result is missing or is not what was stored."""


class Context:
    """A job reads and writes files through this, so that its inputs and outputs are recorded."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.config = settings.config
        self.access = settings.access()
        self.access.consult = self._note_input
        self.inputs: dict[str, str] = {}
        self.diagnostics = Diagnostics()
        self.written: list[str] = []
        self.stored: list[str] = []
        self.uses_theme = False
        self._folders = Folders(settings.staging)

    def write(self, path: str, content: str | bytes) -> None:
        """Write a file of the site, by its path from the site's root."""
        self._target(path).write_bytes(content.encode() if isinstance(content, str) else content)

    def copy(self, source: Path, path: str) -> None:
        self.access.consult(source)
        shutil.copyfile(source, self._target(path))

    def store(self, value: object) -> str:
        """Keep a value for later jobs, and return the key by which they `fetch` it."""
        data = msgspec.msgpack.encode(value)
        self.stored.append(key := digest(data))
        partial = self.settings.store / f"{key}.{os.getpid()}"
        partial.write_bytes(data)
        # Windows replaces no file that another worker has open. That file has the same content.
        with suppress(PermissionError):
            partial.replace(self.settings.store / key)
        return key

    def fetch(self, key: str, kind: type[T]) -> T:
        try:
            data = (self.settings.store / key).read_bytes()
        except OSError:
            raise DamagedStoreError(key) from None
        if digest(data) != key:
            raise DamagedStoreError(key)
        return msgspec.msgpack.decode(data, type=kind)

    def _note_input(self, path: Path) -> None:
        """Stamped before it is read, so that a file saved meanwhile counts as changed next time."""
        if str(path) not in self.inputs:
            self.inputs[str(path)] = input_stamp(path, self.access)

    def _target(self, path: str) -> Path:
        if {"", ".", ".."} & set(path.split("/")) or "\\" in path or ":" in path:
            raise ValueError(f"{path!r} is not a path inside the site")
        target = self.settings.staging / path
        self._folders.make_parent(path)
        # It may be a hard link into the previous site, which must stay as it is.
        target.unlink(missing_ok=True)
        self.written.append(path)
        return target


class Job(msgspec.Struct, Generic[R], frozen=True):
    """Subclasses add fields, and annotate the return type of `run`, by which results are read back."""

    reads_config: ClassVar[bool] = True
    """A slow job that has all its settings in its fields says no, and outlasts changes to the others."""

    def run(self, context: Context) -> R:
        raise NotImplementedError

    def cost(self) -> int:
        """Roughly the bytes to be processed: large jobs start first, and little work needs no workers."""
        return 5_000


class Outcome(msgspec.Struct):
    """What the cache keeps of a job that has run."""

    result: bytes
    """MessagePack; nil if the job met an error."""
    diagnostics: list[Diagnostic]
    inputs: dict[str, str]
    outputs: dict[str, str]
    stored: list[str]
    theme: str = ""
    """The stamp of the edition's own rules and templates, if the job used the theme."""


def execute(job: Job[Any], settings: Settings) -> Outcome:
    context = Context(settings)
    try:
        result = job.run(context)
    except InputError as error:
        result = None
        context.diagnostics.add(error.diagnostic)
    if job.cost() > _LARGE_JOB:
        release_memory()
    outputs = {path: file_stamp(settings.staging / path) for path in context.written}
    theme = settings.theme_stamp if context.uses_theme else ""
    return Outcome(
        msgspec.msgpack.encode(result),
        list(context.diagnostics),
        context.inputs,
        outputs,
        context.stored,
        theme,
    )


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]


def file_stamp(path: Path | str) -> str:
    try:
        status = os.stat(path)  # noqa: PTH116 (a rebuild does little else, and Path doubles the cost)
    except (OSError, ValueError):
        return "absent"
    return f"{status.st_size}:{status.st_mtime_ns}"


def input_stamp(path: Path, access: Access) -> str:
    """A digest for a text, since an edit can keep size and time. Size and times for a large file."""
    try:
        status = path.stat()
        max_bytes = MAX_FILE_BYTES if path.suffix.lower() in SOURCE_SUFFIXES else 200_000
        if path.is_file() and access.permits(path) and status.st_size <= max_bytes:
            return digest(path.read_bytes())
    except (OSError, ValueError):
        return "absent"
    return f"{path.resolve()}:{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}"
