"""One page while it is filled: lines from the top, and their entries and notes from the bottom."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from bifolium.books.pdf.layout.apparatus import Listed, Outline
from bifolium.books.pdf.layout.column import Column
from bifolium.books.pdf.layout.countings import Counting
from bifolium.books.pdf.layout.model import Line, Span, Stroke

# A page may be this many lines short, rather than have an entry or a note run over.
_SHORTFALL = 3
_FEWEST_LINES = 2
_ROUNDING = 0.01


@dataclass
class Page:
    """A finished page. Each line is given with its baseline."""

    text: list[tuple[float, Line]] = field(default_factory=list)
    foot: list[tuple[float, Line]] = field(default_factory=list)
    margin: list[tuple[float, Span]] = field(default_factory=list)
    rules: list[Stroke] = field(default_factory=list)
    is_rtl: bool = False
    version: str = ""
    """Its label, if two versions face each other."""

    def values(self, kind: str) -> list[str]:
        return [value for _, line in (*self.text, *self.foot) for value in line.values(kind)]


@dataclass(frozen=True)
class Draft:
    """Adding a line gives a new draft, so that lines can be tried and taken back."""

    column: Column
    entries: tuple[Listed, ...] = ()
    notes: tuple[Line, ...] = ()
    outline: Outline = field(default_factory=lambda: Outline([], 0))
    needed_notes: int = 0
    """The number of lines of `notes` up to the beginning of the last that is called on this page."""
    text: tuple[tuple[float, Line], ...] = ()
    bottom: float = 0.0
    labels_end: float = 0.0
    count: int = 0
    has_own_entries: bool = False
    counting: Counting | None = None
    """That to which a bare number in the apparatus refers: the page's first, or the last that was named."""

    @property
    def is_empty(self) -> bool:
        return not (self.text or self.entries or self.notes)

    def baseline_for(self, line: Line) -> float:
        sinkage = 2 * self.column.geometry.line if line.starts_page and line.is_heading else 0.0
        return self.bottom + (line.space if self.text else sinkage) + line.ascent

    def with_line(self, line: Line, baseline: float) -> "Draft":
        column, count = self.column, self.count + line.is_counted
        draft = replace(
            self,
            text=(*self.text, (baseline, line)),
            bottom=baseline + line.descent,
            count=count,
            labels_end=column.margin.labels_end(line, baseline, self.labels_end),
            counting=self.counting or column.countings.get(line),
        )
        if called := line.values("entry"):
            for name in called:
                draft = draft._with_entry(name, column.countings.get(line))
            draft = replace(draft, outline=column.apparatus.outline(draft.entries))
        for note in column.lines_of_notes(line):
            draft = replace(
                draft, notes=(*draft.notes, *note), needed_notes=len(draft.notes) + min(2, len(note))
            )
        return draft

    def may_become(self, fuller: "Draft") -> bool:
        """Whether the added lines fit, if need be with their last entry or note running over."""
        geometry = self.column.geometry
        if fuller.labels_end > geometry.height + geometry.line:
            return False
        if fuller.spare() >= 0:
            return True
        is_short = self.spare() > _SHORTFALL * geometry.line or len(self.text) < _FEWEST_LINES
        return is_short and fuller._least_spare() >= 0

    def spare(self) -> float:
        return self._room(self.outline.heights, _heights(self.notes))

    def finish(self, number: str, is_left: bool) -> tuple[Page, "Draft"]:
        """The page, and the draft of the next, which begins with what has run over."""
        column, gap = self.column, self._gap()
        room = self._room([], _heights(self._needed_notes()))
        own = [self._within_page(entry) for entry in self.entries]
        apparatus, entries = column.apparatus.set(own, room - gap, fewest=0 if self.text else 1)
        heights = _heights(self.notes)
        while (
            heights
            and self._room(_heights(apparatus), heights) < 0
            and (len(heights) > 1 or self.text or apparatus)
        ):
            heights.pop()
        if len(heights) < len(self.notes):
            # Neither a word nor the last line of a note is parted from the rest, if that can be helped.
            ends = range(len(heights), max(self.needed_notes, len(heights) - _SHORTFALL, 1) - 1, -1)
            del heights[
                next((end for end in ends if not self.notes[end - 1].keeps_with_next), len(heights)) :
            ]
        page = Page(list(self.text), is_rtl=column.is_rtl)
        top = (
            column.geometry.height
            - sum(_heights(apparatus))
            - sum(heights)
            - gap * (bool(apparatus) + bool(heights))
        )
        for kind, lines in (("apparatus", apparatus), ("notes", self.notes[: len(heights)])):
            if lines:
                page.rules.append(Stroke(0, top + 0.6 * gap, column.geometry.width, kind))
                top += gap
            for line, height in zip(lines, _heights(lines), strict=True):
                top += height
                page.foot.append((top - line.descent, line))
        page.margin = [*column.margin.spans(self.text, is_left, column.is_rtl), *self._line_numbers()]
        late = tuple(self._with_page(entry, number) for entry in entries)
        return page, Draft(column, late, self.notes[len(heights) :], column.apparatus.outline(late))

    def _with_entry(self, name: str, counting: Counting | None) -> "Draft":
        """The first entry of a further poem on the page names it, as in `85,2`."""
        key, named = self._key(name, self.count), self.counting
        if key and counting and not self.column.counts_lines:
            whole = f"{counting.name},{key}"
            is_same_line = self.has_own_entries and self.entries[-1].key == whole
            key, named = whole if counting != named or is_same_line else key, counting
        entries = (*self.entries, self.column.apparatus.listed(name, key))
        return replace(self, entries=entries, counting=named, has_own_entries=True)

    def _key(self, entry: str, count: int) -> str:
        if self.column.counts_lines:
            further = self.column.lemma_lines.get(entry, 0)
            return f"{count}–{count + further}" if further else str(count)
        return self.column.apparatus.entries[entry].reference

    def _within_page(self, entry: Listed) -> Listed:
        """A lemma that runs on to the next page is cited by its first line alone."""
        first, _, last = entry.key.partition("–")
        runs_on = self.column.counts_lines and first.isdecimal() and last and int(last) > self.count
        return entry._replace(key=first) if runs_on else entry

    def _with_page(self, entry: Listed, number: str) -> Listed:
        """The number of a line means nothing on a later page."""
        if self.column.counts_lines and entry.key[:1].isdecimal():
            return entry._replace(key=f"{self.column.page_sign}{number},{entry.key}")
        return entry

    def _line_numbers(self) -> list[tuple[float, Span]]:
        column = self.column
        counted = [baseline for baseline, line in self.text if line.is_counted and column.counts_lines]
        step = max(1, column.geometry.measures.number_every)
        return [
            (counted[n - 1], column.margin.line_number(n, column.is_rtl))
            for n in range(step, len(counted) + 1, step)
        ]

    def _needed_notes(self) -> Sequence[Line]:
        return self.notes[: self.needed_notes or _FEWEST_LINES]

    def _least_spare(self) -> float:
        entries = self.outline.heights[: max(self.outline.needed * self.has_own_entries, _FEWEST_LINES)]
        return self._room(entries, _heights(self._needed_notes()))

    def _room(self, entries: Sequence[float], notes: Sequence[float]) -> float:
        foot = sum(entries) + sum(notes) + self._gap() * (bool(entries) + bool(notes))
        return self.column.geometry.height + _ROUNDING - self.bottom - foot

    def _gap(self) -> float:
        return self.column.geometry.measures.foot_gap * self.column.geometry.em


def _heights(lines: Sequence[Line]) -> list[float]:
    return [line.height + (line.space if number else 0) for number, line in enumerate(lines)]
