"""The pages of a volume as the data that pages.typ draws."""

from collections import defaultdict
from collections.abc import Iterator

from bifolium._wording import shortened
from bifolium.books.css.counters import numeral
from bifolium.books.links import linked_id
from bifolium.books.pdf.engine.workspace import Workspace
from bifolium.books.pdf.flow.model import Text
from bifolium.books.pdf.index import page_id
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.model import Run, Span
from bifolium.books.pdf.layout.page import Page
from bifolium.books.pdf.pointed import is_pointed, searchable, without_links
from bifolium.books.pdf.volume import FIRST_FRONT_PAGE, Volume
from bifolium.site.model.summary import Heading

_LONGEST_URL = 2000


class Sheets:
    def __init__(self, volume: Volume, title: str, compositor: Compositor, workspace: Workspace) -> None:
        self._volume, self._title, self._compositor, self._workspace = volume, title, compositor, workspace
        self._pages = [*volume.front, *volume.pages]
        self._places: dict[str, tuple[int, float]] = {}
        for index, page in enumerate(self._pages):
            self._places[page_id(index + 1 - len(volume.front))] = index, 0.0
            for baseline, line in (*page.text, *page.foot):
                for html_id in line.values("id"):
                    self._places.setdefault(html_id, (index, baseline - line.ascent))
        self._headings: defaultdict[int, list[tuple[float, Heading]]] = defaultdict(list)
        for heading in volume.bookmarks:
            if place := self._places.get(linked_id(heading.href)):
                self._headings[place[0]].append((place[1], heading))

    def data(self) -> Iterator[dict[str, object]]:
        section: Heading | None = None
        front, outlines = len(self._volume.front), self._outlines()
        facing = (index for index, page in enumerate(self._pages) if page.version)
        # A single heading would name the left version, and not what stands on the right.
        has_sections = sum(not one.level for index in facing for _, one in self._headings[index]) > 1
        for index, page in enumerate(self._pages):
            count = index + FIRST_FRONT_PAGE if index < front else index + 1 - front
            headings = self._headings[index]
            section = next((one for _, one in reversed(headings) if not one.level), section)
            head = {
                "number": numeral(count, "lower-roman" if index < front else ""),
                "is-left": self._compositor.geometry.is_left(count),
                "opens": bool(page.text) and (page.text[0][1].starts_page or index == front),
                "width": self._compositor.geometry.width,
                "title": self._title,
                "version": shortened(page.version, 20),
                "section": section.title if section and (has_sections or not page.version) else "",
                "range": _range_of(page),
            }
            yield {
                "numbering": "i" if index < front else "1",
                "count": count,
                "head": head if page.text or page.foot else None,
                "is-rtl": page.is_rtl,
                "bookmarks": [(y, one.level + 1, one.title) for y, one in headings],
                "rules": list(_rules(page)),
                "outlines": outlines.get(index, ""),
                "spans": [self._span(y, searchable(span)) for y, span in _spans(page)],
            }
            # What follows may be a division without a heading.
            if section and linked_id(section.href) in page.values("end"):
                section = None

    def _outlines(self) -> dict[int, str]:
        """By page, the file in which its pointed lines are drawn."""
        pointed = {
            index: spans
            for index, page in enumerate(self._pages)
            if (spans := [self._span(y, without_links(span)) for y, span in _spans(page) if is_pointed(span)])
        }
        drawings = self._workspace.draw_outlines(list(pointed.values())) if pointed else []
        return dict(zip(pointed, map(self._workspace.add_file, drawings), strict=True))

    def _span(self, baseline: float, span: Span) -> tuple[object, ...]:
        runs = list(map(self._run, span.runs))
        return (
            round(span.x, 3),
            round(baseline, 3),
            round(span.width, 3),
            span.align,
            span.is_rtl,
            span.zoom,
            runs,
        )

    def _run(self, run: Run) -> object:
        if isinstance(run, Text):
            # Nothing wraps any more, and a search for a phrase looks for a plain space.
            return run.text.replace("\xa0", " "), self._workspace.number_of(run.face), self._target(run.link)
        width, ascent, descent = self._compositor.metrics.extent(run.inset)
        return {
            "kind": run.inset.kind,
            "data": run.inset.data,
            "face": self._workspace.number_of(run.inset.face),
            "natural": (width, ascent + descent),
            "zoom": run.width / width if width else 1,
            "width": run.width,
            "ascent": run.ascent,
        }

    def _target(self, link: str) -> str | int:
        """A URL, or the index of a page."""
        if link.startswith("#"):
            place = self._places.get(linked_id(link))
            return place[0] if place else ""
        return link if len(link) <= _LONGEST_URL else ""


def _spans(page: Page) -> Iterator[tuple[float, Span]]:
    """The margin comes last, so that its numbers do not interrupt the text that is searched or copied."""
    yield from (
        (baseline, span) for baseline, line in (*page.text, *page.foot) for span in line.spans if span.runs
    )
    yield from page.margin


def _rules(page: Page) -> Iterator[tuple[object, ...]]:
    yield from page.rules
    for baseline, line in (*page.text, *page.foot):
        yield from (stroke._replace(y=baseline - line.ascent + stroke.y) for stroke in line.strokes)


def _range_of(page: Page) -> str:
    """Empty unless the page's verses are counted through."""
    cited = [value for _, line in page.text for value in line.values("cite")]
    numbers = [int(value) for value in cited if value.isdecimal() and len(value) < 7]
    return f"{numbers[0]}–{numbers[-1]}" if len(set(numbers)) > 1 and numbers == sorted(numbers) else ""
