"""Finds an edition's own files: by their content or usual names, or where `bifolium.toml` says."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from bifolium._access import Access, matches
from bifolium._config import CONFIG_FILE, Config
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._suffixes import XML_SUFFIXES
from bifolium._toml import toml_location
from bifolium.site.engine.output import is_site

XSLT_SUFFIXES = frozenset({".xsl", ".xslt"})

_IMPORT = re.compile(rb"""(?:import|include)\s[^>]*href\s*=\s*["'](?:[^"']*/)?bifolium\.xsl["']""")
_PUBLIC_DOT_FILES = {".nojekyll", ".htaccess", ".well-known"}


class Finder:
    def __init__(self, access: Access, config: Config, diagnostics: Diagnostics) -> None:
        self._access, self._config, self._diagnostics = access, config, diagnostics

    def odds(self, paths: Sequence[Path]) -> list[str]:
        """Files that look like ODDs. Only bytes are searched, so that no file is parsed twice."""
        xml = (path for path in paths if path.suffix.lower() in XML_SUFFIXES | {".odd"})
        return [
            str(path)
            for path in xml
            if b"elementSpec" in (data := self._raw_bytes(path)) and b"behavio" in data
        ]

    def stylesheets(self, paths: Sequence[Path]) -> list[str]:
        xslt = (path for path in paths if path.suffix.lower() in XSLT_SUFFIXES)
        return [
            str(path)
            for path in xslt
            if _IMPORT.search(re.sub(rb"(?s)<!--.*?-->", b"", self._raw_bytes(path)))
        ]

    def file(self, key: str, name: str | None) -> str | None:
        """The path of the file that a key names. None and the empty name stay as they are."""
        if not name:
            return name
        path, location = self._path(name), toml_location(self._access.folder / CONFIG_FILE, key)
        try:
            if self._access.exists(path, location):
                return str(path)
            self._diagnostics.error(location, "config", f"there is no file {name}; correct `{key}`")
        except InputError as error:
            self._diagnostics.add(error.diagnostic)
        return ""

    def folder(self, key: str, name: str | None, usual: str) -> dict[str, Path]:
        """The files in the folder that a key names, by their paths from it."""
        top = self._path(usual if name is None else name)
        if name and (not top.is_dir() or top == self._path(".")):
            location = toml_location(self._access.folder / CONFIG_FILE, key)
            self._diagnostics.error(
                location, "config", f"{name} is no folder inside the sources; correct `{key}`"
            )
        if top == self._path(".") or not self._is_wanted(top):
            return {}
        paths, inside = {}, Access(top)
        for current, folders, files in os.walk(top):
            folders[:] = sorted(child for child in folders if self._is_wanted(Path(current, child)))
            for path in filter(self._is_wanted, (Path(current, child) for child in sorted(files))):
                paths[inside.name_of(path)] = path
        return paths

    def _path(self, name: str) -> Path:
        return Path(os.path.normpath(self._access.path_of(name.replace("\\", "/"))))

    def _is_wanted(self, path: Path) -> bool:
        is_hidden = path.name.startswith((".", "~$")) and path.name not in _PUBLIC_DOT_FILES
        is_excluded = any(matches(self._access.name_of(path), pattern) for pattern in self._config.exclude)
        if is_hidden or is_excluded or not path.exists() or is_site(path):
            return False
        try:
            self._access.check(path, Location(str(path)))
        except InputError as error:
            self._diagnostics.add(error.diagnostic)
            return False
        return True

    def _raw_bytes(self, path: Path) -> bytes:
        """Empty for a file that cannot be read. The read phase reports it."""
        with suppress(InputError):
            data = self._access.read(path)
            return data.replace(b"\0", b"") if b"\0" in data[:8] else data
        return b""
