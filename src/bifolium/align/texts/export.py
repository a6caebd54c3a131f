"""An alignment as stand-off TEI or as a table."""

import csv
import io
from collections import defaultdict
from urllib.parse import quote

from lxml import etree

from bifolium._spreadsheet import escape_formula
from bifolium.align.model import WordLink, WordPosition
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.exported_words import exported_form
from bifolium.align.texts.version import Version
from bifolium.tei.names import add, new_root
from bifolium.tei.skeleton import add_header, serialise

FORMAT_VERSION = "1"

_HOW_TO_CORRECT = (
    "Each linkGrp of type segments is one row of facing segments, and the linkGrp after it holds the row's "
    "word links. Change, add or remove links, and put this file in the source folder. Leave the spanGrp "
    "elements as they are: they give each word's id, and let Bifolium notice when a text has changed."
)


def links_by_row(alignment: Alignment) -> defaultdict[int, list[WordLink]]:
    rows = {
        (version, segment): number
        for number, row in enumerate(alignment.rows)
        for version, cell in enumerate(row.cells)
        for segment in cell
    }
    found: defaultdict[int, list[WordLink]] = defaultdict(list)
    for link in alignment.links:
        found[rows[link.a.version, link.a.segment]].append(link)
    return found


def form_at(alignment: Alignment, place: WordPosition) -> str:
    version = alignment.versions[place.version]
    return version.tokens.forms[version.token_at(place)]


def _pointer(version: Version, token: int) -> str:
    return f"{quote(version.pointer_base, safe='/?=')}#{version.tokens.id(token)}"


def as_tei(alignment: Alignment) -> bytes:
    versions = alignment.versions
    root = new_root()
    add_header(root, "Alignment of " + ", ".join(version.label for version in versions), _HOW_TO_CORRECT)
    stand_off = add(root, "standOff", type="alignment", n=FORMAT_VERSION)
    links = links_by_row(alignment)
    for number, row in enumerate(alignment.rows):
        cells = [
            (v, segment) for v, cell in enumerate(row.cells) for segment in cell if versions[v].words[segment]
        ]
        if cells:
            group = add(stand_off, "linkGrp", type="segments", n=str(number + 1))
            add(group, "link", target=" ".join(f"#s{v + 1}.{segment + 1}" for v, segment in cells))
        group = add(stand_off, "linkGrp", type="words", n=str(number + 1)) if links[number] else stand_off
        for link in links[number]:
            target = " ".join(
                _pointer(versions[end.version], versions[end.version].token_at(end)) for end in link[:2]
            )
            forms = " | ".join(form_at(alignment, end) for end in link[:2])
            add(group, "link", target=target, n=forms, type=link.kind, cert=f"{link.confidence:.2f}")
    for v, version in enumerate(versions):
        name = quote(version.source.name) + (f"#{quote(version.fragment)}" if version.fragment else "")
        group = add(stand_off, "spanGrp", type="segments", corresp=name, n=version.label)
        for segment, words in enumerate(version.words):
            if words:
                text = " ".join(exported_form(version.tokens.forms[token]) for token in words)
                add(
                    group,
                    "span",
                    text,
                    id=f"s{v + 1}.{segment + 1}",
                    target=" ".join(_pointer(version, t) for t in words),
                )
    etree.indent(root)
    return serialise(root)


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
