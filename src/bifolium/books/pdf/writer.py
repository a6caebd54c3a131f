"""The way into this package. It imports Typst only when a book is asked for."""

from importlib.util import find_spec

from bifolium._diagnostics import InputError, Location
from bifolium.books.plan import BookPlan
from bifolium.site.engine.jobs import Context


def require_extra(location: Location) -> None:
    if find_spec("typst") is None:
        message = (
            "a PDF needs Typst, which is not installed; "
            'install the extra with `pip install ".[pdf]"` in Bifolium\'s folder'
        )
        raise InputError(location, message, "missing-extra")


def write_book(plan: BookPlan, context: Context) -> bytes:
    require_extra(Location(plan.files[0].path))
    from bifolium.books.pdf.printing import manuscript_of, open_press

    with open_press(plan, context) as press:
        book, reader = press.render(plan)
        return press.print(manuscript_of(book, reader, [[reader.read(book.chapters)]]))
