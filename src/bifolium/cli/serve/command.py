"""`bifolium serve`."""

from typing import Annotated

import typer

from bifolium.cli.build import Jobs, Source, Strict, Verbose, source_or_default
from bifolium.cli.reporting import reporting


def serve(
    source: Source = None,
    port: Annotated[
        int | None,
        typer.Option("--port", "-p", min=0, max=65535, help="By default, the first free one from 8000."),
    ] = None,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Where to listen. By default only this computer can look.")
    ] = "127.0.0.1",
    open_browser: Annotated[bool, typer.Option("--open", help="Open the preview in a browser.")] = False,
    edit: Annotated[
        bool,
        typer.Option("--edit", help="Correct alignments in the parallel pages, and save them in SOURCE."),
    ] = False,
    jobs: Jobs = None,
    strict: Strict = False,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Show the readable files despite errors.")
    ] = False,
    verbose: Verbose = False,
) -> None:
    """Preview the site, and build it again whenever a file is saved.

    Example: bifolium serve letters --open
    """
    from bifolium.cli.serve.preview import run_preview
    from bifolium.cli.serve.server import is_loopback
    from bifolium.site.pipeline import BuildOptions

    if edit and not is_loopback(host):
        raise typer.BadParameter(
            "--edit writes to your files, so it is only for this computer; leave out --host"
        )
    if edit and source is not None and source.is_file():
        raise typer.BadParameter(
            "--edit saves an alignment beside the texts; name their folder, not one file"
        )
    with reporting():
        options = BuildOptions(jobs, strict, keep_going)
        run_preview(source_or_default(source), host, port, options, open_browser, verbose, edit)
