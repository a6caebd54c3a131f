"""The build, as every way in calls it."""

from dataclasses import replace
from pathlib import Path

from bifolium._report import BuildReport
from bifolium.books.downloads.layer import DownloadsLayer
from bifolium.site.pipeline import BuildOptions, build_site


def build_with_books(source: Path, output: Path, options: BuildOptions) -> BuildReport:
    """`site/` cannot import this package, so the layer of the downloads is handed to it from here."""
    return build_site(source, output, replace(options, added_layers=(DownloadsLayer,)))
