"""Notices when a file of the edition is saved."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import watchfiles

from bifolium._config import load_config
from bifolium._diagnostics import Diagnostics
from bifolium.site.engine.output import is_site

_QUIET_MILLISECONDS = 40
_IS_NOT_TEMPORARY = watchfiles.DefaultFilter()


def saves(
    folder: Path,
    is_ignored: Callable[[Path], bool] = lambda _: False,
    is_due: Callable[[], bool] = lambda: False,
) -> Iterator[None]:
    """Yields once when the watch has begun, so that no edit is missed, and then after each change.

    `is_due` is called several times a second in between, and may ask for one more turn.
    """
    polling = None
    while True:
        folders = _watched_folders(folder)
        batches = watchfiles.watch(
            *folders,
            watch_filter=partial(_affects_the_build, folders),
            step=_QUIET_MILLISECONDS,
            rust_timeout=200,
            yield_on_timeout=True,
            force_polling=polling,
            ignore_permission_denied=True,
        )
        try:
            for number, changes in enumerate(batches):
                if not number or not all(is_ignored(Path(name)) for _, name in changes) or is_due():
                    yield
                    if _watched_folders(folder) != folders:
                        break
        except OSError:
            # The system's limit on watched files may be reached; fall back to polling.
            if polling:
                raise
            polling = True


def _watched_folders(folder: Path) -> list[Path]:
    allowed = (folder / name for name in load_config(folder, Diagnostics()).allow)
    return [folder.resolve(), *(path.resolve() for path in allowed if path.is_dir())]


def _affects_the_build(folders: list[Path], change: watchfiles.Change, name: str) -> bool:
    path = Path(name)
    top = next((folder for folder in folders if path.is_relative_to(folder)), path.parent)
    inner = path.relative_to(top)
    if any(part.startswith((".", "~$", "#")) for part in inner.parts) or _is_redirected_output(path):
        return False
    in_site = any(is_site(top / parent) for parent in (inner, *inner.parents) if parent.name)
    return not in_site and _IS_NOT_TEMPORARY(change, str(inner))


def _is_redirected_output(path: Path) -> bool:
    """Whether our output is redirected to this file. Watching it would make each build start another."""
    with suppress(OSError):
        return any(os.path.samestat(path.stat(), os.fstat(stream)) for stream in (1, 2))
    return False
