"""The names of the versions of a parallel text.

A name is `FILE`, or `FILE#ID` for a witness or a part of the file. `|` joins the files of one version.
"""

import posixpath
from collections.abc import Callable, Iterable

_JOINER = "|"


def split_version(name: str, is_file: Callable[[str], bool]) -> tuple[str, str]:
    """The file and the id. A file or a folder may have a `#` in its own name."""
    file, mark, part = name.rpartition("#")
    return (file, part) if mark and "/" not in part and not is_file(name) else (name, "")


def version_name(file: str, part: str) -> str:
    return f"{file}#{part}" if part else file


def joined_name(fascicles: Iterable[str]) -> str:
    return _JOINER.join(dict.fromkeys(fascicles))


def fascicle_names(name: str, is_file: Callable[[str], bool] = lambda _: False) -> list[str]:
    """One name for each file of the version. A file may have a `|` in its own name."""
    if _JOINER not in name or is_file(split_version(name, is_file)[0]):
        return [name]
    return name.split(_JOINER)


def split_fascicles(name: str, is_file: Callable[[str], bool]) -> list[tuple[str, str]]:
    """The file and the id of each fascicle."""
    return [split_version(fascicle, is_file) for fascicle in fascicle_names(name, is_file)]


def file_names_in(name: str) -> set[str]:
    """The base names that the version's files may have, for use before the files are known."""
    names = {posixpath.basename(fascicle.replace("\\", "/")) for fascicle in (name, *fascicle_names(name))}
    return names | {split_version(last, lambda _: False)[0] for last in names}


def missing_version(name: str) -> str:
    """The warning for an alignment file that names a version which is gone."""
    return (
        f"this alignment names {name}, which is missing, so its rows and links are not used; if it was "
        "renamed, list it under `versions` in bifolium.toml, or replace the name throughout this file"
    )
