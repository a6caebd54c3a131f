"""Notices when a file of the edition is saved."""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import watchfiles

from bifolium._config import load_config
from bifolium._diagnostics import Diagnostics
from bifolium.site.engine.output import is_site

_QUIET_MILLISECONDS = 40
_IS_NO_SCRATCH_FILE = watchfiles.DefaultFilter()


def saves(folder: Path) -> Iterator[None]:
    """Yields once when the watch has begun, so that no edit is missed, and then after each change."""
    polling = None
    while True:
        folders = _watched(folder)
        batches = watchfiles.watch(
            *folders,
            watch_filter=partial(_matters, folders),
            step=_QUIET_MILLISECONDS,
            rust_timeout=200,
            yield_on_timeout=True,
            force_polling=polling,
            ignore_permission_denied=True,
        )
        try:
            for number, changes in enumerate(batches):
                if changes or not number:
                    yield
                    if _watched(folder) != folders:
                        break
        except OSError:
            # The system allows only so many watches.
            if polling:
                raise
            polling = True


def _watched(folder: Path) -> list[Path]:
    allowed = (folder / name for name in load_config(folder, Diagnostics()).allow)
    return [folder.resolve(), *(path.resolve() for path in allowed if path.is_dir())]


def _matters(folders: list[Path], change: watchfiles.Change, name: str) -> bool:
    path = Path(name)
    top = next((folder for folder in folders if path.is_relative_to(folder)), path.parent)
    inner = path.relative_to(top)
    if any(part.startswith((".", "~$", "#")) for part in inner.parts) or _is_our_log(path):
        return False
    in_site = any(is_site(top / parent) for parent in (inner, *inner.parents) if parent.name)
    return not in_site and _IS_NO_SCRATCH_FILE(change, str(inner))


def _is_our_log(path: Path) -> bool:
    """Each build writes to it, and would so start the next."""
    with suppress(OSError):
        return any(os.path.samestat(path.stat(), os.fstat(stream)) for stream in (1, 2))
    return False
