"""`bifolium convert`."""

import sys
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from bifolium._diagnostics import Location
from bifolium.cli.inputs import Allow, Output, edition_of
from bifolium.cli.reporting import reporting, write_result


class Format(StrEnum):
    TEXT = "text"
    TEI = "tei"
    TMX = "tmx"
    ALCESTE = "alceste"
    IRAMUTEQ = "iramuteq"
    LEXICO = "lexico"
    LEXICO3 = "lexico3"
    SATO = "sato"
    DTM = "dtm"
    WORK = "work"
    SHARE = "share"
    CONLLU = "conllu"
    TIGER = "tiger"
    PDF = "pdf"
    EPUB = "epub"


class View(StrEnum):
    NORMALISED = "normalised"
    DIPLOMATIC = "diplomatic"
    FACSIMILE = "facsimile"


_TEXTOMETRY_FORMATS = {
    Format.ALCESTE,
    Format.IRAMUTEQ,
    Format.LEXICO,
    Format.LEXICO3,
    Format.SATO,
    Format.DTM,
}
_BOOK_FORMATS = {Format.PDF, Format.EPUB}
_READING_TEXT_FORMATS = {Format.TEXT, Format.TMX, *_BOOK_FORMATS, *_TEXTOMETRY_FORMATS}


def convert(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Its format is recognised by its content.")],
    to: Annotated[Format, typer.Option(case_sensitive=False, help="The format to write.")],
    output: Output = None,
    view: Annotated[
        View | None, typer.Option(help="Which side of abbreviations and corrections to read.")
    ] = None,
    witness: Annotated[
        str, typer.Option(metavar="ID", help="Read the text of one witness of the apparatus.")
    ] = "",
    facing: Annotated[
        list[str] | None,
        typer.Option(
            metavar="VERSION", help="For pdf: the file, #part or parallel set for the facing pages."
        ),
    ] = None,
    encoding: Annotated[
        str, typer.Option(metavar="NAME", help="For the textometry formats: the encoding to write.")
    ] = "",
    forme: Annotated[
        bool | None, typer.Option(help="For work and share: add or strip the forme attributes.")
    ] = None,
    allow: Allow = None,
) -> None:
    """Convert a file to another format, a book, or its reading text.

    Example: bifolium convert edition.xml --to text --witness B
    """
    from bifolium.formats.interface import ConvertOptions
    from bifolium.formats.recognise import open_source, require_source
    from bifolium.formats.writers import WRITERS

    if to in _BOOK_FORMATS and output is None and sys.stdout.isatty():
        raise typer.BadParameter(f"a book cannot be shown here; add -o {file.stem}.{to}", param_hint="--to")
    if facing and len(facing) > 2:
        raise typer.BadParameter("only two versions can face each other", param_hint="--facing")
    with reporting() as diagnostics:
        for option, is_given, formats in (
            ("--view", view not in (None, View.NORMALISED), _READING_TEXT_FORMATS),
            ("--witness", bool(witness), _READING_TEXT_FORMATS),
            ("--facing", bool(facing), {Format.PDF}),
            ("--encoding", bool(encoding), _TEXTOMETRY_FORMATS),
            ("--forme", forme is not None, {Format.WORK, Format.SHARE}),
        ):
            if is_given and to not in formats:
                message = f"{option} has no effect with --to {to}; leave it out"
                diagnostics.warn(Location(str(file)), "option", message)
        if to in _BOOK_FORMATS:
            from bifolium.books.converting import convert_to_epub
            from bifolium.books.facing.converting import convert_to_pdf
            from bifolium.tei import views

            shown: views.View | None = view.value if view else None
            if to is Format.PDF:
                book = convert_to_pdf(file, shown, witness, facing or (), allow or (), diagnostics)
            else:
                book = convert_to_epub(file, shown, witness, allow or (), diagnostics)
            if not diagnostics.errors:
                write_result(book, output, [file])
            return
        _, access = edition_of([file], allow, diagnostics)
        view = view or View.NORMALISED
        source = require_source(file, access, diagnostics)
        request = ConvertOptions(partial(open_source, plain_text=True), view.value, witness, encoding, forme)
        result = WRITERS[to.value](source, request)
        if not diagnostics.errors:
            write_result(result, output, [file])
