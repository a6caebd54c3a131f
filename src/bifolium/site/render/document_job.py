"""Writing the pages of one file's documents."""

from collections.abc import Iterator
from itertools import chain, islice

from msgspec import Struct
from msgspec.structs import replace

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.frame import Extra, Frame
from bifolium.site.model.paths import href, way_up
from bifolium.site.model.summary import Document, Link
from bifolium.site.render.text_check import TextCheck
from bifolium.site.render.theme import data_script, theme_for, write_page
from bifolium.site.render.transform import Part, Rendered, transform
from bifolium.site.render.view_switch import offered_views


class Surroundings(Struct):
    """The links from a document's pages to the rest of the site."""

    previous: Link | None = None
    next: Link | None = None
    source: Link | None = None
    corpus: Link | None = None
    members: list[Link] = []
    edited: Link | None = None
    """For the text of a witness: the edition that it is drawn from."""
    witness: str = ""
    witnesses: list[Link] = []
    marked_up_sigla: dict[str, list[tuple[str, str]]] = {}
    """As in `Document`, but by the siglum's plain text."""


class RenderFile(Job[None], frozen=True):
    file: str
    tree: str
    source_text: str
    size: int
    documents: list[Document]
    surroundings: list[Surroundings]
    links: dict[str, Link]
    extras: dict[str, list[Extra]]
    frame: Frame

    def cost(self) -> int:
        return self.size // 2 + 5_000

    def run(self, context: Context) -> None:
        pages = [page for document in self.documents for page in (*document.about, *document.pages)]
        parts = [Part(page.part, href(page.path)) for page in pages]
        tree, root = context.fetch(self.tree, str), way_up(self.documents[0].path)
        theme, check = theme_for(context), TextCheck(context, self.tree, self.source_text)
        rendered = transform(tree, self.file, parts, root, self.links, theme)
        del tree
        for document, around in zip(self.documents, self.surroundings, strict=True):
            own = list(islice(rendered, len(document.about) + len(document.pages)))
            with_views = replace(document, views=offered_views(document.views, own, theme))
            check.check(with_views, own[len(document.about) :])
            self._write_document(context, with_views, around, iter(own))

    def _write_document(
        self, context: Context, document: Document, around: Surroundings, rendered: Iterator[Rendered]
    ) -> None:
        def write(template: str, path: str, **values: object) -> None:
            write_page(
                context,
                template,
                path,
                self.frame,
                self.extras.get(path),
                document=document,
                around=around,
                **values,
            )

        def views_of(header: Rendered | None) -> list[str]:
            """A page that has only the header gets the switch only if that differs."""
            return document.views if header and offered_views([], [header], theme_for(context)) else []

        about = next(rendered) if document.about else None
        for number, page in enumerate(document.about[1:], 2):
            further = next(rendered)
            write("about.html", page.path, about=further, number=number, views=views_of(further))
        if len(document.pages) != 1:
            write("front.html", document.path, about=about, views=views_of(about))
            about = None
        for number, page in enumerate(document.pages, 1):
            write("reading.html", page.path, page=page, number=number, rendered=next(rendered), about=about)
        if len(document.pages) > 1 or len(document.about) > 1:
            context.write(f"{document.folder}/addresses.js", _html_ids_script(document))


def _html_ids_script(document: Document) -> str:
    """The HTML ids of each page, so that a link to `index.html#id` works whatever the pagination."""
    ids_by_page = {
        page.path.rpartition("/")[2]: page.html_ids for page in chain(document.about, document.pages)
    }
    return data_script("addresses", ids_by_page)
