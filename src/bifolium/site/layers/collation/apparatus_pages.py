"""The base with its computed apparatus, prepared, cut into pages and rendered as any document is."""

from bisect import bisect_right
from collections.abc import Mapping

from bifolium._config import Config
from bifolium.site.layers.variant_filter.marking import mark_variants
from bifolium.site.model.paths import href, way_up
from bifolium.site.model.resolve import Resolver
from bifolium.site.model.summary import Document, FileSummary, Link
from bifolium.site.read.contents import describe_contents
from bifolium.site.read.layout import lay_out, list_html_ids
from bifolium.site.read.links import mark_for_pages, mark_nested_links
from bifolium.site.render.theme import Theme
from bifolium.site.render.transform import Part, Rendered, transform
from bifolium.tei.apparatus.entries import entry_id
from bifolium.tei.load.source import Source
from bifolium.tei.marks import is_block
from bifolium.tei.names import Element, file_of, tags
from bifolium.tei.pages.pagination import MAX_WEIGHT
from bifolium.tei.pages.parts import Parts
from bifolium.tei.prepare.html_ids import html_id
from bifolium.tei.prepare.steps import prepare

# Pagination does not count sigla. This many in each entry weigh as much as the rest of the page.
_SIGLA_AS_HEAVY = 7


class ApparatusPages:
    """It is no document of the edition, so it adds nothing to the search, the registers or the lists."""

    def __init__(self, source: Source, folder: str, key: str, config: Config, witness_count: int) -> None:
        """`key` is the name under which the browser remembers the reader's choices."""
        self.source, self._summary = source, FileSummary(source.name)
        text = prepare(source)
        mark_for_pages(text, self._summary, config)
        layout = lay_out(text, folder, "", MAX_WEIGHT * _SIGLA_AS_HEAVY // (_SIGLA_AS_HEAVY + witness_count))
        position = next((place for place, one in enumerate(layout.documents) if one.pages), 0)
        self.document = layout.documents[position]
        _name_pages(self.document)
        self._parts = Parts(source.root, layout.starts)
        describe_contents(layout, self._parts, text.html_ids, {})
        self.tokens = text.tokens
        self._offsets = [self.tokens.reading.span(start)[0] for start in layout.starts]
        self.choices = mark_variants(source, layout.elements[position], key)
        self._paths = {page.part: page.path for page in self.document.pages}

    def href_of_entry(self, app: Element) -> str:
        return self._href(app, entry_id(app))

    def href_of_token(self, token: int) -> str:
        """That of the nearest verse or paragraph that begins on the token's page."""
        part, block = bisect_right(self._offsets, self.tokens.starts[token]) - 1, self.block_of(token)
        if block is not None and self._parts.part_of(block) == part:
            return self._href(block, html_id(block))
        return href(self._paths.get(part, self.document.path))

    def block_of(self, token: int) -> Element | None:
        element = self.tokens.element_at(token)
        lineage = (element, *element.iterancestors())
        blocks = (one for one in lineage if one.tag in tags("l p ab head") and is_block(one))
        return next(filter(html_id, blocks), None)

    def _href(self, element: Element, anchor: str) -> str:
        path = self._paths.get(self._parts.part_of(element))
        return href(path, anchor) if path else ""

    def render(self, links: Mapping[str, Link], theme: Theme) -> list[Rendered]:
        """The pages of the header, then those of the text. `links` serve for what lies outside them."""
        document, root = self.document, self.source.root
        mark_nested_links(root.iter())
        list_html_ids([document], self._parts)
        self._summary.documents = [document]
        resolver = Resolver([self._summary], self._summary.pointers)
        own = {
            key: link
            for key in self._summary.pointers
            if "#" in key and (link := resolver.resolve(key, self.source.name))
        }
        parts = [Part(page.part, href(page.path)) for page in (*document.about, *document.pages)]
        tree = self._parts.as_xml()
        return list(transform(tree, file_of(root), parts, way_up(document.path), {**links, **own}, theme))


def _name_pages(document: Document) -> None:
    """The text comes first, as in the parallel text, and the header has pages of its own."""
    for number, page in enumerate(document.pages, 1):
        page.path = f"{document.folder}/{number}.html" if number > 1 else document.path
    for number, page in enumerate(document.about, 1):
        page.path = (
            f"{document.folder}/about-{number}.html" if number > 1 else f"{document.folder}/about.html"
        )
