"""Keeps the vectors of each segment, so that a model reads a text only once."""

import hashlib
import sqlite3
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from pathlib import Path

import numpy as np

from bifolium.align.model import Vectors

_TABLE = "CREATE TABLE IF NOT EXISTS vectors (key BLOB PRIMARY KEY, checksum BLOB, data BLOB)"
# So that an interrupted run keeps most of its work.
_SAVED_TOGETHER = 200

Tokens = tuple[str, ...]


def stored_vectors(
    file: Path, texts: Sequence[Tokens], compute: Callable[[Tokens], Vectors]
) -> list[Vectors]:
    """The vectors of each text. A file that cannot be read or written only costs time."""
    found = _read(file, texts)
    missing = [text for text in dict.fromkeys(texts) if text not in found]
    for start in range(0, len(missing), _SAVED_TOGETHER):
        computed = {text: compute(text) for text in missing[start : start + _SAVED_TOGETHER]}
        _write(file, computed)
        found |= computed
    return [found[text] for text in texts]


def _digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()[:16]


def _key(text: Tokens) -> bytes:
    return _digest(repr(text).encode())


def _read(file: Path, texts: Sequence[Tokens]) -> dict[Tokens, Vectors]:
    found: dict[Tokens, Vectors] = {}
    try:
        with closing(sqlite3.connect(file)) as database:
            for text in texts:
                query = "SELECT checksum, data FROM vectors WHERE key = ?"
                for checksum, data in database.execute(query, [_key(text)]):
                    if isinstance(data, bytes) and _digest(data) == checksum:
                        found[text] = np.frombuffer(data, "<f2").reshape(len(text), -1)
    except sqlite3.OperationalError:
        pass  # Not made yet, or locked.
    except sqlite3.DatabaseError:
        with suppress(OSError):
            file.unlink()
    return found


def _write(file: Path, vectors: dict[Tokens, Vectors]) -> None:
    packed = {_key(text): array.astype("<f2").tobytes() for text, array in vectors.items()}
    with suppress(OSError, sqlite3.Error):
        file.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(file)) as database, database:
            database.execute(_TABLE)
            rows = [(key, _digest(data), data) for key, data in packed.items()]
            database.executemany("INSERT OR REPLACE INTO vectors VALUES (?, ?, ?)", rows)
