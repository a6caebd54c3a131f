"""Sort keys of the Unicode Collation Algorithm, from pyuca.

Its whole table takes a quarter of a second to load, in every rebuild. So only the blocks of 256 code points
that a text uses are loaded.
"""

import os
import re
import tempfile
import unicodedata
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any

_loaded_blocks: set[int] = set()


def unicode_sort_key(text: str) -> tuple[int, ...]:
    collator = _collator()
    if blocks := {ord(character) >> 8 for character in unicodedata.normalize("NFD", text)} - _loaded_blocks:
        _load(collator, "|".join(f"{block:02X}[0-9A-F]{{2}} " for block in blocks))
        _loaded_blocks.update(blocks)
    key: tuple[int, ...] = collator.sort_key(text)
    return key


@cache
def _collator() -> Any:
    from pyuca.collator import Collator_10_0_0

    collator = Collator_10_0_0(os.devnull)
    _load(collator, "@implicitweights")
    return collator


@cache
def _table() -> bytes:
    return resources.files("pyuca").joinpath("allkeys-10.0.0.txt").read_bytes()


def _load(collator: Any, line_start: str) -> None:
    """Add the table's lines that begin with this pattern. pyuca reads only from a file."""
    with tempfile.TemporaryDirectory(prefix="bifolium-") as folder:
        path = Path(folder, "keys.txt")
        path.write_bytes(b"".join(re.findall(f"\\n(?:{line_start})[^#\\n]*".encode(), _table())))
        collator.load(str(path))
