"""Lists the files of the source folder that may be sources, and those that are passed over."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bifolium._access import Access, matches
from bifolium._config import CONFIG_FILE, Config
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._file_patterns import is_pattern
from bifolium._suffixes import SOURCE_SUFFIXES
from bifolium._versions import file_names_in, split_fascicles
from bifolium.site.engine.output import is_site, looks_like_site
from bifolium.site.model.passed_over import PassedOver, Reason
from bifolium.site.read.config_typos import warn_of_typos

_SOFTWARE_FOLDERS = {"node_modules", "bower_components", "site-packages", "__pycache__"}
_SIGNS_OF_ENVIRONMENT = ("pyvenv.cfg", "conda-meta")
_REPOSITORY_FILE = re.compile(
    r"(read[-_]?me|lisez[-_]?moi|liesmich|(un)?licen[cs]e|lizenz|copying|copyright|changelog|contributing"
    r"|requirements|cc[-_]?(by|0)|gpl|ofl)([._ -].*)?"
    r"|authors|changes|citation|cmakelists|contributors|humans|install|notice|robots|runtime|todo|version",
    re.IGNORECASE,
)


@dataclass
class Discovery:
    paths: list[Path] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)
    other_suffixes: Counter[str] = field(default_factory=Counter)
    """The number of files of each kind that is never read, such as ".docx"."""


def discover(
    access: Access, config: Config, diagnostics: Diagnostics, suffixes: frozenset[str] = SOURCE_SUFFIXES
) -> Discovery:
    discovery, sieve = Discovery(), _Sieve(access, config)
    visited = set()

    def is_wanted(path: Path, is_folder: bool) -> bool:
        passed_over = sieve.passed_over(path, is_folder)
        if passed_over and (is_folder or path.suffix.lower() in SOURCE_SUFFIXES):
            discovery.passed_over.append(passed_over)
        return passed_over is None

    def report(error: OSError) -> None:
        diagnostics.error(Location(error.filename), "unreadable", f"cannot read the folder: {error.strerror}")

    for current, folders, files in os.walk(access.folder, onerror=report, followlinks=True):
        folder = Path(current)
        if folder.resolve() in visited or not _may_enter(folder, access, diagnostics):
            folders.clear()
            continue
        visited.add(folder.resolve())
        folders[:] = [name for name in sorted(folders) if is_wanted(folder / name, is_folder=True)]
        for path in (folder / name for name in sorted(files)):
            if (suffix := path.suffix.lower()) not in suffixes:
                discovery.other_suffixes[suffix] += 1
            elif is_wanted(path, is_folder=False):
                discovery.paths.append(path)
    sieve.warn_of_typos(diagnostics)
    return discovery


class _Sieve:
    """Judges a file or folder by its name and by the configuration, without parsing anything."""

    def __init__(self, access: Access, config: Config) -> None:
        self._access, self._config = access, config
        self._versions = version_file_names(config)
        self._seen: set[str] = set()

    def passed_over(self, path: Path, is_folder: bool) -> PassedOver | None:
        config = self._config
        reason = _reason_for_folder(path) if is_folder else self._reason_for_file(path)
        if not (reason or config.exclude or config.include):
            return None
        self._seen.add(name := self._access.name_of(path))
        shown = f"{name}/" if is_folder else name
        if pattern := next((pattern for pattern in config.exclude if matches(name, pattern)), ""):
            return PassedOver(shown, Reason.EXCLUDED, pattern)
        # "*.txt" is not meant to take in the licence, nor "data/*" the hidden files there.
        is_included = any(matches(name, pattern) for pattern in config.include if "*" not in pattern)
        return PassedOver(shown, reason) if reason and not is_included else None

    def _reason_for_file(self, path: Path) -> Reason | None:
        if path.name.startswith((".", "~$")):
            return Reason.HIDDEN
        is_plain = path.suffix.lower() == ".txt" and path.name not in self._versions
        return Reason.REPOSITORY_FILE if is_plain and _REPOSITORY_FILE.fullmatch(path.stem) else None

    def warn_of_typos(self, diagnostics: Diagnostics) -> None:
        # Numbered files have similar names, so a near match among them is no sign of a typo.
        unnumbered = {name for name in self._seen if not any(map(str.isdigit, name))}
        for key, patterns in (("exclude", self._config.exclude), ("include", self._config.include)):
            unused = [one for one in patterns if not any(matches(name, one) for name in self._seen)]
            warn_of_typos(self._access.folder, key, unused, unnumbered, diagnostics)


def _reason_for_folder(folder: Path) -> Reason | None:
    if folder.name.startswith((".", "~$")) or folder.name == "__MACOSX":
        return Reason.HIDDEN
    if is_site(folder) or looks_like_site(folder):
        return Reason.SITE
    is_environment = any(os.path.lexists(folder / sign) for sign in _SIGNS_OF_ENVIRONMENT)
    return Reason.ENVIRONMENT if is_environment or folder.name in _SOFTWARE_FOLDERS else None


def _may_enter(folder: Path, access: Access, diagnostics: Diagnostics) -> bool:
    try:
        access.check(folder, Location(str(folder)))
    except InputError as error:
        diagnostics.add(error.diagnostic)
        return False
    return True


def version_file_names(config: Config) -> set[str]:
    """The files that the parallel sets name, without their folders."""
    versions = (version for parallel_set in config.parallel for version in parallel_set.versions)
    return {name for version in versions for name in file_names_in(version)}


def version_patterns(config: Config) -> list[str]:
    """The patterns by which the parallel sets name files."""
    versions = (version for given in config.parallel if not given.files for version in given.versions)
    files = (file for version in versions for file, _ in split_fascicles(version, lambda _: False))
    return [file for file in files if is_pattern(file) and not file.startswith("!")]


def is_covered(name: str, patterns: Sequence[str]) -> bool:
    """Whether a pattern matches the file, or a folder that holds it."""
    steps = name.split("/")
    paths = ("/".join(steps[:depth]) for depth in range(1, len(steps) + 1))
    return any(matches(path, pattern) for path in paths for pattern in patterns)


def is_lone_file(source: Path, access: Access) -> bool:
    """Whether it is a single file with no configuration. Its folder may be anything, such as Downloads."""
    return not source.is_dir() and not (access.folder / CONFIG_FILE).is_file()
