"""The names of the versions of a parallel text: `FILE`, or `FILE#ID` for a witness or a part of the file."""

import posixpath
from collections.abc import Callable


def split_version(name: str, is_file: Callable[[str], bool]) -> tuple[str, str]:
    """The file and the id. A file or a folder may have a `#` in its own name."""
    file, mark, part = name.rpartition("#")
    return (file, part) if mark and "/" not in part and not is_file(name) else (name, "")


def version_name(file: str, part: str) -> str:
    return f"{file}#{part}" if part else file


def file_names_in(name: str) -> set[str]:
    """The base names that the version's file may have, for use before the files are known."""
    last = posixpath.basename(name.replace("\\", "/"))
    return {last, split_version(last, lambda _: False)[0]}


def missing_version(name: str) -> str:
    """The warning for an alignment file that names a version which is gone."""
    return (
        f"this alignment names {name}, which is missing, so its rows and links are not used; if it was "
        "renamed, list it under `versions` in bifolium.toml, or replace the name throughout this file"
    )
