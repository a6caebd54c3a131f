"""The results of earlier builds, so that unchanged work is skipped. It holds data, never code."""

import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import msgspec

from bifolium._resources import PACKAGE, cache_home, resource_folder
from bifolium.site.engine.jobs import Outcome, digest, file_stamp

_INDEX = "index.msgpack"
_OUTPUT_PATH_FILE = "output.txt"


class Cache:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.store = folder / "store"
        self.store.mkdir(parents=True, exist_ok=True)
        self.program = _program_fingerprint()
        """Part of every job's key."""
        self.previous = self._load()
        self.current: dict[str, Outcome] = {}

    def save(self) -> None:
        """Keep what this build used, and nothing else."""
        # The site is already published; a cache that cannot be written only costs time.
        with suppress(OSError):
            if self.current != self.previous:
                data = msgspec.msgpack.encode(self.current)
                (self._folder / _INDEX).write_bytes(digest(data).encode() + data)
            used = {key for outcome in self.current.values() for key in outcome.stored}
            for entry in os.scandir(self.store):
                if entry.name not in used:
                    Path(entry.path).unlink()

    def _load(self) -> dict[str, Outcome]:
        with suppress(OSError, msgspec.DecodeError):
            data = (self._folder / _INDEX).read_bytes()
            if digest(data[32:]).encode() == data[:32]:
                return msgspec.msgpack.decode(data[32:], type=dict[str, Outcome])
        return {}


@contextmanager
def open_cache(output: Path, keep: bool) -> Iterator[Cache]:
    """The cache for an output folder; a temporary one if it is not to be kept, or cannot be."""
    cache = None
    if keep:
        home = cache_home()
        folder = home / f"site-{digest(os.fsencode(output))}"
        with suppress(OSError):
            if not folder.exists():
                _remove_caches_of_deleted_sites(home)
            cache = Cache(folder)
            (folder / _OUTPUT_PATH_FILE).write_bytes(os.fsencode(output))
    with tempfile.TemporaryDirectory(prefix="bifolium-") as temporary:
        yield cache or Cache(Path(temporary))


def _remove_caches_of_deleted_sites(home: Path) -> None:
    for folder in home.glob("site-*"):
        with suppress(OSError):
            site = Path(os.fsdecode((folder / _OUTPUT_PATH_FILE).read_bytes()))
            is_in_use = site.exists() or any(site.parent.glob(".*.bifolium-new"))
            if re.fullmatch("site-[0-9a-f]{32}", folder.name) and not is_in_use:
                shutil.rmtree(folder)


def _program_fingerprint() -> str:
    """Changes when Bifolium, its theme or the libraries installed beside it do."""
    stamps = [sys.version, file_stamp(Path(msgspec.__file__).parent.parent)]
    for top in (PACKAGE, resource_folder("xslt"), resource_folder("templates")):
        for current, folders, files in os.walk(top):
            folders[:] = sorted(set(folders) - {"__pycache__"})
            stamps += [f"{name}:{file_stamp(f'{current}/{name}')}" for name in sorted(files)]
    return digest("\n".join(stamps).encode())
