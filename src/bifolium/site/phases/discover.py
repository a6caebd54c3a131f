"""The discover phase: the files that may be sources, rules, or data for the rules."""

from dataclasses import replace
from pathlib import Path

from bifolium._config import Config
from bifolium._diagnostics import Diagnostics
from bifolium._suffixes import SOURCE_SUFFIXES
from bifolium.site.custom.finding import XSLT_SUFFIXES
from bifolium.site.engine.jobs import Settings
from bifolium.site.read.discover import Discovery, discover, is_lone_file
from bifolium.site.read.images.manifests import MANIFEST_SUFFIXES, find_manifests

_DATA_SUFFIXES = frozenset({".json", ".csv", ".tsv", ".html", ".md"})
_SUFFIXES = SOURCE_SUFFIXES | XSLT_SUFFIXES | _DATA_SUFFIXES | MANIFEST_SUFFIXES | {".odd"}


def with_manifests(settings: Settings, found: Discovery) -> Config:
    """The configuration with the IIIF manifests that were found, unless it names them itself."""
    config = settings.config
    if config.images.manifests is not None:
        return config
    manifests = find_manifests(found.paths, settings.access(), config)
    return replace(config, images=replace(config.images, manifests=manifests))


def discover_files(source: Path, settings: Settings, diagnostics: Diagnostics) -> Discovery:
    access = settings.access()
    if is_lone_file(source, access):
        return Discovery([source])
    # The faults of the folder around a single file do not concern that file.
    if not source.is_dir():
        return Discovery(discover(access, settings.config, Diagnostics(), _SUFFIXES).paths)
    return discover(access, settings.config, diagnostics, _SUFFIXES)
