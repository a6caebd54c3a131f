"""The cells of the agreement table."""

from typing import NamedTuple

from bifolium.collate.stemma.agreement import count_agreements, state_table
from bifolium.collate.stemma.matrix import Matrix

SHADES = 6
# Of the entries in which the fullest pair can be compared.
_LEAST_COMPARED = 0.2


class Cell(NamedTuple):
    agreeing: int
    compared: int
    percent: int
    shade: int
    is_doubtful: bool
    """Whether the two have too little text in common for the percentage to mean much."""


class Table:
    """Counts only the units in which some witnesses differ in substance."""

    def __init__(self, matrix: Matrix) -> None:
        units = [unit for unit in matrix.units if unit.varies]
        self.unit_count = len(units)
        agreeing, compared = count_agreements(state_table(units, len(matrix.ids)))
        self._agreeing: list[list[int]] = agreeing.tolist()
        self._compared: list[list[int]] = compared.tolist()
        pairs = [(one, other) for one in range(len(matrix.ids)) for other in range(one)]
        self._enough = max(1, _LEAST_COMPARED * max((self._compared[a][b] for a, b in pairs), default=0))
        percents = [self._percent(a, b) for a, b in pairs if self._compared[a][b] >= self._enough]
        self.lowest, self.highest = min(percents, default=0), max(percents, default=0)

    def _percent(self, one: int, other: int) -> int:
        """Only full agreement is 100."""
        agreeing, compared = self._agreeing[one][other], self._compared[one][other]
        return min(round(100 * agreeing / max(compared, 1)), 100 if agreeing == compared else 99)

    def cell(self, one: int, other: int) -> Cell:
        percent, compared = self._percent(one, other), self._compared[one][other]
        is_doubtful = compared < self._enough
        shade = 0 if is_doubtful else SHADES * (percent - self.lowest) // (self.highest - self.lowest + 1)
        return Cell(self._agreeing[one][other], compared, percent, shade, is_doubtful)
