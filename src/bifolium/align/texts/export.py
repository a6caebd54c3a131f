"""An alignment as a table."""

import csv
import io
from collections import defaultdict

from bifolium._spreadsheet import escape_formula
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
    table = io.StringIO()
    writer = csv.writer(table, dialect="excel-tab", lineterminator="\n")
    labels = [version.label for version in alignment.versions]
    writer.writerow(map(escape_formula, ["row", "unit", *labels, "kind", "confidence"]))
    links = links_by_row(alignment)
    for number, (row, texts) in enumerate(zip(alignment.rows, cell_texts(alignment), strict=True)):
        kind = "moved" if row.moved else "gap" if not all(row.cells) else ""
        writer.writerow(
            [
                number + 1,
                "segment",
                *(escape_formula(text.replace("\n", " ")) for text in texts),
                kind,
                f"{row.confidence:.2f}",
            ]
        )
        for link in links[number]:
            forms = {end.version: escape_formula(form_at(alignment, end)) for end in link[:2]}
            writer.writerow(
                [
                    number + 1,
                    "word",
                    *(forms.get(v, "") for v in range(len(labels))),
                    link.kind,
                    f"{link.confidence:.2f}",
                ]
            )
    return table.getvalue()
