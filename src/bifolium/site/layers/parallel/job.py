"""Aligning one set and writing its pages."""

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.parallel.records import ComparedSet, PlannedSet


class CompareVersions(Job[ComparedSet], frozen=True):
    planned: PlannedSet
    alignments: list[str]
    """Files beside the versions that may hold the editor's alignment."""

    def cost(self) -> int:
        return 5 * sum(pages.size for version in self.planned.pages for pages in version)

    def run(self, context: Context) -> ComparedSet:
        # Imported here because only editions with parallel texts need NumPy.
        from bifolium.formats.parallel import align_set, options_for
        from bifolium.site.layers.parallel.pages import write_pages

        options = options_for(self.planned.set, context.config.folding, context.access, context.diagnostics)
        alignment = align_set(self.planned.set, self.alignments, options, context.access, context.diagnostics)
        return write_pages(context, self.planned, alignment)
