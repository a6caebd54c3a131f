"""The job that writes the pages of one apparatus."""

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.agreement.destination import Destination


class WriteAgreement(Job[None], frozen=True):
    matrix: str
    """The store's key for the result of `collate.stemma.reading.read_matrix`."""
    destination: Destination

    def cost(self) -> int:
        return 300_000

    def run(self, context: Context) -> None:
        # Imported here because NumPy and DendroPy take long to load.
        from bifolium.collate.stemma.matrix import Matrix
        from bifolium.site.layers.agreement.pages import write_pages

        write_pages(context, context.fetch(self.matrix, Matrix), self.destination)
