"""The lexical table, forms by parts of a corpus, and the forms that stand out in each part."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from bifolium._spreadsheet import SPREADSHEET_ENCODING, Cell, table_text
from bifolium.corpus.specificity import specificity

_MOST_CELLS, _MOST_COLUMNS = 10_000_000, 16_000
THRESHOLD = 2.0
"""One chance in a hundred."""


class ScoredForm(NamedTuple):
    form: str
    in_part: int
    in_whole: int
    score: float


class LexicalTable:
    """The frequency of each form in each part of a corpus."""

    def __init__(self, parts: Mapping[str, Counter[str]]) -> None:
        self.parts = parts
        totals: Counter[str] = Counter()
        for counts in parts.values():
            totals.update(counts)
        self.totals = dict(sorted(totals.items(), key=lambda item: (-item[1], item[0])))
        """The most frequent first."""
        self.size = totals.total()

    @property
    def is_matrix(self) -> bool:
        """Whether a spreadsheet can open it with a column for each part."""
        return len(self.parts) <= _MOST_COLUMNS and len(self.parts) * len(self.totals) <= _MOST_CELLS

    def as_csv(self) -> bytes:
        return table_text(self._rows()).encode(SPREADSHEET_ENCODING)

    def _rows(self) -> Iterator[Sequence[Cell]]:
        """A huge table is listed by cell."""
        if self.is_matrix:
            yield ["form", *self.parts]
            columns = list(self.parts.values())
            for form in self.totals:
                yield [form, *[column.get(form, 0) for column in columns]]
        else:
            yield ["form", "value", "count"]
            for part, counts in self.parts.items():
                yield from ((form, part, count) for form, count in sorted(counts.items()))

    def characteristic(self, part: str) -> list[ScoredForm]:
        """The forms that the part uses more than chance predicts, highest score first, without hapaxes."""
        counts, size = self.parts[part], self.parts[part].total()
        scored = (self._scored(form, count, size) for form, count in counts.items() if count > 1)
        return sorted((one for one in scored if one.score >= THRESHOLD), key=_most_striking)

    def avoided(self, part: str) -> list[ScoredForm]:
        """The forms that the part uses less than chance predicts."""
        return sorted((one for one in self._frequent(part) if one.score <= -THRESHOLD), key=_most_striking)

    def _frequent(self, part: str) -> Iterator[ScoredForm]:
        """Stops at the forms that are so rare that even their absence is not significant."""
        counts, size = self.parts[part], self.parts[part].total()
        for form, total in self.totals.items():
            if specificity(max(0, total + size - self.size), total, size, self.size) <= -THRESHOLD:
                yield self._scored(form, counts[form], size)
            elif total + size <= self.size:
                return

    def _scored(self, form: str, count: int, size: int) -> ScoredForm:
        return ScoredForm(
            form, count, self.totals[form], specificity(count, self.totals[form], size, self.size)
        )


def _most_striking(one: ScoredForm) -> tuple[float, str]:
    # Rounded, so that the order does not depend on a platform's last digits.
    return -round(abs(one.score), 6), one.form
