"""`bifolium schema`."""

import os
from pathlib import Path
from typing import Annotated
from urllib.parse import quote

import typer

from bifolium.cli.inputs import Output, edition_of
from bifolium.cli.reporting import reporting, write_result


def schema(
    tei_schema: Annotated[
        Path | None, typer.Argument(metavar="TEI_ALL", help="Your copy of tei_all.rng, to be extended.")
    ] = None,
    odd: Annotated[bool, typer.Option("--odd", help="Write the ODD that documents the schema.")] = False,
    output: Output = None,
) -> None:
    """Write the RELAX NG schema for TEI with stand-off syntax.

    Example: bifolium schema schema/tei_all.rng -o schema/bifolium.rng
    """
    from bifolium._resources import resource_folder
    from bifolium.formats.treebanks.schema import extension_of
    from bifolium.tei.load.parse import parse_xml

    if odd == (tei_schema is not None):
        raise typer.BadParameter("name your copy of tei_all.rng, or give --odd", param_hint="TEI_ALL")
    with reporting() as diagnostics:
        if tei_schema is None:
            write_result((resource_folder("schemas") / "bifolium.odd").read_bytes(), output, [])
            return
        _, access = edition_of([tei_schema], None, diagnostics)
        url = quote(Path(os.path.relpath(tei_schema, (output or tei_schema).parent)).as_posix())
        grammar = parse_xml(tei_schema, access, diagnostics)
        write_result(extension_of(grammar, tei_schema, url), output, [tei_schema])
