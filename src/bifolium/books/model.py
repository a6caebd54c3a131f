"""A rendered book, from which each format is written."""

from dataclasses import dataclass, field
from pathlib import Path

from bifolium.books.index import IndexEntry
from bifolium.books.plan import FrontMatter
from bifolium.site.model.summary import Heading
from bifolium.tei.names import Element


@dataclass
class Chapter:
    """The HTML of a page of the site, in no namespace; MathML and SVG have theirs.

    Only the chosen view is in it. Each element has its CSS declarations in `style` (see `css.drawing`).
    Ids are unique in the book, and each `href` is `#` and one of them, or else a whole URL.
    """

    title: str
    root: Element
    """An `article` with an id, `lang` and `dir`, which holds the next three."""
    text: Element
    apparatus: Element
    """A `ul` of `li.bf-entry`, called by `a.bf-entry-call`."""
    notes: Element
    """An `ol` of `li.bf-note`, called by `a.bf-call`."""
    opens: str = ""
    """If the book has several documents and one begins here: its name."""
    file: str = ""
    """The path of its source, for diagnostics."""


@dataclass
class Book:
    front: FrontMatter
    chapters: list[Chapter] = field(default_factory=list)
    contents: list[Heading] = field(default_factory=list)
    sigla: list[Chapter] = field(default_factory=list)
    """The lists of witnesses, taken out of the headers. Those of the front matter stay in the text."""
    about: list[Chapter] = field(default_factory=list)
    """The rest of the headers."""
    index: list[IndexEntry] = field(default_factory=list)
    images: dict[str, Path] = field(default_factory=dict)
    """The local files, by `src`. Any other `src` is a whole URL or a `data:` URL."""

    font_family: str = "serif"
    """That of the whole text, as the site's CSS gives it."""

    @property
    def parts(self) -> list[Chapter]:
        return [*self.sigla, *self.chapters, *self.about]
