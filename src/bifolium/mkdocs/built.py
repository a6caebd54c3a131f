"""Builds an edition into the cache, for a documentation site to publish or quote."""

import logging
import os
from pathlib import Path

from bifolium._causes import grouped_lines
from bifolium._report import BuildReport
from bifolium._resources import cache_home
from bifolium.books.building import build_with_books
from bifolium.site.engine.jobs import digest
from bifolium.site.model.frame import MenuEntry
from bifolium.site.model.site import Site
from bifolium.site.pipeline import BuildOptions
from bifolium.site.quotations.built_edition import BuiltEdition

# Under this name, `mkdocs build --strict` counts the warnings.
log = logging.getLogger("mkdocs.plugins.bifolium")


def build_edition(
    source: Path, menu: tuple[MenuEntry, ...] = (), keep_going: bool = False, base_url: str = ""
) -> tuple[BuiltEdition | None, BuildReport]:
    """Build and log the diagnostics. The edition is None if errors stopped the build."""
    folder = cache_home() / f"embedded-{digest(os.fsencode(source.resolve()) + repr(menu).encode())}"
    finished: list[Site] = []
    options = BuildOptions(keep_going=keep_going, menu=menu, base_url=base_url, inspect=finished.append)
    report = build_with_books(source, folder, options)
    for line in grouped_lines(report.warnings, None if log.isEnabledFor(logging.DEBUG) else 5):
        log.warning(line)
    for notice in report.notices:
        log.info(notice)
    for error in report.errors:
        log.error(error)
    return BuiltEdition(finished[-1], folder) if report.published else None, report
