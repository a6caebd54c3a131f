"""`bifolium align`."""

import os
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bifolium._diagnostics import Diagnostics, Location
from bifolium._versions import joined_name, split_fascicles, version_name
from bifolium.cli.inputs import Allow, Output, edition_of
from bifolium.cli.reporting import reporting, write_result

if TYPE_CHECKING:
    from bifolium.align.model import AlignOptions


class Method(StrEnum):
    DEFAULT = "default"
    QUARTERONI = "quarteroni"


class Filter(StrEnum):
    ONE_TO_ONE = "one-to-one"
    SOURCE = "source"
    TARGET = "target"


class Format(StrEnum):
    TEI = "tei"
    TMX = "tmx"
    TSV = "tsv"


def align(
    versions: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="VERSIONS",
            help="TEI or plain text: FILE, FILE#ID for a witness or part, or 'FILE|FILE'. Or one TMX file.",
        ),
    ] = None,
    to: Annotated[
        Format, typer.Option(case_sensitive=False, help="The format for whole versions.")
    ] = Format.TEI,
    output: Output = None,
    using: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="An alignment whose links are kept, such as an earlier export."),
    ] = None,
    by_n: Annotated[
        str | None,
        typer.Option(
            metavar="PATTERN", help="Pair passages by the part of @n that matches; '.+' for all of it."
        ),
    ] = None,
    pairs: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Link the words of each line of tokens<TAB>tokens, as 0-0 2-1."),
    ] = None,
    lines: Annotated[
        tuple[Path, Path] | None,
        typer.Option(metavar="A B", help="Align two files of one segment a line, as 0,1<TAB>0."),
    ] = None,
    method: Annotated[Method, typer.Option(help="How words are linked.")] = Method.DEFAULT,
    kept: Annotated[
        Filter | None,
        typer.Option("--filter", help="With --method quarteroni: whose words keep only their best link."),
    ] = None,
    lexicon: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Related forms, as CSV, TSV or MedievLex XML.")
    ] = None,
    related: Annotated[
        bool, typer.Option("--related", help="Align the versions even if they seem to be different texts.")
    ] = False,
    model: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="A pretrained model for the words of a translation: minilm, a hub name or a folder.",
        ),
    ] = None,
    allow: Allow = None,
) -> None:
    """Align versions of a text, segment by segment and word by word.

    Example: bifolium align A.xml B.xml -o alignment.xml
    """
    if sum(map(bool, (versions, pairs, lines))) != 1:
        raise typer.BadParameter("give two or more versions, or --pairs FILE, or --lines A B")
    if not versions and (using or by_n):
        raise typer.BadParameter("--using and --by-n are for whole versions, not for --pairs or --lines")
    if kept and method is not Method.QUARTERONI:
        raise typer.BadParameter("--filter needs --method quarteroni")
    if model and method is not Method.DEFAULT:
        raise typer.BadParameter(f"--method {method.value} uses no model; leave out one of the two")

    from bifolium.align.lexicon import Lexicon
    from bifolium.align.model import AlignOptions
    from bifolium.align.pretrained.encoder import PretrainedEncoder
    from bifolium.formats.lexicon import read_lexicon

    with reporting() as diagnostics:
        options = AlignOptions(
            method=method.value,
            lexicon=read_lexicon(lexicon, diagnostics) if lexicon else Lexicon(),
            filter=(kept or Filter.ONE_TO_ONE).value,
            related=related,
            encoder=PretrainedEncoder(model, Location(model)) if model else None,
        )
        named = [_files_and_parts(version) for version in versions or ()]
        if named:
            result = _align_versions(named, using or [], by_n, to, options, allow, diagnostics)
        else:
            result = _align_plain(pairs, lines, options, diagnostics)
        if not diagnostics.errors:
            inputs = (pairs, lexicon, *(lines or ()), *(file for own in named for file, _ in own))
            write_result(result, output, [path for path in inputs if path], using or ())


def _files_and_parts(version: str) -> list[tuple[Path, str]]:
    return [(Path(file), part) for file, part in split_fascicles(version, os.path.isfile)]


def _align_plain(
    pairs: Path | None, lines: tuple[Path, Path] | None, options: "AlignOptions", diagnostics: Diagnostics
) -> str:
    from bifolium.align import plaintext
    from bifolium.align.multi.unrelated import unrelated_message, unrelated_versions
    from bifolium.align.multi.versions import align_rows

    if pairs:
        word_pairs = plaintext.read_pairs(pairs, diagnostics)
        return "" if diagnostics.errors else plaintext.link_pairs(word_pairs, options)
    versions = [plaintext.read_segments(path, diagnostics) for path in lines or ()]
    rows = align_rows(versions, options)
    if lines and not options.related and unrelated_versions(rows):
        diagnostics.warn(
            Location(str(lines[1])), "unrelated", unrelated_message(lines[1].name, "use --related")
        )
    return plaintext.format_rows(rows)


def _align_versions(
    named: list[list[tuple[Path, str]]],
    using: list[Path],
    by_n: str | None,
    to: Format,
    options: "AlignOptions",
    allow: list[Path] | None,
    diagnostics: Diagnostics,
) -> str | bytes:
    import re
    from dataclasses import replace

    from bifolium._config_tables import ParallelSet
    from bifolium.align.model import AlignOptions
    from bifolium.align.texts.export import as_tsv
    from bifolium.align.texts.stored_versions import has_only_rows
    from bifolium.align.texts.writing import as_tei
    from bifolium.formats.parallel import align_set, as_tmx, encoder_for, options_for
    from bifolium.formats.recognise import intertext_links, own_versions, require_source
    from bifolium.site.layers.parallel.configured import configured_set, editors_link_files

    try:
        re.compile(by_n or "")
    except re.error as error:
        raise typer.BadParameter(f"--by-n is no regular expression ({error})") from None
    files = [file for own in named for file, _ in own]
    config, access = edition_of(files, [*(allow or ()), *using], diagnostics)
    names = [joined_name(version_name(access.name_of(file), part) for file, part in own) for own in named]
    if len(names) == 1:
        source = require_source(files[0], access, diagnostics)
        names = own_versions(source)
        using = using if intertext_links(source) is None else [*using, files[0]]
    if len(names) < 2:
        raise typer.BadParameter("give two or more versions, or a TMX file that has two languages")
    given, alignments = ParallelSet(tuple(names)), list(map(access.name_of, using))
    options = replace(options, folding=config.folding)
    if (own := configured_set(config, names)) is not None:
        given = replace(given, align_by=own.align_by, n_pattern=own.n_pattern)
        alignments = list(dict.fromkeys([*alignments, *editors_link_files(config, access, names)]))
        related, encoder = options.related or own.related, options.encoder
        if replace(options, related=False, encoder=None) == AlignOptions(folding=config.folding):
            options = options_for(own, config.folding, access, diagnostics)
        if encoder:
            options = replace(options, method="default")
        options = replace(options, related=related, encoder=encoder or encoder_for(own, access))
    elif using and not options.encoder:
        # Renewal leaves a translation that no setting names as the site shows it.
        stored = [require_source(path, access, Diagnostics()) for path in using]
        options = replace(options, word_links=not all(map(has_only_rows, stored)))
    if by_n:
        given = replace(given, align_by="n", n_pattern=by_n)
    alignment = align_set(given, alignments, options, access, diagnostics, renew=to is Format.TEI)
    for stored_file in alignment.files if to is Format.TEI else ():
        stored_file.report_left_out()
    return as_tsv(alignment) if to is Format.TSV else (as_tmx if to is Format.TMX else as_tei)(alignment)
