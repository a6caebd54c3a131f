"""One text, set in lines, with all that its pages need."""

from typing import NamedTuple

from bifolium.books.pdf.flow.model import Flow, paragraphs_in
from bifolium.books.pdf.layout.apparatus import Apparatus
from bifolium.books.pdf.layout.compositor import Compositor
from bifolium.books.pdf.layout.countings import countings_of
from bifolium.books.pdf.layout.galley import set_blocks
from bifolium.books.pdf.layout.margin import Margin
from bifolium.books.pdf.layout.model import Line

# The share of the entries that may stand in unnumbered lines before the page's lines are numbered.
_UNNUMBERED_ENTRIES = 0.1
# Top divisions that are on average longer than this many pages each begin a page.
_CHAPTER_PAGES = 3


class Numbering(NamedTuple):
    by_page: bool | None
    """Whether lines are numbered by the page. With None they are if the apparatus needs it."""
    page_sign: str
    """Such as "p.", for an entry that stands on a later page than its line."""


class Column:
    def __init__(self, compositor: Compositor, flow: Flow, numbering: Numbering, chapters: set[str]) -> None:
        """`chapters` are the ids of the top divisions."""
        self.geometry, self.page_sign = compositor.geometry, f"{numbering.page_sign}\xa0"
        compositor.prepare(
            paragraphs_in([*flow.blocks, *(one for own in flow.notes.values() for one in own)])
        )
        self.lines = set_blocks(compositor, flow.blocks, self.geometry.width)
        self.notes = {
            name: set_blocks(compositor, own, self.geometry.width) for name, own in flow.notes.items()
        }
        self.countings = countings_of(self.lines) if flow.entries else {}
        names = "".join({counting.name for counting in self.countings.values()})
        self.apparatus = Apparatus(compositor, flow.entries, f"0123456789–,{self.page_sign}{names}")
        self.is_rtl = 2 * sum(span.is_rtl for line in self.lines for span in line.spans[:1]) > len(self.lines)
        unnumbered = sum(len(line.values("entry")) for line in self.lines if not line.is_cited)
        is_needed = unnumbered > _UNNUMBERED_ENTRIES * len(flow.entries)
        self.counts_lines = is_needed if numbering.by_page is None else numbering.by_page
        self._start_chapters(chapters)
        if numbering.by_page is None and is_needed:
            self._count_only_edited_lines()
        self.margin = Margin(compositor, self.lines, self.counts_lines)
        self.lemma_lines = self._lemma_lines()
        """For each entry, over how many further counted lines its lemma runs."""

    def _count_only_edited_lines(self) -> None:
        """The parts before the first entry and after the last, such as a preface, are not numbered."""
        edited = [number for number, line in enumerate(self.lines) if line.values("entry")]
        starts = [number for number, line in enumerate(self.lines) if line.starts_page]
        start = max((number for number in starts if number <= edited[0]), default=0)
        end = min((number for number in starts if number > edited[-1]), default=len(self.lines))
        for line in (*self.lines[:start], *self.lines[end:]):
            line.is_counted = False

    def _lemma_lines(self) -> dict[str, int]:
        count, starts, lengths = 0, dict[str, int](), dict[str, int]()
        for line in self.lines if self.counts_lines else ():
            count += line.is_counted
            starts |= dict.fromkeys(line.values("entry"), count)
            lengths |= {entry: count - starts.get(entry, count) for entry in line.values("entry-end")}
        return lengths

    def _start_chapters(self, chapters: set[str]) -> None:
        openings = [
            line
            for before, line in zip([None, *self.lines], self.lines, strict=False)
            if not chapters.isdisjoint(line.values("id")) and not (before and before.keeps_with_next)
        ]
        pages = sum(line.height + line.space for line in self.lines) / self.geometry.height
        for line in openings if pages > _CHAPTER_PAGES * len(openings) else ():
            line.starts_page = True

    def lines_of_notes(self, line: Line) -> list[list[Line]]:
        return [lines for name in line.values("note") if (lines := self.notes[name])]
