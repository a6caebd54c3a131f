"""The text of a prepared tree that its pages are expected to show."""

from collections.abc import Sequence

from lxml import etree
from msgspec import Struct

from bifolium.site.model.summary import Document
from bifolium.site.render.shown_text import pieces_of
from bifolium.tei.census import Census
from bifolium.tei.elements import DRAWN
from bifolium.tei.marks import ASIDE, MAY_OMIT, PART, SPLIT, TEXT, VIEWS
from bifolium.tei.names import NS, Element

_HAS_NESTED_VIEWS = etree.XPath(
    "boolean(descendant-or-self::*/@bf:views/../descendant::*[node()]/@bf:views)", namespaces=NS
)


class DocumentText(Struct):
    pieces: list[str]
    has_nested_views: bool


class SourceText(Struct):
    """Taken while the file is read, so that the check seldom has to parse the tree again."""

    documents: dict[int, DocumentText]
    """By the part of the document's first page."""
    lines: list[int | None]
    """The source line of each element."""


class ExpectedText:
    """It empties the elements of the tree whose text no page is meant to show."""

    def __init__(self, census: Census) -> None:
        self.root = census.root
        not_expected = [
            *census.named(*DRAWN),
            *(aside for aside in census.having(ASIDE) if aside.get(ASIDE) == "silent"),
            *census.having(MAY_OMIT),
            # A hyphen that divides a word has no view inside a normalised form.
            *(hyphen for hyphen in census.having(VIEWS) if hyphen.tag == TEXT and hyphen.get(VIEWS)),
        ]
        for element in not_expected:
            # The elements stay, since they are found by their position.
            for node in element.iter():
                node.text, node.tail = None, node.tail if node is element else None
        self._wholes: dict[int, list[Element]] = {}
        self._find_wholes(self.root)

    def wholes(self, document: Document) -> list[Element]:
        """The outermost elements that lie wholly on one of its pages."""
        return [whole for page in document.pages for whole in self._wholes.get(page.part, ())]

    def _find_wholes(self, split: Element) -> None:
        for child in split:
            if child.get(SPLIT) is not None:
                self._find_wholes(child)
            elif (part := child.get(PART)) is not None:
                self._wholes.setdefault(int(part), []).append(child)


def source_text(census: Census, documents: Sequence[Document]) -> SourceText:
    """For a tree that has been divided into parts, and is needed no more."""
    expected, texts = ExpectedText(census), {}
    for document in (document for document in documents if document.pages):
        wholes = expected.wholes(document)
        pieces = [piece for whole in wholes for piece in pieces_of(whole)]
        has_nested_views = bool(document.views) and any(map(_HAS_NESTED_VIEWS, wholes))
        texts[document.pages[0].part] = DocumentText(pieces, has_nested_views)
    return SourceText(texts, [element.sourceline for element in census.root.iter()])
