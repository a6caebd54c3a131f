"""Writes a book as EPUB 3."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from bifolium._diagnostics import Location
from bifolium._resources import resource_folder
from bifolium._textfile import NOT_XML
from bifolium.books.css.cascade import Style
from bifolium.books.css.nodes import has_class
from bifolium.books.epub.archive import XHTML, Resource, pack
from bifolium.books.epub.fonts import Fonts
from bifolium.books.epub.images import Images
from bifolium.books.epub.markup import adapt, manifest_properties, serialise
from bifolium.books.epub.metadata import accessibility, describe
from bifolium.books.epub.navigation import mark_pages, nested, table_of_contents
from bifolium.books.epub.notes import mark_notes
from bifolium.books.epub.styles import Styles
from bifolium.books.links import link_to, linked_id
from bifolium.books.model import Book, Chapter
from bifolium.books.plan import BookPlan
from bifolium.books.rendering import render_book
from bifolium.site.engine.jobs import Context
from bifolium.site.model.frame import Frame
from bifolium.site.model.summary import Heading
from bifolium.site.render.theme import theme_for

_TEMPLATES = "books/epub"
# With fewer entries, a page of contents would only be in the way.
_FEWEST_FOR_A_PAGE = 4


def write_book(plan: BookPlan, context: Context) -> bytes:
    book = render_book(plan, context, stylesheets=[_built_in("text.css")])
    writer = _Writer(book, plan, context)
    pages = mark_pages(book.chapters)
    mark_notes(book.parts)
    chapters = list(writer.chapters())
    title, navigation = writer.title_page(), writer.navigation(pages)
    spine = [title, *([navigation] if writer.shows_contents else []), *chapters]
    resources = [title, navigation, *chapters, *writer.images.resources]
    resources += writer.stylesheet_and_fonts([title, navigation, *chapters])
    package = writer.fill(
        "package.opf",
        publication=describe(plan, context),
        resources=resources,
        spine=spine,
        has_pages=bool(pages),
        accessibility=accessibility(resources, bool(pages), writer.images.are_described),
    )
    return pack(writer.fill("container.xml"), package, resources)


class _Writer:
    def __init__(self, book: Book, plan: BookPlan, context: Context) -> None:
        self._book, self._view, self._context, self._theme = book, plan.view, context, theme_for(context)
        self._has_views = any(document.views for file in plan.files for document in file.documents)
        self._files: dict[str, Chapter] = {}
        for name, part in (("sigla", book.sigla), ("text", book.chapters), ("about", book.about)):
            self._files |= {f"{name}-{number}.xhtml": chapter for number, chapter in enumerate(part, 1)}
        self._file_of: dict[str, str] = {}
        self._contents = table_of_contents(book, self._theme.text("book.text"))
        self.shows_contents = len(self._contents) >= _FEWEST_FOR_A_PAGE
        self.images = Images(book.images, context)
        is_bidirectional = any(chapter.root.xpath("boolean(//@dir[. = 'rtl'])") for chapter in book.parts)
        self._styles = Styles(book.font_family, is_bidirectional)

    def fill(self, template: str, **values: object) -> bytes:
        values = {"front": self._book.front, "view": self._view if self._has_views else "", **values}
        text = self._theme.page(f"{_TEMPLATES}/{template}", template, Frame(""), [], values)
        # A setting may hold what no source can.
        return NOT_XML.sub("", text).encode()

    def chapters(self) -> Iterator[Resource]:
        for path, chapter in self._files.items():
            self._file_of |= {name: path for one in chapter.root.iter("*") if (name := one.get("id"))}
        for path, chapter in self._files.items():
            root, kind = chapter.root, path.partition("-")[0]
            self.images.embed(chapter)
            self._styles.replace_by_classes(root)
            adapt(root)
            for link in root.iter("a"):
                link.set("href", self._url(link.get("href", "")).removeprefix(path))
            heading = chapter.title if kind != "text" and path == f"{kind}-1.xhtml" else ""
            data = self.fill(
                "chapter.xhtml", chapter=chapter, heading=heading, kind=kind, text=Markup(serialise(root))
            )
            yield Resource(path, XHTML, data, manifest_properties(root))

    def title_page(self) -> Resource:
        return Resource("title.xhtml", XHTML, self.fill("title.xhtml"))

    def navigation(self, pages: Sequence[Heading]) -> Resource:
        def in_files(headings: Sequence[Heading]) -> list[Heading]:
            return [Heading(one.title, self._url(one.href), one.level) for one in headings]

        chapters = self._book.chapters
        bodies = (
            one for one in chapters if any(has_class(inner, "tei-body") for inner in one.text.iter("*"))
        )
        start = next(bodies, chapters[0])
        data = self.fill(
            "navigation.xhtml",
            contents=nested(in_files(self._contents)),
            pages=in_files(pages),
            start=self._url(link_to(start.root.get("id", ""))),
            shows_contents=self.shows_contents,
        )
        return Resource("navigation.xhtml", XHTML, data, "nav")

    def stylesheet_and_fonts(self, documents: Sequence[Resource]) -> list[Resource]:
        rules = self._styles.rules
        with_family = [style for style in rules.values() if "font-family" in style]
        text = "".join(set().union(*(document.data.decode() for document in documents)))
        fonts = Fonts(text, ",".join(style["font-family"] for style in with_family), self._context)
        fonts.warn_of_lacking(Location(self._book.chapters[0].file), self._context)
        for style in with_family:
            style["font-family"] = fonts.family_list(style["font-family"])
        blocks = [*(("@font-face", face) for face in fonts.faces), *rules.items()]
        css = _built_in("book.css") + "".join(_rule(*block) for block in blocks)
        return [Resource("book.css", "text/css", css.encode()), *fonts.resources]

    def _url(self, url: str) -> str:
        return self._file_of[linked_id(url)] + url if url.startswith("#") else url


def _rule(selector: str, style: Style) -> str:
    return f"{selector} {{ {' '.join(f'{name}: {value};' for name, value in style.items())} }}\n"


def _built_in(name: str) -> str:
    return (resource_folder("templates") / _TEMPLATES / name).read_text("utf-8")
