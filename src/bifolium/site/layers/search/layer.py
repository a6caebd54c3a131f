"""The layer of the search: the jobs that write the index and its pages."""

from collections.abc import Iterator, Mapping
from typing import Any

import msgspec

from bifolium import __version__
from bifolium.site.engine.jobs import digest
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.parallel.layer import ParallelLayer
from bifolium.site.layers.prose.layer import ProseLayer
from bifolium.site.layers.search.collect import StoredStream, collect
from bifolium.site.layers.search.dividing import divide, is_large
from bifolium.site.layers.search.fields import Fields, WriteFields
from bifolium.site.layers.search.pages import SEARCH_BOX, SEARCH_PAGE, WORD_LIST, WriteSearchPages
from bifolium.site.layers.search.prose import WriteProseVolume
from bifolium.site.layers.search.variants import WriteVariants
from bifolium.site.layers.search.volume import WriteVolume
from bifolium.site.model.edition import Edition
from bifolium.site.model.frame import Extra
from bifolium.site.model.site import Site, Submitted
from bifolium.site.model.summary import FileSummary

_FORMAT = 3
"""Of the index's files. It is part of their names, for the sake of browsers' caches."""


class SearchLayer(Layer[StoredStream]):
    name = "search"
    facts_type = StoredStream
    needs = (ParallelLayer, ProseLayer)

    collect = staticmethod(collect)

    def plan(self) -> None:
        if self.edition.config.search:
            self.extras = [Extra(SEARCH_BOX)]

    def render(self, site: Site) -> None:
        if self.edition.config.search:
            site.late_pages |= {SEARCH_PAGE, WORD_LIST}
            self._volumes: list[Submitted[Any]] = [
                site.submit(job) for job in _volume_jobs(self.edition, self.facts)
            ]
            if pages := self.needed(ProseLayer).published:
                name = _content_hash(pages, self.edition.config.search_folding)
                self._volumes.append(site.submit(WriteProseVolume(name, pages)))
            pairs = sorted(self.needed(ParallelLayer).spelling_variants)
            self._variants_name = _content_hash(pairs, self.edition.config.search_folding)
            self._variants = site.submit(WriteVariants(self._variants_name, pairs))

    def finish(self, site: Site) -> None:
        if self.edition.config.search:
            volumes = [volume.result for volume in self._volumes if volume.result]
            variants = self._variants_name, self._variants.result or []
            languages = {language for volume in volumes for language in volume.languages}
            fields = Fields(
                self.edition.catalogue, _in_reading_order(self.edition, self.facts), len(languages) > 1
            )
            folder = _content_hash(fields.files)
            if fields.files:
                site.submit(WriteFields(folder, fields.files))
            site.submit(
                WriteSearchPages(site.frame, volumes, variants, folder, fields.filters, fields.date_file)
            )


def _volume_jobs(edition: Edition, facts: Mapping[str, StoredStream]) -> Iterator[WriteVolume]:
    files = _in_reading_order(edition, facts)
    sizes = [facts[file.key].size for file in files]
    large = is_large(sizes)
    for positions in divide([file.key for file in files], sizes):
        volume_files = files[positions.start : positions.stop]
        streams = [facts[file.key] for file in volume_files]
        titles = {document.folder: document.name for file in volume_files for document in file.documents}
        name = _content_hash(streams, titles, large, edition.config.search_folding)
        yield WriteVolume(name, streams, titles, large)


def _in_reading_order(edition: Edition, facts: Mapping[str, StoredStream]) -> list[FileSummary]:
    ranks = {document.folder: rank for rank, document in enumerate(edition.documents)}
    files = [file for file in edition.files if file.key in facts]
    return sorted(files, key=lambda file: ranks[file.documents[0].folder])


def _content_hash(*content: object) -> str:
    return digest(msgspec.msgpack.encode([__version__, _FORMAT, content]))[:10]
