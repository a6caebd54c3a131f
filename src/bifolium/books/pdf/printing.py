"""The steps from rendered chapters to the bytes of a PDF."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from bifolium._diagnostics import Location
from bifolium._resources import resource_folder
from bifolium._textfile import read_text
from bifolium.books.model import Book
from bifolium.books.pdf.engine.coverage import lacking_rtl_letters, settle_faces
from bifolium.books.pdf.engine.fonts import copy_own_fonts, shipped_folders, text_fonts
from bifolium.books.pdf.engine.hyphenation import Hyphenator
from bifolium.books.pdf.engine.images import Images
from bifolium.books.pdf.engine.metrics import Metrics
from bifolium.books.pdf.engine.system_fonts import SystemFont, copy_system_fonts, of_lacking_scripts
from bifolium.books.pdf.engine.workspace import TEMPLATES, Workspace
from bifolium.books.pdf.flow.chapters import ChapterReader
from bifolium.books.pdf.flow.model import Flow, Text
from bifolium.books.pdf.flow.reader import Surroundings
from bifolium.books.pdf.font_report import warn_of_boxes, warn_of_system_fonts
from bifolium.books.pdf.front_matter import BookData, describe
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.model import Geometry, Measures
from bifolium.books.pdf.paper import check_paper, setting_error
from bifolium.books.pdf.sheets import Sheets
from bifolium.books.pdf.volume import Binder, Manuscript
from bifolium.books.plan import BookPlan
from bifolium.books.rendering import render_book
from bifolium.site.engine.jobs import Context
from bifolium.site.render.theme import theme_for

_SIGLA_SIZE, _ABOUT_SIZE = 0.92, 0.85
# In ems of the type.
_LEAST_WIDTH, _LEAST_HEIGHT = 12, 16


class Press:
    def __init__(self, plan: BookPlan, context: Context, folder: Path, credits: Sequence[str]) -> None:
        check_paper(context.config.book, context.settings.folder)
        source = Location(plan.files[0].path)
        self._source, self._context, self._theme = source, context, theme_for(context)
        self._templates = _own_templates(context)
        self._workspace = Workspace(folder, source, self._templates)
        self._fonts = copy_own_fonts(context, folder / "fonts")
        self._data = describe(plan.front, plan.view, self._theme, credits)
        self._font_folders = [folder / "fonts", *shipped_folders()]
        self._workspace.use_fonts(self._font_folders)
        self._workspace.describe(self._data)
        self._geometry = _geometry(self._data, self._workspace.ask("measures", [], Measures), context)

    def render(self, plan: BookPlan) -> tuple[Book, ChapterReader]:
        built_in = (resource_folder("templates") / TEMPLATES / "print.css").read_text("utf-8")
        css = self._templates["print.css"][1] if "print.css" in self._templates else ""
        book = render_book(plan, self._context, whole=True, stylesheets=[built_in, css])
        if not any(document.metadata.language for file in plan.files for document in file.documents):
            # The pages take the interface's language, whose hyphens would be wrong in a Latin text.
            for chapter in book.chapters:
                chapter.root.set("lang", "")
        self._data.fonts = text_fonts(self._fonts, book.font_family)
        self._workspace.describe(self._data)
        images = Images(self._workspace, book.images, Location(plan.files[0].path), self._context)
        return book, ChapterReader(Surroundings(images.name_of), self._geometry.measures.foot_size)

    def print(self, manuscript: Manuscript) -> bytes:
        workspace, geometry = self._workspace, self._geometry
        self._check_fonts(manuscript)
        compositor = Compositor(
            geometry, Metrics(workspace), Hyphenator(workspace, geometry.measures.hyphenate_as)
        )
        volume = Binder(compositor, self._theme).bind(manuscript)
        pdf = workspace.draw(list(Sheets(volume, self._data.title, compositor, workspace).data()))
        # Typst takes the order of a viewer's pages from the language, and knows few right-to-left ones.
        return pdf.replace(b"/Direction/L2R", b"/Direction/R2L") if geometry.is_bound_right else pdf

    def _check_fonts(self, manuscript: Manuscript) -> None:
        paragraphs = [paragraph for flow in manuscript.flows() for paragraph in flow.paragraphs()]
        names = "".join(text for one in manuscript.index for text in (one.register, *one.terms, one.dates))
        others = self._data.characters() + names
        text = "".join(item.text for one in paragraphs for item in one.items if isinstance(item, Text))
        characters = "".join({*text, *others})
        self._data.lacking_letters = lacking_rtl_letters(characters, self._workspace)
        self._workspace.describe(self._data)
        if lacking := settle_faces(paragraphs, others, self._workspace):
            fonts = self._add_system_fonts(characters, lacking)
            warn_of_system_fonts(fonts, self._source, self._context)
            warn_of_boxes(settle_faces(paragraphs, others, self._workspace), self._source, self._context)

    def _add_system_fonts(self, characters: str, lacking: str) -> list[SystemFont]:
        wanted = of_lacking_scripts(characters, lacking).union(lacking)
        fonts = copy_system_fonts(wanted, self._font_folders[0])
        supplied = {one for font in fonts for one in font.characters}
        self._data.system_letters = "".join(sorted(supplied.difference(lacking)))
        self._data.system_fonts = [font.family for font in fonts]
        self._workspace.use_fonts(self._font_folders)
        self._workspace.describe(self._data)
        return fonts


@contextmanager
def open_press(plan: BookPlan, context: Context, credits: Sequence[str] = ()) -> Iterator[Press]:
    """`credits` are further lines of the title page."""
    with tempfile.TemporaryDirectory(prefix="bifolium-") as folder:
        yield Press(plan, context, Path(folder), credits)


def manuscript_of(book: Book, reader: ChapterReader, texts: list[Sequence[Flow]]) -> Manuscript:
    sigla, about = reader.read(book.sigla, _SIGLA_SIZE), reader.read(book.about, _ABOUT_SIZE)
    return Manuscript(texts, sigla, about, book.contents, book.index)


def _own_templates(context: Context) -> dict[str, tuple[str, str]]:
    """The path and the text of each of the edition's own, by file name."""
    found = {}
    for name, path in theme_for(context).custom.book_templates.items():
        if name == f"{TEMPLATES}/{Path(name).name}":
            context.access.consult(Path(path))
            found[Path(name).name] = path, read_text(Path(path), context.diagnostics)
    return found


def _geometry(book: BookData, measures: Measures, context: Context) -> Geometry:
    margin = measures.margin
    width, height = book.width - margin.inside - margin.outside, book.height - margin.top - margin.bottom
    if width < _LEAST_WIDTH * book.size or height < _LEAST_HEIGHT * book.size:
        message = "the type is too large for this paper; lower `type_size`, or choose a larger `paper`"
        raise setting_error(context.settings.folder, "type_size", message)
    return Geometry(width, height, book.size, measures, book.is_bound_right)
