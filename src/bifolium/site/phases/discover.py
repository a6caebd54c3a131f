"""The discover phase: the files that may be sources, rules, or data for the rules."""

from pathlib import Path

from bifolium._diagnostics import Diagnostics
from bifolium._suffixes import TEXT_SUFFIXES, XML_SUFFIXES
from bifolium.site.custom.finding import XSLT_SUFFIXES
from bifolium.site.engine.jobs import Settings
from bifolium.site.read.discover import Discovery, discover, is_lone_file

_DATA_SUFFIXES = frozenset({".json", ".csv", ".tsv", ".html", ".md"})
_SUFFIXES = XML_SUFFIXES | TEXT_SUFFIXES | XSLT_SUFFIXES | _DATA_SUFFIXES | {".odd"}


def discover_files(source: Path, settings: Settings, diagnostics: Diagnostics) -> Discovery:
    access = settings.access()
    if is_lone_file(source, access):
        return Discovery([source])
    # The faults of the folder around a single file do not concern that file.
    if not source.is_dir():
        return Discovery(discover(access, settings.config, Diagnostics(), _SUFFIXES).paths)
    return discover(access, settings.config, diagnostics, _SUFFIXES)
