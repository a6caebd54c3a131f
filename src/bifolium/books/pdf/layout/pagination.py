"""Fills pages with one text, or facing pages with two."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence

from bifolium.books.pdf.layout.column import Column
from bifolium.books.pdf.layout.model import Line
from bifolium.books.pdf.layout.page import Draft, Page

Step = tuple[Line | None, ...]
"""The next line of each column, or of only one. Lines of one step stand level."""

# More steps than this are not kept together, or a page could be left half empty.
_LONGEST_GROUP = 10


def paginate(
    columns: Sequence[Column], steps: Iterable[Step], first: int, label: Callable[[int], str]
) -> list[Page]:
    """Each column has every other page if there are two. `first` is the number of the first page."""
    pages: list[Page] = []
    drafts = [Draft(column) for column in columns]

    def turn_page() -> None:
        for side, draft in enumerate(drafts):
            number = first + len(pages)
            page, drafts[side] = draft.finish(label(number), draft.column.geometry.is_left(number))
            pages.append(page)

    groups = deque(_groups(steps, len(columns)))
    while groups:
        group = groups.popleft()
        if any(
            line and line.starts_page and draft.text for line, draft in zip(group[0], drafts, strict=True)
        ):
            turn_page()
        fuller = _with_steps(drafts, group)
        fits = all(new is old or old.may_become(new) for old, new in zip(drafts, fuller, strict=True))
        is_blank = all(draft.is_empty for draft in drafts)
        if fits or (is_blank and len(group) == 1):
            drafts = fuller
        elif is_blank or (len(group) > 1 and _would_leave_a_gap(drafts)):
            groups.extendleft([step] for step in reversed(group))
        else:
            turn_page()
            groups.appendleft(group)
    while not all(draft.is_empty for draft in drafts):
        turn_page()
    return pages


def _would_leave_a_gap(drafts: Sequence[Draft]) -> bool:
    """Lines with a long foot may be parted against the rules, rather than leave much of a page empty."""
    height = drafts[0].column.geometry.height
    return all(draft.spare() > height / 4 for draft in drafts) and any(draft.entries for draft in drafts)


def _with_steps(drafts: Sequence[Draft], steps: Sequence[Step]) -> list[Draft]:
    drafts = list(drafts)
    for step in steps:
        lines = [(side, line) for side, line in enumerate(step) if line]
        for side, line in lines:
            for head in () if drafts[side].text else line.table_head:
                drafts[side] = drafts[side].with_line(head, drafts[side].baseline_for(head))
        baseline = max(drafts[side].baseline_for(line) for side, line in lines)
        for side, line in lines:
            drafts[side] = drafts[side].with_line(line, baseline)
    return drafts


def _groups(steps: Iterable[Step], columns: int) -> Iterator[list[Step]]:
    """The steps between two places where a page may end."""
    group: list[Step] = []
    keeps = [False] * columns
    for step in steps:
        if group and (
            not any(keeps) or len(group) >= _LONGEST_GROUP or any(one and one.starts_page for one in step)
        ):
            yield group
            group = []
        group.append(step)
        keeps = [line.keeps_with_next if line else kept for line, kept in zip(step, keeps, strict=True)]
    if group:
        yield group
