"""The job that makes one book."""

from importlib import import_module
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
        writer = import_module(f"bifolium.books.{self.format}.writer")
        context.write(self.path, writer.write_book(self.plan, context))
