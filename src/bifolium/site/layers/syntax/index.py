"""The index of one tag: its values, and every constituent that has each, in context."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.syntax.figures import explainer
from bifolium.site.layers.syntax.sheets import SheetContent
from bifolium.site.model.frame import Frame
from bifolium.site.model.paths import distinct, href, natural_order
from bifolium.site.render.theme import theme_for, write_page
from bifolium.syntax.model import Analysis
from bifolium.syntax.sentences import Sentence
from bifolium.syntax.tagsets import Declaration, TagSets

_ROWS_PER_PAGE = 400
_CONTEXT = 6
_LONGEST = 24
_VALUES_PER_PAGE = 1000


class IndexRow(NamedTuple):
    sheet: int
    number: int
    before: str
    words: str
    after: str
    language: str
    direction: str


class IndexSection(NamedTuple):
    """The rows of one value on one page."""

    value: str
    anchor: str
    meaning: str
    total: int
    rows: list[IndexRow]


class WriteIndex(Job[None], frozen=True):
    scheme: str
    tag: str
    is_computed: bool
    folder: str
    sheets: list[SheetContent]
    declarations: list[Declaration]
    frame: Frame

    def cost(self) -> int:
        return 20_000 * len(self.sheets)

    def run(self, context: Context) -> None:
        rows = self._rows(context)
        explain = explainer(TagSets(self.declarations), self.scheme, theme_for(context))
        anchors = distinct(rows)
        sections = [
            IndexSection(
                value, f"v-{anchors[value]}", explain(self.tag, value), len(rows[value]), rows[value]
            )
            for value in sorted(rows, key=lambda value: (natural_order(value), value))
        ]
        pages = list(_pages(sections))
        lists = [sections[at : at + _VALUES_PER_PAGE] for at in range(0, len(sections), _VALUES_PER_PAGE)]
        # A short index has its values and its rows on one page.
        names = [f"{number + 1}.html" for number in range(len(pages))] if len(pages) > 1 else ["index.html"]
        first_pages: dict[str, str] = {}
        for name, page in zip(names, pages, strict=True):
            for section in page:
                first_pages.setdefault(section.value, name)
        common = {
            "job": self,
            "meaning": explain(self.tag, None),
            "homes": first_pages,
            "sheets": [(href(sheet.path), sheet.title) for sheet in self.sheets],
            "names_texts": len({sheet.title for sheet in self.sheets}) > 1,
        }

        def write(paths: list[str], at: int, values: list[IndexSection], shown: list[IndexSection]) -> None:
            page_values = {"names": paths, "position": at, "values": values, "sections": shown}
            write_page(
                context, "syntax/tag.html", f"{self.folder}/{paths[at]}", self.frame, **page_values, **common
            )

        list_names = ["index.html", *(f"values-{number + 1}.html" for number in range(1, len(lists)))]
        for position, values in enumerate(lists):
            write(list_names, position, values, pages[0] if len(pages) == 1 else [])
        for position, page in enumerate(pages if len(pages) > 1 else []):
            write(names, position, [], page)

    def _rows(self, context: Context) -> dict[str, list[IndexRow]]:
        rows: dict[str, list[IndexRow]] = {}
        for position, sheet in enumerate(self.sheets):
            for sentence in sheet.sentences(context):
                for analysis in sentence.analyses:
                    if analysis.scheme != self.scheme:
                        continue
                    for tag, value, words in analysis.labelled():
                        if tag == self.tag:
                            line = _in_context(sentence, analysis, words)
                            row = IndexRow(
                                position, sentence.number, *line, sentence.language, sentence.direction
                            )
                            rows.setdefault(value, []).append(row)
        return rows


def _in_context(sentence: Sentence, analysis: Analysis, words: set[int]) -> tuple[str, str, str]:
    """The words before a constituent, its own with dots for what interrupts them, and those after."""
    tokens, forms = analysis.tokens(words), sentence.forms
    if not tokens:
        return "", " ".join(analysis.words[word].form for word in sorted(words)[:_LONGEST]) or "∅", ""
    start, stop = bisect_left(sentence.tokens, tokens[0]), bisect_right(sentence.tokens, tokens[-1])
    constituent = [
        ("… " if at and token > tokens[at - 1] + 1 else "") + forms[bisect_left(sentence.tokens, token)]
        for at, token in enumerate(tokens)
    ]
    if len(constituent) > _LONGEST:
        constituent[_LONGEST // 2 : -_LONGEST // 3] = ["… "]
    before = "… " * (start > _CONTEXT) + "".join(forms[max(start - _CONTEXT, 0) : start])
    after = "".join(forms[stop : stop + _CONTEXT]).rstrip() + "\u00a0…" * (stop + _CONTEXT < len(forms))
    return before, "".join(constituent).rstrip(), " " * constituent[-1].endswith(" ") + after


def _pages(sections: list[IndexSection]) -> Iterator[list[IndexSection]]:
    """Rare values share a page, and a common one runs over several."""
    page: list[IndexSection] = []
    filled = 0
    for section in sections:
        for start in range(0, section.total, _ROWS_PER_PAGE):
            rows = section.rows[start : start + _ROWS_PER_PAGE]
            if page and filled + len(rows) > _ROWS_PER_PAGE:
                yield page
                page, filled = [], 0
            page.append(section._replace(rows=rows))
            filled += len(rows) + 1
    yield page
