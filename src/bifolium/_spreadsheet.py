"""CSV and TSV files that people will open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable
from typing import Any

Cell = str | int | float

SPREADSHEET_ENCODING = "utf-8-sig"
"""Excel recognises UTF-8 only by its byte-order mark."""


def table_text(rows: Iterable[Iterable[Cell]], **dialect: Any) -> str:
    """`dialect` has options of `csv.writer`. No cell can be taken for a formula."""
    table = io.StringIO()
    csv.writer(table, **dialect).writerows(
        [_escape_formula(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return table.getvalue()


def _escape_formula(cell: str) -> str:
    is_formula = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
    return f"'{cell}" if is_formula else cell
