"""Search and concordance: a sharded index of every word, and the pages that query it."""

from collections import Counter
from collections.abc import Mapping

import msgspec

from bifolium import __version__
from bifolium.site.engine.jobs import digest
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.search.collect import Facts, collect
from bifolium.site.layers.search.pages import WriteSearchPages
from bifolium.site.layers.search.variants import WriteVariants
from bifolium.site.layers.search.volume import WriteVolume, divide
from bifolium.site.model.edition import Edition, Extra
from bifolium.site.model.summary import Document, FileSummary


def plan(edition: Edition, facts: Mapping[str, Facts]) -> None:
    if edition.config.search:
        edition.frame.extras.append(Extra("layers/search.html"))
        edition.before_pages.append(lambda: _write_index(edition, facts))


def _write_index(edition: Edition, facts: Mapping[str, Facts]) -> None:
    rules = edition.config.folding
    jobs = []
    uses = Counter(document.metadata.title for document in edition.documents)
    files = _in_reading_order(edition, facts)
    for positions in divide([file.key for file in files], [facts[file.key].size for file in files]):
        own = files[positions.start : positions.stop]
        streams = [facts[file.key] for file in own]
        titles = {document.folder: _title(document, uses) for file in own for document in file.documents}
        jobs.append(WriteVolume(_name_for(streams, titles, rules), streams, titles))
    pairs = sorted(edition.spelling_variants)
    variants = WriteVariants(_name_for(pairs, rules), pairs)

    def write_pages() -> None:
        *volumes, variant_keys = edition.run("Indexing", [*jobs, variants])
        edition.jobs.append(WriteSearchPages(edition.frame, volumes, (variants.name, variant_keys)))

    # The few large volumes run among the many small pages, so that no core waits.
    edition.jobs += [*jobs, variants]
    edition.after_pages.insert(0, write_pages)


def _in_reading_order(edition: Edition, facts: Mapping[str, Facts]) -> list[FileSummary]:
    ranks = {document.folder: rank for rank, document in enumerate(edition.documents)}
    files = [file for file in edition.files if file.key in facts]
    return sorted(files, key=lambda file: ranks[file.documents[0].folder])


def _title(document: Document, uses: Counter[str]) -> str:
    """The copies of one work often have the same title."""
    title = document.metadata.title
    return title if uses[title] == 1 else f"{title} ({document.folder.partition('/')[2]})"


def _name_for(*content: object) -> str:
    return digest(msgspec.msgpack.encode([__version__, content]))[:10]


LAYER = Layer("search", Facts, collect, plan)
