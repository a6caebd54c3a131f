"""Cuts a sentence with its analyses out of a document's pages of trees."""

from itertools import count, takewhile
from urllib.parse import unquote

from lxml import html
from markupsafe import escape

from bifolium.site.model.paths import href
from bifolium.site.quotations.excerpt import Excerpt, Piece, copied
from bifolium.site.quotations.library import Library, find_id
from bifolium.site.quotations.reference import QuotationError, Reference

_Found = tuple[str, html.HtmlElement]


def link_to_tree(library: Library, reference: Reference) -> str:
    path, section = _find(library, reference)
    return href(path, section.get("id", ""))


def cut_tree(library: Library, reference: Reference) -> Excerpt:
    path, section = _find(library, reference)
    sentence = copied(section.find_class("bf-sentence")[0])
    if wanted := reference.options.get("analysis"):
        rivals = {one: str(one.xpath("string(figcaption/bdi)")) for one in sentence.find_class("bf-analysis")}
        if wanted not in rivals.values():
            raise QuotationError(
                f"the sentence has no analysis {wanted}; choose among {', '.join(rivals.values())}"
            )
        for figure in (one for one, name in rivals.items() if name != wanted):
            figure.drop_tree()
    title, place = library.page(path).xpath("normalize-space(//h1)"), section.xpath("normalize-space(h2/a)")
    return Excerpt([Piece(path, sentence)], href(path, section.get("id", "")), str(title), str(place))


def _find(library: Library, reference: Reference) -> _Found:
    """The fragment is an address in the text, else a sentence's number, else its label."""
    sheets = [
        path
        for document in library.file(reference).documents
        for path in takewhile(
            library.paths.__contains__, (f"{document.folder}/syntax-{n}.html" for n in count(1))
        )
    ]
    if not sheets:
        raise QuotationError(
            f"{reference.name} has no analysed sentence; name the text that the trees are about"
        )
    wanted = reference.fragment or "1"
    if found := _at_address(library, reference, sheets):
        return found
    if wanted.isdecimal() and (path := library.page_with(f"s{wanted}", sheets)):
        return path, library.page(path).get_element_by_id(f"s{wanted}")
    if found := _section_with(library, sheets, "h2/bdi = $value", wanted, f"<bdi>{escape(wanted)}</bdi>"):
        return found
    raise QuotationError(
        f"no analysed sentence is at #{wanted}; give its number, or the address of its verse"
    )


def _at_address(library: Library, reference: Reference, sheets: list[str]) -> _Found | None:
    try:
        page, _, address = map(unquote, library.place(reference, reference.fragment).href.partition("#"))
    except QuotationError:
        return None
    if not address or (element := find_id(library.page(page), address)) is None:
        return None
    own = [path for path in sheets if path.rpartition("/")[0] == page.rpartition("/")[0]]
    for token in element.xpath("((ancestor::* | descendant-or-self::*)/@data-syn)[1]"):
        return _section_with(library, own, ".//@data-syn = $value", token, f'data-syn="{token}"')
    return None


def _section_with(library: Library, sheets: list[str], test: str, value: str, hint: str) -> _Found | None:
    for path in library.pages_holding(hint, sheets):
        for section in library.page(path).xpath(f"//section[@class='bf-analysed'][{test}]", value=value):
            return path, section
    return None
