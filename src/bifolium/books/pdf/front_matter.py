"""What the template is told of a book: its settings, and the texts of its title page."""

import re
from collections.abc import Sequence

from msgspec import Struct

from bifolium.books.pdf.paper import paper_size
from bifolium.books.plan import FrontMatter
from bifolium.site.model.shipped_fonts import CARDO
from bifolium.site.render.theme import Theme


class BookData(Struct, rename="kebab"):
    """`book` in design.typ. Lengths are in points."""

    width: float
    height: float
    size: float
    fonts: list[str]
    language: str
    is_bound_right: bool
    title: str
    subtitles: list[str]
    author: str
    credits: list[str]
    imprint: list[str]
    colophon: list[str]
    lacking_letters: dict[str, str] = {}
    """By font, the right-to-left letters of the book that it lacks."""
    system_fonts: list[str] | None = None
    """Those taken from this computer. None unless the other fonts lack a character."""
    system_letters: str = ""
    """What is taken from them though another font has it."""

    def characters(self) -> str:
        return "".join(
            (self.title, self.author, *self.subtitles, *self.credits, *self.imprint, *self.colophon)
        )


def describe(front: FrontMatter, view: str, theme: Theme, credits: Sequence[str]) -> BookData:
    config, metadata = theme.config, front.metadata
    language = front.language.partition("-")[0].lower()
    lines = [
        theme.text(f"book.view_{view}") if view != "normalised" else "",
        theme.text("witness_text", siglum=front.witness) if front.witness else "",
        theme.text("edited_by", names=_joined(metadata.editors)) if metadata.editors else "",
    ]
    doi = f"DOI {metadata.citation.doi}" if metadata.citation.doi else ""
    colophon = dict.fromkeys([metadata.licence, metadata.licence_url, doi, front.address])
    return BookData(
        *paper_size(config.book.paper),
        size=config.book.type_size,
        fonts=[CARDO.name],
        language=language if re.fullmatch("[a-z]{2,3}", language) else "und",
        is_bound_right=front.direction == "rtl",
        title=front.title,
        subtitles=list(filter(None, front.subtitles)),
        author=_joined(metadata.authors),
        credits=list(filter(None, [*lines, *credits])),
        imprint=list(filter(None, dict.fromkeys([front.series, metadata.publisher, metadata.published]))),
        colophon=list(filter(None, colophon)),
    )


def _joined(names: Sequence[str]) -> str:
    return ("; " if any("," in name for name in names) else ", ").join(names)
