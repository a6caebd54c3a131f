"""`bifolium tokenize`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from bifolium.cli.inputs import Allow, Output, edition_of
from bifolium.cli.reporting import reporting, write_result


def _validate_prefix(prefix: str) -> str:
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_.-]*", prefix):
        raise typer.BadParameter("an id begins with a letter, followed by letters, digits, '.', '-' or '_'")
    return prefix


def tokenize(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="TEI; any other format is converted first.")],
    output: Output = None,
    prefix: Annotated[
        str,
        typer.Option(
            metavar="TEXT",
            callback=_validate_prefix,
            help="Begin new ids with this, as an included file needs.",
        ),
    ] = "w",
    allow: Allow = None,
) -> None:
    """Add w, pc and ids to a TEI file, and change nothing else.

    Example: bifolium tokenize poem.xml -o ../tokenised/poem.xml
    """
    from bifolium.formats.recognise import require_source
    from bifolium.formats.tei_writer import write_tei
    from bifolium.tei.marks import FORMAT
    from bifolium.tei.tokenizing.rewriting import tokenised

    with reporting() as diagnostics:
        _, access = edition_of([file], allow, diagnostics)
        source = require_source(file, access, diagnostics)
        data = write_tei(source) if source.root.get(FORMAT) else access.read(file)
        result = tokenised(data, file, access, require_source, diagnostics, prefix)
        if not diagnostics.errors:
            write_result(result, output, [file])
