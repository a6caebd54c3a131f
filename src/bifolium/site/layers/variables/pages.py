"""The page of a variable: its values, their passages and their characteristic words."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from babel.numbers import format_decimal

from bifolium.corpus.lexical_table import LexicalTable, ScoredForm
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.variables.collect import Tally, ValueOccurrence
from bifolium.site.model.frame import Frame
from bifolium.site.model.paths import distinct, href, natural_order
from bifolium.site.model.summary import Link
from bifolium.site.render.theme import theme_for, write_page
from bifolium.tei.languages import interface_locale

# A passage or a row of words weighs 1: pages of some 200 kB.
_PAGE_WEIGHT, _VALUE_WEIGHT, _PASSAGES_IN_A_SECTION = 800, 4, 700
_MOST_IN_ONE_CHART = 150
_CHARACTERISTIC, _AVOIDED = 12, 6


@dataclass
class ValueSection:
    """A value, or the continuation of its passages on a further page."""

    value: str
    anchor: str
    words: int
    passage_count: int
    first_passage: int
    passages: list[ValueOccurrence]
    characteristic: list[ScoredForm]
    avoided: list[ScoredForm]
    href: str = ""


class WriteVariable(Job[None], frozen=True):
    unit: str
    folder: str
    tallies: list[str]
    variables: list[Link]
    frame: Frame
    names: dict[str, str]
    """Of the documents, by the URL of their folder."""

    def cost(self) -> int:
        return 50_000 + 10_000 * len(self.tallies)

    def run(self, context: Context) -> None:
        table, passages = self._gathered(context)
        context.write(f"{self.folder}/lexical-table.csv", table.as_csv())
        pages = list(_paginated(_sections(table, passages)))
        names = [f"{number + 1 if number else 'index'}.html" for number in range(len(pages))]
        for name, page in zip(names, pages, strict=True):
            for section in page:
                section.href = href(name, section.anchor)
        values = [section for page in pages for section in page if not section.first_passage]
        locale = interface_locale(context.config.language)
        has_titles = len({passage.title for group in passages.values() for passage in group}) > 1
        for name, page in zip(names, pages, strict=True):
            beginning = [section for section in page if not section.first_passage]
            write_page(
                context,
                "variable.html",
                f"{self.folder}/{name}",
                self.frame,
                unit=self.unit,
                variables=self.variables,
                table=table,
                charted=beginning if len(values) > _MOST_IN_ONE_CHART else values if name == names[0] else [],
                longest=max(section.words for section in values),
                sections=page,
                names=names,
                has_titles=has_titles,
                texts=theme_for(context).texts,
                decimal=partial(format_decimal, format="#,##0.0", locale=locale),
            )

    def _gathered(self, context: Context) -> tuple[LexicalTable, dict[str, list[ValueOccurrence]]]:
        forms: dict[str, Counter[str]] = {}
        passages: dict[str, list[ValueOccurrence]] = {}
        for key in self.tallies:
            for value, tally in context.fetch(key, dict[str, Tally]).items():
                forms.setdefault(value, Counter()).update(tally.forms)
                for passage in tally.passages:
                    passage.title = self.names.get(
                        passage.href.partition("#")[0].rpartition("/")[0], passage.title
                    )
                passages.setdefault(value, []).extend(tally.passages)
        order = sorted(forms, key=lambda value: (natural_order(value), value))
        # Years and ages keep their order; anything else is easier to compare by size.
        if not all(any(map(str.isdecimal, value)) for value in order):
            order.sort(key=lambda value: -forms[value].total())
        return LexicalTable({value: forms[value] for value in order}), passages


def _sections(table: LexicalTable, passages: dict[str, list[ValueOccurrence]]) -> Iterator[ValueSection]:
    anchors = distinct(table.parts)
    for value, forms in table.parts.items():
        value_passages = passages[value]
        for first in range(0, len(value_passages) or 1, _PASSAGES_IN_A_SECTION):
            yield ValueSection(
                value,
                f"value-{anchors[value]}" + (f".{first}" if first else ""),
                forms.total(),
                len(value_passages),
                first,
                value_passages[first : first + _PASSAGES_IN_A_SECTION],
                [] if first else table.characteristic(value)[:_CHARACTERISTIC],
                [] if first else table.avoided(value)[:_AVOIDED],
            )


def _paginated(sections: Iterator[ValueSection]) -> Iterator[list[ValueSection]]:
    page: list[ValueSection] = []
    weight = 0
    for section in sections:
        section_weight = (
            _VALUE_WEIGHT + len(section.passages) + len(section.characteristic) + len(section.avoided)
        )
        if page and weight + section_weight > _PAGE_WEIGHT:
            yield page
            page, weight = [], 0
        page.append(section)
        weight += section_weight
    yield page
