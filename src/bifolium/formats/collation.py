"""Collates the files that a set names, whatever their format. The command and the site both come here."""

from collections.abc import Sequence
from dataclasses import replace

from bifolium._access import Access
from bifolium._config_tables import CollationSettings, ParallelSet
from bifolium._diagnostics import Diagnostics
from bifolium.align.model import AlignOptions
from bifolium.align.texts.alignment import align_versions
from bifolium.collate.collation import CollateOptions, Collation, collate
from bifolium.formats.parallel import open_set, read_editorial


def collate_set(
    given: ParallelSet,
    alignments: Sequence[str],
    options: AlignOptions,
    settings: CollationSettings,
    access: Access,
    diagnostics: Diagnostics,
) -> Collation:
    """The first version is the base. Rows are computed only if the editor has decided on some."""
    versions = open_set(given, access, diagnostics)
    editorial, _ = read_editorial(given, versions, alignments, access, diagnostics)
    alignment = None
    if editorial.correspondences or editorial.marks:
        only_rows = replace(options, word_links=False, related=True, encoder=None)
        alignment = align_versions(versions, editorial, only_rows)
    return collate(
        versions, CollateOptions(options.folding, options.lexicon, settings, options.related), alignment
    )
