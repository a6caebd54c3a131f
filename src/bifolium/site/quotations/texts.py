"""Cuts a stretch of text out of a document's pages."""

from urllib.parse import unquote

from lxml import html

from bifolium.site.model.summary import Document
from bifolium.site.quotations.excerpt import TOO_LONG, Excerpt, Piece, copied
from bifolium.site.quotations.library import Library, find_id
from bifolium.site.quotations.reference import QuotationError, Reference

_MAX_PAGES = 6


def link_to_text(library: Library, reference: Reference) -> str:
    first, last = reference.ends
    library.place(reference, last)
    return library.place(reference, first).href


def cut_text(library: Library, reference: Reference) -> Excerpt:
    source = library.place(reference, reference.ends[0]).href
    (start, first), (end, last) = (_split(library.place(reference, one).href) for one in reference.ends)
    document = next(one for one in library.file(reference).documents if start.startswith(f"{one.folder}/"))
    paths = [page.path for page in document.pages]
    if not first and paths:
        start, end = paths[0], paths[-1]
    if start not in paths or end not in paths:
        raise QuotationError("only a stretch of one document's text can be quoted; link to anything else")
    if paths.index(end) < paths.index(start):
        raise QuotationError(f"#{last} comes before #{first}; swap them")
    opening, closing = _element(library, start, first), _element(library, end, last)
    for following in paths[paths.index(end) + 1 :][:_MAX_PAGES]:
        if (rest := _continuation(closing, _column(library, following))) is None:
            break
        end, closing = following, rest
    paths = paths[paths.index(start) : paths.index(end) + 1]
    if len(paths) > _MAX_PAGES:
        raise QuotationError(TOO_LONG)
    if start == end and _precedes(closing, opening):
        raise QuotationError(f"#{last} comes before #{first}; swap them")
    pieces = [Piece(path, _between(_column(library, path), opening, closing)) for path in paths]
    if not any(one.text_content().strip() or one.xpath(".//img") for _, one in pieces):
        raise QuotationError(f"#{first} has no text; name a range, such as #{first}..NEXT")
    return Excerpt(pieces, source, _title(document, library.file(reference).witness), _numbers(pieces))


def _split(address: str) -> tuple[str, str]:
    path, _, fragment = address.partition("#")
    return unquote(path), unquote(fragment)


def _column(library: Library, path: str) -> html.HtmlElement:
    found = library.page(path).find_class("bf-text")
    if not found:
        raise QuotationError(f"the page {path} has no element of the class bf-text; keep it in your template")
    return found[0]


def _element(library: Library, path: str, identifier: str) -> html.HtmlElement:
    column = _column(library, path)
    if (found := find_id(column, identifier) if identifier else column) is None:
        raise QuotationError(f"#{identifier} stands beside the text, as a note does; link to it instead")
    return found


def _lineage(element: html.HtmlElement) -> list[html.HtmlElement]:
    """The element and its ancestors inside the text column."""
    found = []
    for node in (element, *element.iterancestors()):
        if "bf-text" in node.classes:
            break
        found.append(node)
    return found


def _continuation(element: html.HtmlElement, column: html.HtmlElement) -> html.HtmlElement | None:
    """An element that runs on is repeated at the top of the next page, without its id."""
    rest = column
    for node in reversed(_lineage(element)):
        if node.getnext() is not None or not len(rest) or (rest.text or "").strip():
            return None
        rest = rest[0]
        if rest.get("id") or rest.get("class") != node.get("class"):
            return None
    return rest


def _precedes(one: html.HtmlElement, other: html.HtmlElement) -> bool:
    return any(node in _lineage(one) for own in _lineage(other) for node in own.itersiblings(preceding=True))


def _between(column: html.HtmlElement, first: html.HtmlElement, last: html.HtmlElement) -> html.HtmlElement:
    """A copy of the column without what lies before `first` or after `last`, if they are in it."""
    twin = copied(column)
    twins = dict(zip(column.iter("*"), twin.iter("*"), strict=True))
    for node in _lineage(twins[first]) if first in twins else []:
        parent = node.getparent()
        assert parent is not None
        parent.text = None
        for sibling in list(node.itersiblings(preceding=True)):
            sibling.tail = None
            # A verse from the middle of a speech still has its speaker.
            if not {"tei-speaker", "bf-who"}.intersection(sibling.classes):
                parent.remove(sibling)
    for node in _lineage(twins[last]) if last in twins else []:
        node.tail = None
        for sibling in list(node.itersiblings()):
            sibling.tail = None
            sibling.drop_tree()
    for name in ("lang", "dir"):
        for value in column.xpath(f"ancestor-or-self::*[@{name}][1]/@{name}"):
            twin.set(name, value)
    return twin


def _title(document: Document, witness: str) -> str:
    siglum = document.witnesses.get(witness, witness) or document.metadata.siglum
    return f"{document.metadata.title} ({siglum})" if siglum else document.metadata.title


def _numbers(pieces: list[Piece]) -> str:
    numbers = [number for _, element in pieces for number in element.find_class("bf-number")]
    # Without the verses before it, the reader cannot count to the first.
    for number in numbers[:1]:
        number.classes.add("is-shown")
    return "–".join(dict.fromkeys(map(_cited, numbers[:1] + numbers[-1:])))


def _cited(number: html.HtmlElement) -> str:
    """Where the count begins anew in each poem, a verse is cited with its poem, as in its address."""
    label, address = number.get("data-n", ""), unquote(number.get("href", ""))
    return address[2:] if address.startswith(("#v", "#p")) and address.endswith(f".{label}") else label
