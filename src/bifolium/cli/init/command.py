"""`bifolium init`."""

from pathlib import Path
from typing import Annotated

import typer

from bifolium.cli.reporting import reporting


def init(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", help="A new folder, or one that already holds your TEI.")
    ] = Path(),
    title: Annotated[str, typer.Option(metavar="TEXT", help="By default, from the folder's name.")] = "",
) -> None:
    """Start an edition. No file is overwritten.

    It gets workflows for GitHub Pages and GitLab Pages.

    Example: bifolium init martijn --title "Wapene Martijn"
    """
    from bifolium.cli.init.starter import installed_from, write_starter

    with reporting():
        source = installed_from()
        written = write_starter(folder, title, source)
        for name, is_new in written.items():
            typer.echo(f"Wrote {folder / name}" if is_new else f"Kept  {folder / name}, which was there")
        if not source:
            typer.echo("Before you publish, fill in BIFOLIUM_SOURCE in the workflow that you use.")
        place = "" if folder == Path() else f' "{folder}"' if " " in str(folder) else f" {folder}"
        typer.echo(f"To see the edition: bifolium serve{place} --open")
