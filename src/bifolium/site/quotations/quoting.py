"""Turns a target into a URL in the site, or into a quotation."""

from lxml import html

from bifolium.site.model.paths import href
from bifolium.site.quotations.built_edition import BuiltEdition
from bifolium.site.quotations.excerpt import (
    Clipping,
    Quotation,
    Relocate,
    as_html,
    drop_notes,
    keep_only_view,
    notes_and_entries,
    rewrite_ids_and_links,
)
from bifolium.site.quotations.rows import cut_rows, link_to_rows
from bifolium.site.quotations.target import QuotationError, Target, advice
from bifolium.site.quotations.texts import cut_text, link_to_text
from bifolium.site.quotations.trees import cut_tree, link_to_tree

STYLES = {
    "text": ("notes", "margin", "passage"),
    "parallel": ("notes", "parallel", "alignment", "passage"),
    "tree": ("syntax", "passage"),
}
"""The theme's stylesheets that each kind of quotation needs, beside those of every page."""
SCRIPTS = {"text": ("popover", "notes"), "parallel": ("popover", "notes", "alignment"), "tree": ("syntax",)}


def _link_to_page(built: BuiltEdition, target: Target) -> str:
    index = f"{target.name.rstrip('/')}/index.html".lstrip("/")
    known = built.linkable_paths
    path = index if index in known else target.name
    if path not in known:
        pages = (page for page in known if page.count("/") == path.count("/"))
        raise QuotationError(f"the site has no {path}; {advice(path, pages, 'give the path from its root')}")
    if target.fragment and (path not in built.paths or not built.page_with(target.fragment, [path])):
        raise QuotationError(f"{path} has no #{target.fragment}; copy the address from the page")
    return href(path, target.fragment)


_LINKS = {"text": link_to_text, "parallel": link_to_rows, "tree": link_to_tree, "edition": _link_to_page}
_CUTS = {"text": cut_text, "parallel": cut_rows, "tree": cut_tree}


def link(built: BuiltEdition, target: Target) -> str:
    """The target's URL, from the site's root."""
    return _LINKS[target.kind](built, target)


def quote(built: BuiltEdition, target: Target, caption: str, number: int, relocate: Relocate) -> Quotation:
    """`number` tells the quotations of one page apart."""
    if target.kind not in _CUTS:
        raise QuotationError("a page cannot be quoted; take away the ! to link to it")
    excerpt = _CUTS[target.kind](built, target)
    view = target.options.get("view", built.edition.config.view)
    notes: dict[str, Clipping] = {}
    for clipping in excerpt.clippings:
        keep_only_view(clipping.element, view)
        if target.options.get("notes") == "no":
            drop_notes(clipping.element)
        notes |= {note.element.get("id", ""): note for note in notes_and_entries(clipping, built, view)}
    rewrite_ids_and_links([*excerpt.clippings, *notes.values()], f"bf-q{number}", relocate)
    called: list[html.HtmlElement] = [element for _, element in notes.values()]
    return Quotation(
        target.kind,
        view,
        as_html(excerpt.join([element for _, element in excerpt.clippings])),
        as_html([element for element in called if "bf-entry" not in element.classes]),
        as_html([element for element in called if "bf-entry" in element.classes]),
        relocate(excerpt.source, False),
        excerpt.title,
        excerpt.place,
        caption,
        excerpt.clippings[0].path,
    )
