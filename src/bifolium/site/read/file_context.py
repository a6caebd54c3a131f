"""A file in the middle of being read, as the layers see it."""

from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property

from bifolium.corpus.citing.model import Scheme, Unit
from bifolium.corpus.citing.passages import unit_runs
from bifolium.corpus.references import References
from bifolium.site.engine.jobs import Context
from bifolium.site.model.customisation import RuleEffects
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Document, FileSummary, Page
from bifolium.tei.census import Census
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element
from bifolium.tei.pages.parts import Parts
from bifolium.tei.prepare.html_ids import HtmlIds
from bifolium.tei.text.tokens import Tokens


@dataclass(eq=False)
class FileContext:
    context: Context
    source: Source
    companions: list[Source]
    """Unprepared trees of the files whose stand-off markup points into this one."""
    html_ids: HtmlIds
    census: Census
    """Of the prepared tree. It does not know the marks of pages and layers."""
    tokens: Tokens
    """The one stream of the whole file; the members of a corpus follow each other in it."""
    parts: Parts
    starts: list[Element]
    """The element with which each part begins."""
    summary: FileSummary
    elements: list[Element]
    """The `TEI` element of each of `summary.documents`."""
    standoff: dict[str, object]
    """What each layer's `extract_standoff` returned, by the layer's name."""
    rules: RuleEffects
    word_marks: dict[int, dict[str, str]] = field(default_factory=dict)
    """HTML `data-` attributes that layers want on tokens, by token index. Such a word gets an element."""
    schemes: dict[Element, Scheme] = field(default_factory=dict)
    """The declared references, by document."""
    piece_labels: dict[Element, str] = field(default_factory=dict)
    """What contents, hits and mentions call each piece, such as a charter."""
    piece_numbers: dict[Element, int] = field(default_factory=dict)
    """`Piece.number`, of those that a collection lists."""

    def piece_label(self, element: Element) -> str:
        """Of the innermost piece that holds the element; empty if there is none."""
        around = (element, *element.iterancestors()) if self.piece_labels else ()
        return next((self.piece_labels[node] for node in around if node in self.piece_labels), "")

    @cached_property
    def unit_runs(self) -> list[tuple[int, Unit | None]]:
        return unit_runs(self.tokens, (unit for scheme in self.schemes.values() for unit in scheme.units))

    @cached_property
    def references(self) -> References:
        return References(self.tokens, self.unit_runs)

    @cached_property
    def pages(self) -> dict[int, tuple[Document, Page]]:
        """By part. A part of an unpublished document has no page."""
        return {
            page.part: (document, page)
            for document in self.summary.documents
            for page in (*document.about, *document.pages)
        }

    def page_of(self, element: Element) -> Page | None:
        document_and_page = self.pages.get(self.parts.part_of(element))
        return document_and_page[1] if document_and_page else None

    def href_of(self, element: Element, wanted_id: str) -> str:
        """The element's URL; empty if it has no page. `wanted_id` is used if it has no HTML id yet."""
        page = self.page_of(element)
        return href(page.path, self.html_ids.ensure(element, wanted_id)) if page else ""

    def tokens_in(self, part: int) -> range:
        return range(self._first_tokens[part], self._first_tokens[part + 1])

    def part_of_token(self, index: int) -> int:
        return bisect_right(self._first_tokens, index) - 1

    @cached_property
    def _first_tokens(self) -> list[int]:
        offsets = [self.tokens.reading.span(start)[0] for start in self.starts]
        return [*(self.tokens.within(offset, offset).start for offset in offsets), len(self.tokens)]
