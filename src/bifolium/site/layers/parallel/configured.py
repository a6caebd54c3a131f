"""Finds the edition's set and link files for some versions, so that an export has the site's rows."""

import posixpath
from collections.abc import Iterable, Sequence
from pathlib import Path
from urllib.parse import quote

from bifolium._access import Access
from bifolium._config import Config
from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Diagnostics
from bifolium._file_patterns import group_files, is_pattern, key_of
from bifolium._suffixes import XML_SUFFIXES
from bifolium._versions import fascicle_names, file_names_in, split_fascicles
from bifolium.site.read.discover import discover


def configured_set(config: Config, versions: Sequence[str]) -> ParallelSet | None:
    """The first set that has all these versions."""
    fascicles = [fascicle for version in versions for fascicle in fascicle_names(version)]
    return next((one for one in config.parallel if all(_has(one, fascicle) for fascicle in fascicles)), None)


def _has(given: ParallelSet, fascicle: str) -> bool:
    [(file, part)] = split_fascicles(fascicle, lambda _: False)
    if given.files:
        return bool(part and group_files(given.files, [file]))
    if _base_name(fascicle) in {
        _base_name(own) for version in given.versions for own in fascicle_names(version)
    }:
        return True
    return any(
        is_pattern(pattern) and own_part == part and key_of(file, pattern) is not None
        for version in given.versions
        for pattern, own_part in split_fascicles(version, lambda _: False)
    )


def editors_link_files(
    config: Config, access: Access, versions: Sequence[str], exports: bool = False
) -> list[str]:
    """The other files that may hold links between the versions. Earlier exports count only with `exports`."""
    paths = discover(access, config, Diagnostics(), XML_SUFFIXES).paths
    return link_files_among(paths, access, versions, exports)


def link_files_among(
    paths: Iterable[Path], access: Access, versions: Sequence[str], exports: bool = False
) -> list[str]:
    files = {name for version in versions for name in file_names_in(version)}
    link_files = []
    for path in paths:
        data = access.read(path).replace(b"\0", b"")
        is_export = b'<standOff type="alignment" n="' in data
        if b"<link " in data and (exports or not is_export) and path.name not in files:
            names = (spelling for file in files for spelling in (file, quote(file)))
            if any(name.encode() in data for name in names):
                link_files.append(access.name_of(path))
    return link_files


def _base_name(version: str) -> str:
    return posixpath.basename(version.replace("\\", "/"))
