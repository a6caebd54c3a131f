"""Options shared by the commands that take files, and the configuration that applies to those files."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bifolium._diagnostics import Diagnostics, InputError, Location

if TYPE_CHECKING:
    from bifolium._access import Access
    from bifolium._config import Config

Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="OUT", help="Write here, not to standard output.")
]
Allow = Annotated[
    list[Path] | None,
    typer.Option(metavar="FOLDER", help="A further folder from which DTDs and includes may be read."),
]


def edition_of(
    files: Sequence[Path], allow: Sequence[Path] | None, diagnostics: Diagnostics
) -> tuple["Config", "Access"]:
    """The nearest configuration above the first file applies, and each file's own folder may be read."""
    from bifolium._access import Access, relative_path
    from bifolium._config import CONFIG_FILE, edition_folder, load_config

    for file in files:
        if not file.is_file():
            raise InputError(Location(str(file)), "there is no such file; check the path", "unreadable")
    folder = edition_folder(files[0])
    parents = {file.absolute().parent for file in files}
    is_one_drive = len({parent.drive.lower() for parent in parents}) == 1
    if not (folder / CONFIG_FILE).is_file() and len(parents) > 1 and is_one_drive:
        folder = Path(relative_path(os.path.commonpath(sorted(parents)), Path()))
    config = load_config(folder, diagnostics)
    allowed: list[str | Path] = [
        *config.allow,
        *(path.resolve() for path in allow or ()),
        *(file.resolve().parent for file in files),
    ]
    return config, Access(folder, allowed, config.catalog, config.xpaths(folder))
