"""Private: the `bifolium` command.

Each command imports the modules that it needs only when it runs, so that `--help` is quick.
"""

import gc
from typing import Annotated

import typer

import bifolium
from bifolium._memory import collect_garbage_rarely
from bifolium.cli.align import align
from bifolium.cli.build import build
from bifolium.cli.check.command import check
from bifolium.cli.clauses import clauses
from bifolium.cli.collate import collate
from bifolium.cli.convert import convert
from bifolium.cli.init.command import init
from bifolium.cli.reporting import set_up_streams
from bifolium.cli.schema import schema
from bifolium.cli.serve.command import serve
from bifolium.cli.skeleton import skeleton
from bifolium.cli.tokenize import tokenize

# Help that Rich draws takes twice as long to appear.
app = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)
for command in (init, build, serve, check, align, collate, convert, tokenize, clauses, skeleton, schema):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"bifolium {bifolium.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Turn a folder of TEI into a static scholarly website."""


def main() -> None:
    collect_garbage_rarely()
    set_up_streams()
    try:
        app()
    finally:
        # Or Python would search all that is left for garbage before it exits.
        gc.freeze()
