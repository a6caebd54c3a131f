"""A book as one line of the bibliography."""

from collections.abc import Container

from bifolium.site.layers.registers.filing import filed_form
from bifolium.tei.elements import has_running_text
from bifolium.tei.marks import ITEMISED, is_aside
from bifolium.tei.metadata.wording import name_of
from bifolium.tei.names import Element, tag_of, tags
from bifolium.tei.text.reading import plain_text

_CITING = tags("bibl biblStruct analytic monogr imprint series")


def citation(element: Element, without: Container[Element] = ()) -> str:
    """Items that stand without punctuation get commas, as on the page."""
    if element.tag in _CITING and (
        element.get(ITEMISED) or (len(element) == 1 and not has_running_text(element))
    ):
        items = (child for child in element if not is_aside(child) and child not in without)
        return ", ".join(filter(None, (citation(child, without) for child in items)))
    return plain_text(element)


def with_author_filed(book: Element, written_out: str) -> str:
    """A book stands under the surname of its author, unless its citation is prose that begins otherwise."""
    first = next(book.iter(*tags("author editor")), None)
    if first is None or not (filed := filed_form(first) or plain_text(first)):
        return ""
    authors = [first, *first.itersiblings(tag_of(first))]
    if (rest := citation(book, authors)) != citation(book) and written_out.startswith(citation(book)[:20]):
        names = "; ".join(filed_form(author) or plain_text(author) for author in authors)
        return f"{names}: {rest}" if rest else names
    for written in (plain_text(first), name_of(first)):
        if written_out.startswith(written):
            return filed + written_out.removeprefix(written)
    return ""
