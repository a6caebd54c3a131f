"""From a plan to the chapters of a book."""

from collections.abc import Iterator, Sequence

from lxml import etree
from msgspec.structs import replace

from bifolium.books.css.cascade import Cascade
from bifolium.books.css.drawing import apply_styles, style_of
from bifolium.books.images import embed_copies
from bifolium.books.links import Links, link_to
from bifolium.books.model import Book, Chapter
from bifolium.books.pages import RenderedPage, render_pages
from bifolium.books.plan import BookPlan
from bifolium.books.stylesheets import site_stylesheets
from bifolium.site.engine.jobs import Context
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Heading
from bifolium.site.render.theme import theme_for
from bifolium.tei.editing import detach
from bifolium.tei.names import Element

_WITNESS_LISTS = etree.XPath(
    "descendant::*[contains(@class, 'tei-listWit')][not(ancestor::*[contains(@class, 'tei-listWit')])]"
)


def render_book(
    plan: BookPlan, context: Context, whole: bool = False, stylesheets: Sequence[str] = ()
) -> Book:
    """With `whole`, a document is one chapter, else each page is. `stylesheets` overrule the site's CSS."""
    book, links = Book(plan.front), Links(context.config.base_url)
    pages: list[RenderedPage] = []
    for number, file in enumerate(plan.files):
        book.images |= {href(path): context.access.path_of(name) for name, path in file.media.items()}
        for page in render_pages(file, context, whole):
            folders = filter(None, (page.document.folder, page.document.edited_folder))
            paths = [*page.paths, *(f"{folder}/index.html" for folder in folders)]
            links.add_page(page.chapter.root, f"bf-{number}-" if number else "", paths)
            (book.about if page.is_header else book.chapters).append(page.chapter)
            pages.append(page)
    contents = list(_contents([page for page in pages if not page.is_header]))
    roots = [page.chapter.root for page in pages]
    embed_copies(roots, (copy for file in plan.files for copy in file.image_copies), context)
    linked = links.targets_in(roots) | {links.target(heading.href) for heading in contents}
    book.index = [
        replace(entry, marks=list(filter(None, map(links.target, entry.marks)))) for entry in plan.index
    ]
    linked |= {mark for entry in book.index for mark in entry.marks}
    cascade = Cascade([site_stylesheets(context), stylesheets])
    for root in roots:
        apply_styles(frame := _in_page(root, plan.view), cascade, linked)
        book.font_family = style_of(frame[0]).get("font-family", book.font_family)
    links.keep_only(roots)
    for root in roots:
        links.resolve(root)
    for heading in contents:
        if target := links.target(heading.href):
            book.contents.append(Heading(heading.title, link_to(target), heading.level))
    _name_headers(book, [page for page in pages if page.is_header], context)
    # A description of a manuscript has no text but its header.
    if not book.chapters:
        book.chapters, book.about = book.about, []
    return book


def _in_page(root: Element, view: str) -> Element:
    page = etree.Element("html", {"data-view": view})
    etree.SubElement(etree.SubElement(page, "body", {"class": "bf-page bf-book"}), "main").append(root)
    return page


def _contents(pages: Sequence[RenderedPage]) -> Iterator[Heading]:
    """Where there are several documents, each heads its own contents."""
    first_pages = {page.document.folder: page for page in reversed(pages)}
    has_several = len(first_pages) > 1
    for page in pages:
        document = page.document
        if first_pages[document.folder] is not page:
            continue
        if has_several:
            page.chapter.opens = document.fascicle.label if document.fascicle else document.name
            yield Heading(page.chapter.opens, href(page.paths[0]), 0)
        yield from (Heading(one.title, one.href, one.level + has_several) for one in document.contents)


def _name_headers(book: Book, headers: Sequence[RenderedPage], context: Context) -> None:
    """Give each its title, and take its witnesses out for the list of sigla."""
    theme, named = theme_for(context), set()
    has_several = len({page.document.folder for page in headers}) > 1
    for page in headers:
        header = page.chapter
        header.title = theme.text("about")
        opens = page.document.name if has_several else ""
        if page.document.folder not in named:
            header.opens = opens
            named.add(page.document.folder)
        if lists := _WITNESS_LISTS(header.text):
            root = etree.Element("article", dict(header.root.attrib), id=f"{header.root.get('id')}-sigla")
            text = etree.SubElement(root, "div", {"class": "bf-text"})
            for witnesses in lists:
                text.append(_taken_out(witnesses))
            apparatus = etree.SubElement(etree.SubElement(root, "section", {"class": "bf-apparatus"}), "ul")
            notes = etree.SubElement(etree.SubElement(root, "section", {"class": "bf-notes"}), "ol")
            called = {link.get("href", "")[1:] for link in text.iter("a")}
            notes.extend([note for note in header.notes if note.get("id") in called])
            book.sigla.append(
                Chapter(theme.text("book.sigla"), root, text, apparatus, notes, opens, header.file)
            )


def _taken_out(element: Element) -> Element:
    """The labels that are left with nothing under them go too."""
    groups = [one for one in element.iterancestors() if one.get("class") in ("bf-group", "bf-field")]
    detach(element)
    for group in groups:
        if not "".join(group[-1].itertext()).strip() and not group.xpath(".//img | .//*[@id]"):
            detach(group)
    return element
