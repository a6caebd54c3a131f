"""`bifolium skeleton`: the pointers with which a stand-off analysis begins."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bifolium.cli.inputs import Allow, Output, edition_of
from bifolium.cli.reporting import reporting, write_result


class Position(StrEnum):
    BEFORE = "before"
    AFTER = "after"
    FIRST = "first"
    LAST = "last"


class Format(StrEnum):
    WORK = "work"
    SHARE = "share"


def skeleton(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The text to analyse.")],
    words: Annotated[
        str, typer.Option(metavar="XPATH", help="The elements to point to. By default, every token.")
    ] = "",
    at: Annotated[
        str, typer.Option(metavar="XPATH", help="Write the whole file, with the skeleton at this element.")
    ] = "",
    position: Annotated[
        Position, typer.Option(help="With --at: beside that element, or as its first or last child.")
    ] = Position.LAST,
    to: Annotated[Format, typer.Option(help="The format to write.")] = Format.WORK,
    scheme: Annotated[
        str, typer.Option("--type", metavar="NAME", help="The name of the analysis.")
    ] = "syntax",
    forme: Annotated[bool, typer.Option(help="Repeat each word in an attribute of its pointer.")] = True,
    output: Output = None,
    allow: Allow = None,
) -> None:
    """Begin a stand-off syntactic analysis: a pointer to each word.

    Example: bifolium skeleton charter.xml --words "//p[1]//w" -o syntax.xml
    """
    from bifolium.formats.recognise import require_source
    from bifolium.formats.treebanks.skeleton import SkeletonOptions, write_skeleton

    if not scheme.isprintable():
        raise typer.BadParameter("the name must be plain text on one line", param_hint="--type")
    with reporting() as diagnostics:
        _, access = edition_of([file], allow, diagnostics)
        wanted = SkeletonOptions(scheme, words, at, position.value, to is Format.SHARE, forme)
        result = write_skeleton(require_source(file, access, diagnostics), wanted, (output or file).parent)
        if not diagnostics.errors:
            write_result(result, output, [file])
