"""The Markdown pages have a volume of their own, which the word list leaves out."""

from lxml import etree
from msgspec.structs import replace

from bifolium._textfile import NOT_XML
from bifolium.corpus.concordance.indexed_text import IndexedText
from bifolium.corpus.concordance.stream import Stream, Track
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.prose.page import PublishedPage
from bifolium.site.layers.search.volume import ListedDocument, Volume, write_volume
from bifolium.tei.marks import ASIDE, BLOCK
from bifolium.tei.names import Element
from bifolium.tei.text.reading import plain_text, read
from bifolium.tei.text.tokens import Tokens

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_BLOCKS = "blockquote br caption dd details div dt figcaption figure hr li p pre summary td th"
_NOTE_LINKS = ("footnote-ref", "footnote-backref")


class WriteProseVolume(Job[Volume | None], frozen=True):
    name: str
    pages: list[PublishedPage]

    def run(self, context: Context) -> Volume | None:
        stream = Stream(
            places={"page": Track(), "reference": Track()},
            facets={"document": Track(), "kind": Track([0], ["pages"])},
        )
        listed: dict[str, ListedDocument] = {}
        for page in self.pages:
            folder, _, file = page.path.rpartition("/")
            listed[page.path] = (folder or ".", page.title, page.path)
            stream.facets["document"].add(len(stream.words), page.path)
            # An introduction stands under the title of its list.
            for passage in [_body(page)] if page.is_introduction else [_title(page), _body(page)]:
                _add_passage(stream, passage, file)
        if not stream.words:
            return None
        return replace(write_volume(context, self.name, stream, listed, False), is_pages=True)


def _title(page: PublishedPage) -> Element:
    title = etree.Element("div")
    title.text = NOT_XML.sub(" ", page.title)
    return title


def _body(page: PublishedPage) -> Element:
    """The page's HTML, with the marks by which TEI is read."""
    body = etree.fromstring(page.html, etree.HTMLParser(remove_comments=True, remove_pis=True))
    for element in body.iter(*_HEADINGS, *_BLOCKS.split()):
        element.set(BLOCK, "yes")
    for link in body.iter("a"):
        if link.get("class") in _NOTE_LINKS:
            link.set(ASIDE, "silent")
    return body


def _add_passage(stream: Stream, root: Element, file: str) -> None:
    """A hit's reference is the heading above it."""
    reading = read(root)
    indexed = IndexedText(stream, Tokens(reading), {})
    if indexed.start < indexed.stop:
        stream.places["page"].add(indexed.slot_at(0), file)
        stream.places["reference"].add(indexed.start, "")
        for heading in root.iter(*_HEADINGS):
            stream.places["reference"].add(indexed.slot_at(reading.span(heading)[0]), plain_text(heading))
