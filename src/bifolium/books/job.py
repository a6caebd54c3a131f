"""The job that makes one book."""

from typing import Literal

from bifolium.books.plan import BookPlan
from bifolium.site.engine.jobs import Context, Job

Format = Literal["pdf", "epub"]


class WriteBook(Job[None], frozen=True):
    plan: BookPlan
    format: Format
    path: str
    """In the site."""

    def cost(self) -> int:
        return 5 * sum(file.size for file in self.plan.files) + 200_000

    def run(self, context: Context) -> None:
        # Imported late: a build that makes no book, or only the other kind, needs none of it.
        if self.format == "pdf":
            from bifolium.books.pdf.writer import write_book
        else:
            from bifolium.books.epub.writer import write_book
        context.write(self.path, write_book(self.plan, context))
