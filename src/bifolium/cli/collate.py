"""`bifolium collate`."""

import os
from collections import Counter
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bifolium._diagnostics import Diagnostics
from bifolium._versions import joined_name, split_fascicles, version_name
from bifolium.cli.inputs import Allow, Output, edition_of
from bifolium.cli.reporting import print_notices, reporting, write_result

if TYPE_CHECKING:
    from bifolium._access import Access
    from bifolium._config import Config
    from bifolium.collate.collation import Collation


class Format(StrEnum):
    TEI = "tei"
    CSV = "csv"
    NEXUS = "nexus"
    NEWICK = "newick"


def collate(
    versions: Annotated[
        list[str],
        typer.Argument(
            metavar="WITNESSES",
            help="The base first. TEI or text: FILE, FILE#ID for a witness or part, or 'FILE|FILE'.",
        ),
    ],
    sigla: Annotated[
        str | None,
        typer.Option(metavar="A,B,...", help="One for each, the base's first. By default, from the files."),
    ] = None,
    to: Annotated[Format, typer.Option(case_sensitive=False, help="The format to write.")] = Format.TEI,
    output: Output = None,
    using: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="A corrected alignment to obey, if it is not in the edition."),
    ] = None,
    lexicon: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Spellings of one word, as CSV, TSV or MedievLex XML.")
    ] = None,
    related: Annotated[
        bool, typer.Option("--related", help="Collate a witness even if it seems to be a different text.")
    ] = False,
    allow: Allow = None,
) -> None:
    """Collate witnesses with a base text, and give it an apparatus.

    csv and nexus give its matrix, and newick a tree. They also take one file that has an apparatus.

    Example: bifolium collate A.xml B.xml C.xml --sigla A,B,C -o edition.xml
    """
    from bifolium.tei.skeleton import serialise

    if len(versions) < 2:
        if to is Format.TEI:
            raise typer.BadParameter("give the base and at least one other witness")
        if sigla or using or lexicon:
            raise typer.BadParameter("--sigla, --using and --lexicon are for transcriptions; leave them out")
        with reporting() as diagnostics:
            _export(Path(versions[0]), None, to, output, [Path(versions[0])], allow, diagnostics)
        return
    labels = () if sigla is None else _checked_sigla(sigla, len(versions))
    named = [[(Path(file), part) for file, part in split_fascicles(one, os.path.isfile)] for one in versions]
    with reporting() as diagnostics:
        collation = _collate_files(named, labels, using or [], lexicon, related, allow or [], diagnostics)
        if not diagnostics.errors:
            inputs = [*(file for own in named for file, _ in own), *(using or ()), *filter(None, [lexicon])]
            if to is Format.TEI:
                write_result(serialise(collation.root), output, inputs)
            else:
                _export(inputs[0], collation, to, output, inputs, allow, diagnostics)


def _export(
    file: Path,
    collation: "Collation | None",
    to: Format,
    output: Path | None,
    inputs: list[Path],
    allow: list[Path] | None,
    diagnostics: Diagnostics,
) -> None:
    """Write the matrix or the tree of the collation, or else of the file's own apparatus."""
    from bifolium.collate.stemma.exporting import export_apparatus
    from bifolium.formats.recognise import require_source
    from bifolium.tei.load.source import Source

    config, access = edition_of([file], allow, diagnostics)
    if collation is None:
        source = require_source(file, access, diagnostics)
    else:
        # The faults of the base's markup were reported when it was read.
        source = Source(access.name_of(file), collation.root, access, Diagnostics())
    result = export_apparatus(source, to.value, config, diagnostics)
    print_notices(diagnostics.notices)
    if not diagnostics.errors:
        write_result(result, output, inputs)


def _checked_sigla(sigla: str, wanted: int) -> tuple[str, ...]:
    labels = tuple(" ".join(siglum.split()).removeprefix("#") for siglum in sigla.split(","))
    if len(labels) != wanted or not all(labels):
        given = sum(map(bool, labels))
        raise typer.BadParameter(
            f"--sigla names {given} for {wanted} files; give one for each, the base's first"
        )
    if not all(label.isprintable() for label in labels):
        raise typer.BadParameter("--sigla has a character that cannot be printed; type the sigla again")
    if repeated := [label for label, count in Counter(labels).items() if count > 1]:
        raise typer.BadParameter(f"--sigla has {repeated[0]} twice; give each witness a siglum of its own")
    return labels


def _collate_files(
    named: list[list[tuple[Path, str]]],
    labels: tuple[str, ...],
    using: list[Path],
    lexicon: Path | None,
    related: bool,
    allow: list[Path],
    diagnostics: Diagnostics,
) -> "Collation":
    from dataclasses import replace

    from bifolium._config_tables import ParallelSet
    from bifolium.collate.spelling.rulings import warn_of_useless_rulings
    from bifolium.formats.collation import collate_set
    from bifolium.formats.lexicon import read_lexicon
    from bifolium.formats.parallel import options_for
    from bifolium.site.layers.parallel.configured import configured_set

    config, access = edition_of([file for own in named for file, _ in own], [*allow, *using], diagnostics)
    warn_of_useless_rulings(config, access.folder, diagnostics)
    names = tuple(
        joined_name(version_name(access.name_of(file), part) for file, part in own) for own in named
    )
    configured = configured_set(config, names) or ParallelSet(())
    known = dict(zip(configured.versions, configured.labels, strict=False))
    labels = labels or tuple(known.get(name, "") for name in names)
    given = replace(
        configured, versions=names, labels=labels, model="", related=related or configured.related
    )
    options = options_for(given, config.folding, access, diagnostics)
    if lexicon:
        options = replace(options, lexicon=read_lexicon(lexicon, diagnostics))
    alignments = [
        *map(access.name_of, using),
        *_alignments_beside(named[0][0][0], names, config, access, not using),
    ]
    return collate_set(given, list(dict.fromkeys(alignments)), options, config.collation, access, diagnostics)


def _alignments_beside(
    base: Path, names: tuple[str, ...], config: "Config", access: "Access", exports: bool
) -> list[str]:
    """Without a configuration there is no edition to search, but only the base's own folder."""
    from bifolium._config import CONFIG_FILE
    from bifolium._suffixes import XML_SUFFIXES
    from bifolium.site.layers.parallel.configured import editors_link_files, link_files_among

    if (access.folder / CONFIG_FILE).is_file():
        return editors_link_files(config, access, names, exports)
    found = (path for path in base.parent.iterdir() if path.suffix.lower() in XML_SUFFIXES)
    paths = (path for path in found if path.is_file() and not path.is_symlink() and os.access(path, os.R_OK))
    return link_files_among(sorted(paths), access, names, exports)
