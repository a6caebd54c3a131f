"""A build that keeps nothing but its diagnostics."""

import os
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote

from bifolium._access import Access
from bifolium._config import CONFIG_FILE, edition_folder, load_config
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._report import BuildReport
from bifolium._toml import toml_location
from bifolium.books.building import build_with_books
from bifolium.cli.check.validation import load_schema, validate
from bifolium.site.engine.temporary import temporary_site
from bifolium.site.model.site import Site
from bifolium.site.pipeline import BuildOptions


def check_edition(source: Path, schema: Path | None, options: BuildOptions) -> BuildReport:
    """`schema` takes the place of the one in the configuration."""
    names: list[str] = []

    def note_files(site: Site) -> None:
        names.extend(file.name for file in site.edition.files if file.format == "tei")

    with temporary_site() as folder:
        report = build_with_books(source, folder, replace(options, cache=False, inspect=note_files))
    diagnostics = Diagnostics(report.diagnostics)
    try:
        if source.exists():
            _validate(source if source.is_dir() else edition_folder(source), names, schema, diagnostics)
    except InputError as error:
        diagnostics.add(error.diagnostic)
    return replace(report, diagnostics=tuple(diagnostics))


def _validate(folder: Path, names: list[str], schema: Path | None, diagnostics: Diagnostics) -> None:
    config = load_config(folder, diagnostics)
    if schema is not None:
        access = Access(folder, [*config.allow, os.path.realpath(schema.parent)], config.catalog)
        grammar = load_schema(quote(schema.name), Location(str(schema)), access, diagnostics)
    elif config.schema:
        access = Access(folder, config.allow, config.catalog)
        grammar = load_schema(
            config.schema, toml_location(folder / CONFIG_FILE, "schema"), access, diagnostics
        )
    else:
        return
    validate(map(access.path_of, names), grammar, access, diagnostics)
