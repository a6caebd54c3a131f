"""Lexicons for the aligner: tables of related forms (CSV, TSV), and MedievLex XML."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._textfile import marked_encoding, read_bytes, read_text
from bifolium.align.lexicon import Group, Level, Lexicon
from bifolium.tei.load.xml_file import load_xml

_DELIMITERS = "\t;,|"
_FORM_COLUMN = re.compile(
    r"(forme?|variante?|word|spelling|source|target|translation|norm|lemm[ae])s?[ _]?[ab\d]?"
)
_OTHER_COLUMNS = {"count", "places", "id", "note", "notes"}
# An apostrophe before such a cell keeps it from being read as a formula or as a comment.
_FORMULA = re.compile(r"['\s]*([=+\-@#]|sep=)")
_NOT_A_ROW = re.compile(r'\s*"?(#|sep=)')
_BETWEEN_FORMS, _BETWEEN_SPACED_FORMS = re.compile("[,;/|]"), re.compile(r"[,;/|]\s")
_MAX_TITLE_ROWS = 2
_LEVELS = {"Morpho": Level.MORPHOLOGY, "Categorie": Level.CATEGORY, "Famille": Level.FAMILY}


class _TableRow(NamedTuple):
    line: int
    cells: list[str]


def read_lexicon(path: Path, diagnostics: Diagnostics) -> Lexicon:
    """A lexicon in any of the formats, which are told apart by content."""
    start = read_bytes(path)[:2000]
    if start.decode(marked_encoding(start) or "utf-8", "ignore").lstrip("\ufeff \t\r\n").startswith("<"):
        return lexicon_from_medievlex(load_xml(path, diagnostics), str(path))
    lexicon = lexicon_from_table(read_text(path, diagnostics), str(path), diagnostics)
    if not lexicon.groups:
        diagnostics.warn(Location(str(path)), "lexicon", "the lexicon has no rows, so it changes nothing")
    return lexicon


def lexicon_from_medievlex(root: etree._Element, file: str) -> Lexicon:
    """The `Surface` forms under each `Morpho`, `Categorie` and `Famille`, and the lemmas of the last two."""
    groups = []
    for element in root.iter(*(f"{{*}}{name}" for name in _LEVELS)):
        forms = ["".join(surface.itertext()) for surface in element.iter("{*}Surface")]
        forms += [category.get("Lemme", "") for category in element.iter("{*}Categorie")]
        if group := _distinct(unicodedata.normalize("NFC", form.strip()) for form in forms):
            groups.append(Group(group, _LEVELS[etree.QName(element).localname]))
    if not groups:
        message = "this XML is not a MedievLex lexicon: it has no Surface inside Famille, Categorie or Morpho"
        raise InputError(Location(file, root.sourceline or 1), message, "lexicon")
    return Lexicon(tuple(groups))


def lexicon_from_table(text: str, file: str, diagnostics: Diagnostics | None = None) -> Lexicon:
    """One group of forms a row. Under a header with a lemma column, the rows of one lemma are one group."""
    lines = ["" if _NOT_A_ROW.match(line) else line for line in text.split("\n")]
    rows = list(_rows(lines, _delimiter(lines), file))
    # A title may stand above the header.
    opening = ([cell.lower() for cell in row.cells] for row in rows[: _MAX_TITLE_ROWS + 1])
    start = next((number for number, cells in enumerate(opening) if _form_columns(cells)), 0)
    names = [cell.lower() for cell in rows[start].cells] if rows else []
    columns = _form_columns(names)
    lemma = next((column for column in columns if names[column].startswith("lemm")), None)
    groups: dict[str | int, list[str]] = {}
    unfinished = []
    # A table with counts was taken from a text, whose words may have such signs in them.
    separator = _BETWEEN_SPACED_FORMS if "count" in names else _BETWEEN_FORMS
    for row in rows[start + 1 :] if columns else rows:
        cells = row.cells + [""] * len(names)
        # Without a header, numbers are counts or row numbers.
        forms = [cells[column] for column in columns] or _without_numbers(row.cells)
        if sum(map(bool, forms)) < 2:
            unfinished.append(row)
        else:
            key = row.line if lemma is None else cells[lemma] or row.line
            groups.setdefault(key, []).extend(form for cell in forms for form in _forms_in(cell, separator))
    for row in unfinished:
        fault = f"a row needs two related forms, but has only {next(filter(None, row.cells))[:40]!r}"
        # With no usable row at all, the table's layout is wrong and not one row.
        if not groups:
            message = f"{fault}; separate them with a comma, semicolon or tab"
            raise InputError(Location(file, row.line), message, "lexicon")
        if diagnostics is not None:
            message = f"{fault}, so it is skipped; complete it, or begin it with #"
            diagnostics.warn(Location(file, row.line), "lexicon", message)
    return Lexicon(tuple(Group(_distinct(forms)) for forms in groups.values()))


def _forms_in(cell: str, separator: re.Pattern[str]) -> list[str]:
    """A cell may list several words, as in `hound, dog` or `king/monarch`."""
    forms = [form.strip() for form in separator.split(cell) if form.strip()]
    are_words = all(form[0].isalpha() for form in forms)
    return forms if len(forms) > 1 and are_words else [cell]


def _distinct(forms: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, forms)))


def _without_numbers(cells: list[str]) -> list[str]:
    words = [cell for cell in cells if cell and not cell.isdigit()]
    return words if len(words) > 1 else cells


def _delimiter(lines: Sequence[str]) -> str:
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]
    return max(_DELIMITERS, key=lambda sign: sum(sign in line.strip() for line in unquoted))


def _rows(lines: Sequence[str], delimiter: str, file: str) -> Iterator[_TableRow]:
    """The rows that are not empty. Each line is read alone, so a stray quote cannot swallow the rest."""
    for number, line in enumerate(lines, 1):
        try:
            cells = next(
                csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True, strict=True), []
            )
        except csv.Error as error:
            raise InputError(
                Location(file, number),
                f"cannot read this row ({error}); check its quotation marks",
                "lexicon",
            ) from None
        cells = [cell.strip() for cell in cells]
        if any(cells):
            yield _TableRow(
                number, [cell.removeprefix("'") if _FORMULA.match(cell) else cell for cell in cells]
            )


def _form_columns(names: Sequence[str]) -> list[int]:
    """The columns that hold forms, or none if these cells are not a header."""
    named = [column for column, name in enumerate(names) if _FORM_COLUMN.fullmatch(name)]
    if len(named) > 1:
        return named
    others = [column for column, name in enumerate(names) if name and name not in _OTHER_COLUMNS]
    return others[:2] if (named or len(others) > 1) and _OTHER_COLUMNS.intersection(names) else []


def write_lexicon(
    rows: Iterable[Sequence[str | int]], header: Sequence[str] = ("form", "variant"), delimiter: str = ","
) -> str:
    """A table that `read_lexicon` reads back, and in which a spreadsheet finds no formula.

    Columns such as `count` and `places` may follow the two forms; reading skips them.
    """
    table = io.StringIO()
    writer = csv.writer(table, delimiter=delimiter, lineterminator="\n")
    for row in (header, *rows):
        cells = (" ".join(str(cell).split()) for cell in row)
        writer.writerow(f"'{cell}" if _FORMULA.match(cell) else cell for cell in cells)
    return table.getvalue()
