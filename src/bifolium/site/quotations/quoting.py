"""From a reference to an address in the site, or to a quotation."""

from lxml import html

from bifolium.site.model.paths import href
from bifolium.site.quotations.excerpt import (
    Piece,
    Quotation,
    Relocate,
    as_html,
    called_from,
    drop_notes,
    fix_view,
    transplant,
)
from bifolium.site.quotations.library import Library
from bifolium.site.quotations.reference import QuotationError, Reference, advice
from bifolium.site.quotations.rows import cut_rows, link_to_rows
from bifolium.site.quotations.texts import cut_text, link_to_text
from bifolium.site.quotations.trees import cut_tree, link_to_tree

STYLES = {
    "text": ("notes", "passage"),
    "parallel": ("notes", "parallel", "alignment", "passage"),
    "tree": ("syntax", "passage"),
}
"""The theme's stylesheets that each kind of quotation needs, beside those of every page."""
SCRIPTS = {"text": ("popover", "notes"), "parallel": ("popover", "notes", "alignment"), "tree": ("syntax",)}


def _link_to_page(library: Library, reference: Reference) -> str:
    index = f"{reference.name.rstrip('/')}/index.html".lstrip("/")
    # The home page is written last, since it may hold such links itself.
    path = index if index in library.paths or not reference.name else reference.name
    if path not in library.paths and path != "index.html":
        pages = (one for one in library.paths if one.count("/") == path.count("/"))
        raise QuotationError(f"the site has no {path}; {advice(path, pages, 'give the path from its root')}")
    if reference.fragment and (
        path not in library.paths or not library.page_with(reference.fragment, [path])
    ):
        raise QuotationError(f"{path} has no #{reference.fragment}; copy the address from the page")
    return href(path, reference.fragment)


_LINKS = {"text": link_to_text, "parallel": link_to_rows, "tree": link_to_tree, "edition": _link_to_page}
_CUTS = {"text": cut_text, "parallel": cut_rows, "tree": cut_tree}


def link(library: Library, reference: Reference) -> str:
    """The address from the site's root."""
    return _LINKS[reference.kind](library, reference)


def quote(library: Library, reference: Reference, caption: str, number: int, relocate: Relocate) -> Quotation:
    """`number` tells the quotations of one page apart."""
    if reference.kind not in _CUTS:
        raise QuotationError("a page cannot be quoted; take away the ! to link to it")
    excerpt = _CUTS[reference.kind](library, reference)
    view = reference.options.get("view", library.edition.config.view)
    under: dict[str, Piece] = {}
    for piece in excerpt.pieces:
        fix_view(piece.element, view)
        if reference.options.get("notes") == "no":
            drop_notes(piece.element)
        under |= {one.element.get("id", ""): one for one in called_from(piece, library, view)}
    transplant([*excerpt.pieces, *under.values()], f"bf-q{number}", relocate)
    called: list[html.HtmlElement] = [element for _, element in under.values()]
    return Quotation(
        reference.kind,
        view,
        as_html(excerpt.join([element for _, element in excerpt.pieces])),
        as_html([element for element in called if "bf-entry" not in element.classes]),
        as_html([element for element in called if "bf-entry" in element.classes]),
        relocate(excerpt.source, False),
        excerpt.title,
        excerpt.place,
        caption,
        excerpt.pieces[0].path,
    )
