"""Cuts a sentence with its analyses out of a document's pages of trees."""

from itertools import count, takewhile
from urllib.parse import unquote

from lxml import html
from markupsafe import escape

from bifolium.site.model.paths import href
from bifolium.site.quotations.built_edition import BuiltEdition, find_id
from bifolium.site.quotations.excerpt import Clipping, Excerpt, copied
from bifolium.site.quotations.target import QuotationError, Target

_PathAndSection = tuple[str, html.HtmlElement]


def link_to_tree(built: BuiltEdition, target: Target) -> str:
    path, section = _find(built, target)
    return href(path, section.get("id", ""))


def cut_tree(built: BuiltEdition, target: Target) -> Excerpt:
    path, section = _find(built, target)
    sentence = copied(section.find_class("bf-sentence")[0])
    if wanted := target.options.get("analysis"):
        names = {
            analysis: str(analysis.xpath("string(figcaption/bdi)"))
            for analysis in sentence.find_class("bf-analysis")
        }
        if wanted not in names.values():
            raise QuotationError(
                f"the sentence has no analysis {wanted}; choose among {', '.join(names.values())}"
            )
        for figure in (analysis for analysis, name in names.items() if name != wanted):
            figure.drop_tree()
    title, place = built.page(path).xpath("normalize-space(//h1)"), section.xpath("normalize-space(h2/a)")
    return Excerpt([Clipping(path, sentence)], href(path, section.get("id", "")), str(title), str(place))


def _find(built: BuiltEdition, target: Target) -> _PathAndSection:
    """The fragment is tried as an HTML id in the text, then as a sentence's number, then as its label."""
    sheets = [
        path
        for document in built.file(target).documents
        for path in takewhile(
            built.paths.__contains__, (f"{document.folder}/syntax-{n}.html" for n in count(1))
        )
    ]
    if not sheets:
        raise QuotationError(
            f"{target.name} has no analysed sentence; name the text that the trees are about"
        )
    wanted = target.fragment or "1"
    if found := _at_html_id(built, target, sheets):
        return found
    if wanted.isdecimal() and (path := built.page_with(f"s{wanted}", sheets)):
        return path, built.page(path).get_element_by_id(f"s{wanted}")
    if found := _section_with(built, sheets, "h2/bdi = $value", wanted, f"<bdi>{escape(wanted)}</bdi>"):
        return found
    raise QuotationError(
        f"no analysed sentence is at #{wanted}; give its number, or the address of its verse"
    )


def _at_html_id(built: BuiltEdition, target: Target, sheets: list[str]) -> _PathAndSection | None:
    try:
        page, _, html_id = map(unquote, built.link_to(target, target.fragment).href.partition("#"))
    except QuotationError:
        return None
    if not html_id or (element := find_id(built.page(page), html_id)) is None:
        return None
    document_sheets = [path for path in sheets if path.rpartition("/")[0] == page.rpartition("/")[0]]
    for token in element.xpath("((ancestor::* | descendant-or-self::*)/@data-syn)[1]"):
        return _section_with(built, document_sheets, ".//@data-syn = $value", token, f'data-syn="{token}"')
    return None


def _section_with(
    built: BuiltEdition, sheets: list[str], test: str, value: str, hint: str
) -> _PathAndSection | None:
    for path in built.pages_holding(hint, sheets):
        for section in built.page(path).xpath(f"//section[@class='bf-analysed'][{test}]", value=value):
            return path, section
    return None
