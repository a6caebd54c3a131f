"""The order in which to read the files, so that few are read twice.

It comes from a search of their bytes, without parsing. A wrong guess costs time and changes no result.
"""

import posixpath
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from bifolium._access import Access
from bifolium._diagnostics import InputError

_STAND_OFF = re.compile(
    rb"<(?:(?:span|interp|link|annotation|fs|anaChunk|S|L)\s"
    rb"""|(?:note|app)\s[^>]*(?:target|from)=["'][^#"']"""
    rb"""|(?:ref|ptr)\s[^>]*\w#w\d)"""
)
_INCLUDE = re.compile(rb""":include\s[^>]*href=["']([^"']+)""")


def reading_rounds(files: Mapping[str, Path], access: Access) -> list[list[str]]:
    """Three lists of names: files with stand-off markup, ordinary files, and included files."""
    if len(files) < 2:
        return [list(files)]
    stand_off, included = set(), set()
    for name, path in files.items():
        # A file that cannot be read is reported by its job.
        with suppress(InputError):
            data = access.read(path)
            if _STAND_OFF.search(data):
                stand_off.add(name)
            for written in _INCLUDE.findall(data):
                target = posixpath.join(posixpath.dirname(name), written.decode(errors="replace"))
                included.add(posixpath.normpath(target))
    return [
        [name for name in files if name in stand_off and name not in included],
        [name for name in files if name not in stand_off and name not in included],
        [name for name in files if name in included],
    ]
