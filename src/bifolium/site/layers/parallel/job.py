"""Aligning one set and writing its pages."""

from msgspec import Struct

from bifolium._config import ParallelSet
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.edition import Frame
from bifolium.site.model.summary import Link


class VersionPages(Struct):
    """What the reading pages of a version are like."""

    size: int
    addresses: dict[str, str]
    """By page."""
    links: dict[str, Link]


class Compared(Struct):
    labels: list[str]
    rows: list[dict[str, str]]
    """For each version, the row in which each of its verses and paragraphs begins, by address."""
    variants: list[tuple[str, str]]


class CompareVersions(Job[Compared], frozen=True):
    set: ParallelSet
    folder: str
    pages: list[VersionPages]
    alignments: list[str]
    """Files beside the versions that may hold the editor's alignment."""
    frame: Frame

    def cost(self) -> int:
        return 5 * sum(pages.size for pages in self.pages)

    def run(self, context: Context) -> Compared:
        # Imported here because only editions with parallel texts need NumPy.
        from bifolium.formats.parallel import align_set, options_for
        from bifolium.site.layers.parallel.pages import write_pages

        options = options_for(self.set, context.config.folding, context.access, context.diagnostics)
        alignment = align_set(self.set, self.alignments, options, context.access, context.diagnostics)
        return write_pages(context, self, alignment)
