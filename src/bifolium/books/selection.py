"""The files of an edition that are read for the book of one of them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from bifolium._access import Access
from bifolium._config import Config
from bifolium._diagnostics import InputError
from bifolium._file_patterns import group_files
from bifolium.site.read.order import reading_rounds

# So much is read in a few seconds.
_SMALL_EDITION_BYTES = 2_000_000
_ID = re.compile(rb"""xml:id\s*=\s*["']([^"']+)""")
_POINTERS = re.compile(rb"""\s(?:ref|key|target|wit|source|resp|corresp|who|ana)\s*=\s*["']([^"']+)""")


def files_to_read(file: Path, paths: Sequence[Path], access: Access, config: Config) -> list[Path]:
    """All of a small edition. Of a large one, the files that a search of their bytes relates to this one."""
    by_name = {access.name_of(path): path for path in (*paths, file)}
    data = {}
    for name, path in by_name.items():
        with suppress(InputError):
            data[name] = access.read(path)
    if sum(map(len, data.values())) <= _SMALL_EDITION_BYTES:
        return list(by_name.values())
    own = _fascicles(access.name_of(file), list(by_name), config)
    text = b"".join(data.get(name, b"") for name in own)
    pointers = (pointer for value in _POINTERS.findall(text) for pointer in value.split())
    wanted = {re.split(rb"[#:/]", pointer)[-1] for pointer in pointers} - set(_ID.findall(text))
    own_names = [by_name[name].name.encode() for name in own]
    stand_off = set(reading_rounds(by_name, access)[0])

    def is_related(name: str) -> bool:
        if name in stand_off and any(own_name in data[name] for own_name in own_names):
            return True
        return by_name[name].name.encode() in text or not wanted.isdisjoint(_ID.findall(data[name]))

    return [path for name, path in by_name.items() if name in own or (name in data and is_related(name))]


def _fascicles(name: str, names: list[str], config: Config) -> list[str]:
    groups = (group for table in config.document for group in group_files(table.files, names).values())
    return next((list(group) for group in groups if name in group), [name])
