"""Cuts a stretch of text out of a document's pages."""

from urllib.parse import unquote

from lxml import html

from bifolium.site.model.summary import Document
from bifolium.site.quotations.built_edition import BuiltEdition, find_id
from bifolium.site.quotations.excerpt import TOO_LONG, Clipping, Excerpt, copied
from bifolium.site.quotations.target import QuotationError, Target

_MAX_PAGES = 6


def link_to_text(built: BuiltEdition, target: Target) -> str:
    first, last = target.ends
    built.link_to(target, last)
    return built.link_to(target, first).href


def cut_text(built: BuiltEdition, target: Target) -> Excerpt:
    source = built.link_to(target, target.ends[0]).href
    (start, first), (end, last) = (_split(built.link_to(target, html_id).href) for html_id in target.ends)
    documents = built.file(target).documents
    document = next(document for document in documents if start.startswith(f"{document.folder}/"))
    paths = [page.path for page in document.pages]
    if not first and paths:
        start, end = paths[0], paths[-1]
    if start not in paths or end not in paths:
        raise QuotationError("only a stretch of one document's text can be quoted; link to anything else")
    if paths.index(end) < paths.index(start):
        raise QuotationError(f"#{last} comes before #{first}; swap them")
    opening, closing = _element(built, start, first), _element(built, end, last)
    for following in paths[paths.index(end) + 1 :][:_MAX_PAGES]:
        if (rest := _continuation(closing, _column(built, following))) is None:
            break
        end, closing = following, rest
    paths = paths[paths.index(start) : paths.index(end) + 1]
    if len(paths) > _MAX_PAGES:
        raise QuotationError(TOO_LONG)
    if start == end and _precedes(closing, opening):
        raise QuotationError(f"#{last} comes before #{first}; swap them")
    clippings = [Clipping(path, _between(_column(built, path), opening, closing)) for path in paths]
    if not any(element.text_content().strip() or element.xpath(".//img") for _, element in clippings):
        raise QuotationError(f"#{first} has no text; name a range, such as #{first}..NEXT")
    return Excerpt(clippings, source, _title(document, built.file(target).witness), _numbers(clippings))


def _split(url: str) -> tuple[str, str]:
    path, _, fragment = url.partition("#")
    return unquote(path), unquote(fragment)


def _column(built: BuiltEdition, path: str) -> html.HtmlElement:
    columns = built.page(path).find_class("bf-text")
    if not columns:
        raise QuotationError(f"the page {path} has no element of the class bf-text; keep it in your template")
    return columns[0]


def _element(built: BuiltEdition, path: str, html_id: str) -> html.HtmlElement:
    column = _column(built, path)
    if (element := find_id(column, html_id) if html_id else column) is None:
        raise QuotationError(f"#{html_id} stands beside the text, as a note does; link to it instead")
    return element


def _lineage(element: html.HtmlElement) -> list[html.HtmlElement]:
    """The element and its ancestors inside the text column."""
    lineage = []
    for node in (element, *element.iterancestors()):
        if "bf-text" in node.classes:
            break
        lineage.append(node)
    return lineage


def _continuation(element: html.HtmlElement, column: html.HtmlElement) -> html.HtmlElement | None:
    """The rest of an element that runs on to the next page, where it is repeated without its id."""
    rest = column
    for node in reversed(_lineage(element)):
        if node.getnext() is not None or not len(rest) or (rest.text or "").strip():
            return None
        rest = rest[0]
        if rest.get("id") or rest.get("class") != node.get("class"):
            return None
    return rest


def _precedes(element: html.HtmlElement, other: html.HtmlElement) -> bool:
    return any(
        node in _lineage(element)
        for ancestor in _lineage(other)
        for node in ancestor.itersiblings(preceding=True)
    )


def _between(column: html.HtmlElement, first: html.HtmlElement, last: html.HtmlElement) -> html.HtmlElement:
    """A copy of the column without what lies before `first` or after `last`, if they are in it."""
    duplicate = copied(column)
    copy_of = dict(zip(column.iter("*"), duplicate.iter("*"), strict=True))
    for node in _lineage(copy_of[first]) if first in copy_of else []:
        parent = node.getparent()
        assert parent is not None
        parent.text = None
        for sibling in list(node.itersiblings(preceding=True)):
            sibling.tail = None
            # A verse from the middle of a speech still has its speaker.
            if not {"tei-speaker", "bf-who"}.intersection(sibling.classes):
                parent.remove(sibling)
    for node in _lineage(copy_of[last]) if last in copy_of else []:
        node.tail = None
        for sibling in list(node.itersiblings()):
            sibling.tail = None
            sibling.drop_tree()
    for name in ("lang", "dir"):
        for value in column.xpath(f"ancestor-or-self::*[@{name}][1]/@{name}"):
            duplicate.set(name, value)
    return duplicate


def _title(document: Document, witness: str) -> str:
    is_told_apart = document.name != document.metadata.title
    siglum = document.witnesses.get(witness, witness) or ("" if is_told_apart else document.metadata.siglum)
    return f"{document.name} ({siglum})" if siglum else document.name


def _numbers(clippings: list[Clipping]) -> str:
    numbers = [number for _, element in clippings for number in element.find_class("bf-number")]
    # Without the verses before it, the reader cannot count to the first.
    for number in numbers[:1]:
        number.classes.add("is-shown")
    return "–".join(dict.fromkeys(map(_citation_number, numbers[:1] + numbers[-1:])))


def _citation_number(number: html.HtmlElement) -> str:
    """Where each poem is numbered afresh, a verse is cited with its poem, as in its HTML id."""
    label, url = number.get("data-n", ""), unquote(number.get("href", ""))
    return url[2:] if url.startswith(("#v", "#p")) and url.endswith(f".{label}") else label
