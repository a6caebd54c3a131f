"""A temporary build folder."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def temporary_site() -> Iterator[Path]:
    """An output folder that is removed afterwards, with its lock and all other temporary files."""
    with tempfile.TemporaryDirectory(prefix="bifolium-", ignore_cleanup_errors=True) as scratch:
        previous, tempfile.tempdir = tempfile.tempdir, scratch
        try:
            yield Path(scratch, "site")
        finally:
            tempfile.tempdir = previous
