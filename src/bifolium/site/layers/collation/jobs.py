"""Collating a set, and writing its pages. The first job uses no theme, so a new style does not repeat it."""

from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Diagnostics
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.collation.records import PlannedPages, StoredCollation


class CollateVersions(Job[str], frozen=True):
    set: ParallelSet
    """With only the collated versions, the base first, and a label for each."""
    alignments: list[str]
    size: int

    def cost(self) -> int:
        return 5 * self.size

    def run(self, context: Context) -> str:
        """Returns the store's key for a `StoredCollation`."""
        # Imported here because few editions need the collator.
        from bifolium.formats.collation import collate_set
        from bifolium.formats.parallel import options_for
        from bifolium.site.layers.collation.verdicts import judged
        from bifolium.tei.skeleton import serialise

        # The set's own job has reported the faults of its files and links.
        found = Diagnostics()
        options = options_for(self.set, context.config.folding, context.access, found)
        collation = collate_set(
            self.set, self.alignments, options, context.config.collation, context.access, found
        )
        context.diagnostics.add(*(one for one in found if one.kind in ("collation", "unrelated")))
        return context.store(
            StoredCollation(serialise(collation.root), list(map(judged, collation.witnesses)))
        )


class WriteCollation(Job[None], frozen=True):
    collation: str
    """The store's key for a `StoredCollation`."""
    planned: PlannedPages
    size: int

    def cost(self) -> int:
        return 3 * self.size

    def run(self, context: Context) -> None:
        from bifolium.site.layers.collation.pages import write_pages

        write_pages(context, context.fetch(self.collation, StoredCollation), self.planned)
