"""The lock that keeps two builds from writing one folder. Its file is removed when it is released."""

import os
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from bifolium.site.engine.jobs import digest


class FolderLock:
    def __init__(self, folder: Path) -> None:
        self._path = Path(tempfile.gettempdir(), f"bifolium-{digest(os.fsencode(folder))[:8]}.lock")
        self._lock = FileLock(self._path, mode=0o666)

    def acquire(self, timeout: float) -> None:
        """Raises `TimeoutError` if another build holds it all that time."""
        while True:
            # The last holder may remove the file meanwhile, and a lock on a removed file keeps nobody out.
            # If the name leads to one file before and after, that is the file that was locked.
            with self._path.open("ab") as before:
                self._lock.acquire(timeout=timeout)
                with suppress(FileNotFoundError):
                    if os.path.samestat(os.fstat(before.fileno()), self._path.stat()):
                        return
            self._lock.release()

    def release(self) -> None:
        # Only the holder may remove the file, except on Windows, which refuses to remove one that is open.
        if sys.platform == "win32":
            self._lock.release()
            self._remove_file()
        else:
            self._remove_file()
            self._lock.release()

    def _remove_file(self) -> None:
        with suppress(OSError):
            self._path.unlink()
