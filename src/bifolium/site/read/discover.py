"""Lists the files of the source folder that may be sources."""

import os
from collections.abc import Sequence
from pathlib import Path

from bifolium._access import Access, matches
from bifolium._config import CONFIG_FILE
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._suffixes import TEXT_SUFFIXES, XML_SUFFIXES
from bifolium.site.engine.output import is_site
from bifolium.site.read.config_typos import warn_of_typos

_NEVER_SOURCES = {"node_modules", "__pycache__", "__MACOSX"}


def discover(
    access: Access,
    exclude: Sequence[str],
    diagnostics: Diagnostics,
    suffixes: frozenset[str] = XML_SUFFIXES | TEXT_SUFFIXES,
) -> list[Path]:
    """Hidden files, built sites and virtual environments are skipped."""
    discovered = []
    visited = set()
    names: set[str] = set()

    def is_wanted(path: Path) -> bool:
        if path.name.startswith((".", "~$")) or path.name in _NEVER_SOURCES:
            return False
        if not exclude:
            return True
        names.add(name := access.name_of(path))
        return not any(matches(name, pattern) for pattern in exclude)

    def report(error: OSError) -> None:
        diagnostics.error(Location(error.filename), "unreadable", f"cannot read the folder: {error.strerror}")

    for current, folders, files in os.walk(access.folder, onerror=report, followlinks=True):
        folder = Path(current)
        if folder.resolve() in visited or not _may_enter(folder, access, diagnostics):
            folders.clear()
            continue
        visited.add(folder.resolve())
        folders[:] = sorted(name for name in folders if is_wanted(folder / name))
        paths = (folder / name for name in sorted(files))
        discovered += [path for path in paths if path.suffix.lower() in suffixes and is_wanted(path)]
    unused = [pattern for pattern in exclude if not any(matches(name, pattern) for name in names)]
    # Numbered files have similar names, so a near match among them is no sign of a typo.
    unnumbered = {name for name in names if not any(map(str.isdigit, name))}
    warn_of_typos(access.folder, "exclude", unused, unnumbered, diagnostics)
    return discovered


def _may_enter(folder: Path, access: Access, diagnostics: Diagnostics) -> bool:
    if folder != access.folder and (is_site(folder) or (folder / "pyvenv.cfg").exists()):
        return False
    try:
        access.check(folder, Location(str(folder)))
    except InputError as error:
        diagnostics.add(error.diagnostic)
        return False
    return True


def is_lone_file(source: Path, access: Access) -> bool:
    """Whether it is a single file with no configuration. Its folder may be anything, such as Downloads."""
    return not source.is_dir() and not (access.folder / CONFIG_FILE).is_file()
