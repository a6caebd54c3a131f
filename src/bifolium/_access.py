"""Which files a source may refer to: never the network, and nothing outside the allowed folders."""

import os
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bifolium._diagnostics import InputError, Location
from bifolium._textfile import read_bytes
from bifolium._xpath import XPathSetting

# Two letters at least, so that a Windows drive is not taken for a scheme.
_SCHEME = re.compile(r"[a-zA-Z][a-zA-Z0-9+.-]+:|//|\\\\")


def is_remote(url: str) -> bool:
    return bool(_SCHEME.match(url)) and not re.match("(?i)file:(?!//[^/])/?(?!///)", url)


def matches(name: str, pattern: str) -> bool:
    pattern = pattern.replace("\\", "/").removeprefix("./").rstrip("/")
    return fnmatchcase(name, pattern) or fnmatchcase(name.rpartition("/")[2], pattern)


def relative_path(path: Path | str, start: Path) -> str:
    """On Windows no way leads from one drive to another, so the path is then given whole."""
    try:
        return os.path.relpath(path, start)
    except ValueError:
        return str(Path(path).absolute())


def _as_prefix(path: Path) -> str:
    return os.path.normcase(os.path.realpath(path)).rstrip(os.sep) + os.sep


def _ignore(path: Path) -> None:
    pass


class Access:
    """Finds and reads the files of one job or command, and reports each as a dependency."""

    def __init__(
        self,
        folder: Path,
        allowed: Iterable[str | Path] = (),
        catalog: Mapping[str, str] | None = None,
        xpaths: Mapping[str, XPathSetting] | None = None,
    ) -> None:
        self.folder = folder
        self.xpaths = xpaths or {}
        """The edition's XPath settings, which apply to each file that is read, whatever the command."""
        self.consult: Callable[[Path], None] = _ignore
        """Called with each path before it is read or looked for: a missing file affects the result too."""
        self._allowed = tuple(_as_prefix(folder / path) for path in (".", *allowed))
        self._catalog = sorted((catalog or {}).items(), key=lambda entry: -len(entry[0]))

    def name_of(self, path: Path | str) -> str:
        """The path from the source folder, the same on every system."""
        written = relative_path(path, self.folder).replace(os.sep, "/")
        composed = unicodedata.normalize("NFC", written)
        with suppress(OSError):
            # On Linux, two files may differ only in how their accents are encoded.
            if composed != written and not (self.folder / composed).samefile(path):
                return written
        return composed

    def path_of(self, name: str) -> Path:
        """The reverse of `name_of`. Some systems store file names with their accents decomposed."""
        spellings = [self.folder / name, self.folder / unicodedata.normalize("NFD", name)]
        return spellings[0] if name.isascii() else next(filter(os.path.exists, spellings), spellings[0])

    def mapped(self, url: str) -> Path | None:
        """The local file that the configuration names for a remote URL."""
        for prefix, local in self._catalog:
            if url == prefix or (prefix.endswith("/") and url.startswith(prefix)):
                return self.folder / local / unquote(url[len(prefix) :]).lstrip("/")
        return None

    def find(self, url: str, referrer: Location) -> Path | None:
        """The file that a URL points to, or None if it is remote or missing."""
        path = self.mapped(url)
        if path is None:
            if is_remote(url) or not url:
                return None
            if url.lower().startswith("file:"):
                url = re.sub("^/(?=[A-Za-z]:)", "", urlsplit(url).path)
            path = Path(referrer.file).parent / unquote(url).replace("\\", "/")
        written = os.path.normpath(path)
        spellings = (written, unicodedata.normalize("NFC", written), unicodedata.normalize("NFD", written))
        return next((Path(one) for one in spellings if self.exists(Path(one), referrer)), None)

    def exists(self, path: Path, referrer: Location) -> bool:
        """Whether there is such a file. One outside the allowed folders raises `InputError`."""
        self.consult(path)
        if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on impossible names)
            return False
        self.check(path, referrer)
        return True

    def permits(self, path: Path) -> bool:
        return _as_prefix(path).startswith(self._allowed)

    def check(self, path: Path, referrer: Location) -> None:
        if not self.permits(path):
            message = (
                f"{self.name_of(path)} leads outside the source folder and is not read; "
                "move it inside, or list its folder under `allow` in bifolium.toml"
            )
            raise InputError(referrer, message, "outside-source")

    def read(self, path: Path) -> bytes:
        self.consult(path)
        self.check(path, Location(str(path)))
        return read_bytes(path)
