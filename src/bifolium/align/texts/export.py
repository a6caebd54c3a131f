"""An alignment as a table."""

from collections import defaultdict

from bifolium._spreadsheet import Cell, table_text
from bifolium.align.model import WordLink, WordPosition
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.decisions import row_numbers
from bifolium.align.texts.stated_links import form_of


def links_by_row(alignment: Alignment) -> defaultdict[int, list[WordLink]]:
    rows = row_numbers(alignment.rows)
    found: defaultdict[int, list[WordLink]] = defaultdict(list)
    for link in alignment.links:
        found[rows[link.a.version, link.a.segment]].append(link)
    return found


def form_at(alignment: Alignment, place: WordPosition) -> str:
    return form_of(place, alignment.versions)


def cell_texts(alignment: Alignment) -> list[list[str]]:
    """For each row, the text of each version; verses stay on lines of their own."""
    return [
        [
            "\n".join(map(version.text_of, cell))
            for version, cell in zip(alignment.versions, row.cells, strict=True)
        ]
        for row in alignment.rows
    ]


def as_tsv(alignment: Alignment) -> str:
    """A line for each row with its segments, followed by a line for each of its word links."""
    labels = [version.label for version in alignment.versions]
    lines: list[list[Cell]] = [["row", "unit", *labels, "kind", "confidence"]]
    links = links_by_row(alignment)
    for number, (row, texts) in enumerate(zip(alignment.rows, cell_texts(alignment), strict=True)):
        kind = "moved" if row.moved else "gap" if not all(row.cells) else ""
        segments = (text.replace("\n", " ") for text in texts)
        lines.append([number + 1, "segment", *segments, kind, f"{row.confidence:.2f}"])
        for link in links[number]:
            forms = {end.version: form_at(alignment, end) for end in link[:2]}
            words = (forms.get(version, "") for version in range(len(labels)))
            lines.append([number + 1, "word", *words, link.kind, f"{link.confidence:.2f}"])
    return table_text(lines, dialect="excel-tab", lineterminator="\n")
