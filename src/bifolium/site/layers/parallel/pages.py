"""The pages of a parallel set."""

from bisect import bisect_right
from itertools import pairwise
from typing import Any, get_args

from bifolium.align.model import Kind, WordLink, WordPosition
from bifolium.align.multi.unrelated import unrelated_versions
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.export import links_by_row
from bifolium.formats.lexicon import write_lexicon
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.parallel.columns import Cell, render_column
from bifolium.site.layers.parallel.linked_words import without_unsure_links, word_marks
from bifolium.site.layers.parallel.overview import overview
from bifolium.site.layers.parallel.records import CollatedRows, ComparedSet, PlannedSet
from bifolium.site.layers.parallel.references import row_references
from bifolium.site.layers.parallel.variants import SpellingVariant, spelling_variants
from bifolium.site.layers.parallel.witness_rows import witness_rows
from bifolium.site.model.paths import href
from bifolium.site.render.theme import theme_for, write_page
from bifolium.site.render.view_switch import offered_views
from bifolium.tei.languages import direction
from bifolium.tei.marks import DATA_DOUBTFUL
from bifolium.tei.views import ALL_VIEWS, available_views

# A word costs about 70 bytes with its links, and a cell as much as five words.
_PAGE_WORDS, _CELL_WORDS = 2800, 5
_VARIANTS_PER_PAGE = 400


class _Pagination:
    def __init__(self, alignment: Alignment) -> None:
        self.references = row_references(alignment)
        self.starts = [0]
        weight = 0
        for number, row in enumerate(alignment.rows):
            words = (
                len(version.words[segment])
                for version, cell in zip(alignment.versions, row.cells, strict=True)
                for segment in cell
            )
            row_weight = sum(words) + _CELL_WORDS * len(row.cells)
            if weight and weight + row_weight > _PAGE_WORDS:
                self.starts.append(number)
                weight = 0
            weight += row_weight
        self.names = ["index.html", *(f"{number}.html" for number in range(2, len(self.starts) + 1))]
        self.rows = [range(start, stop) for start, stop in pairwise([*self.starts, len(alignment.rows)])]

    def row_href(self, row: int) -> str:
        """From the set's folder."""
        return f"{self.names[bisect_right(self.starts, row) - 1]}#r{row + 1}"


def write_pages(context: Context, planned: PlannedSet, alignment: Alignment) -> ComparedSet:
    alignment = without_unsure_links(alignment, planned.set.min_confidence)
    versions, links, pagination = alignment.versions, links_by_row(alignment), _Pagination(alignment)
    for version in versions:
        if not version.segments:
            message = f"the version {version.label} has no text, so its column is empty; check `versions`"
            version.source.warn(version.scope, "empty-version", message)
    rows_only = not (planned.set.word_links or alignment.links)
    linked = word_marks(alignment.links)
    views = {view for one in versions for file in one.fascicles for view in available_views(file.source.root)}
    columns = [
        render_column(context, alignment, n, None if rows_only else linked, pages)
        for n, pages in enumerate(planned.pages)
    ]
    for number in planned.collated:
        for row, cell in columns[number].items():
            columns[number][row] = cell._replace(aligned_words=f"words/{pagination.row_href(row)}")
    pieces = (piece for column in columns for cell in column.values() for piece in cell.pieces)
    common = {
        "set": planned.set,
        "is_collated": bool(planned.collated),
        "versions": _describe(alignment),
        "pagination": pagination,
        "views": offered_views([view for view in ALL_VIEWS if view in views], pieces, theme_for(context)),
        "overview": overview(alignment.rows, len(versions)),
        "unrelated": [versions[number].label for number in unrelated_versions(alignment.rows)],
        "rows_only": rows_only,
        "has_doubtful_links": any(DATA_DOUBTFUL in marks for marks in linked.values()),
        "rows_by": "both"
        if alignment.has_editors_sections
        else _origin(alignment.editors_rows, len(alignment.rows)),
        "links_by": "both"
        if alignment.decisions.unlinked and not alignment.editors_links
        else _origin(len(alignment.editors_links), len(alignment.links)),
    }
    for page, (name, page_rows) in enumerate(zip(pagination.names, pagination.rows, strict=True)):
        rows = [(row, alignment.rows[row], [column.get(row) for column in columns]) for row in page_rows]
        table = {
            row + 1: [
                _link_as_numbers(alignment, row, link)
                for link in links[row]
                if _is_inside(alignment, row, link)
            ]
            for row in page_rows
        }
        write_page(
            context,
            "parallel.html",
            f"{planned.folder}/{name}",
            planned.frame,
            page=page,
            rows=rows,
            links=table,
            **common,
        )
    variants = spelling_variants(alignment, links)
    _write_variants(context, planned, variants, common)
    row_hrefs = [
        {
            html_id: f"{href(planned.folder)}/{pagination.row_href(row)}"
            for row in sorted(column, reverse=True)
            for own, html_id in column[row].html_ids
            if own == position
        }
        for version, column in zip(versions, columns, strict=True)
        for position in range(len(version.fascicles))
    ]
    return ComparedSet(
        [version.label for version in versions],
        row_hrefs,
        [variant[:2] for variant in variants],
        _store_collated_rows(context, planned, alignment, columns, pagination) if planned.collated else "",
    )


def _store_collated_rows(
    context: Context,
    planned: PlannedSet,
    alignment: Alignment,
    columns: list[dict[int, Cell]],
    pagination: _Pagination,
) -> str:
    described, rows = _describe(alignment), alignment.rows
    witnesses = [
        witness_rows(context, alignment.versions[n], n, described[n], rows, columns[n], planned.pages[n])
        for n in planned.collated
    ]
    page_rows = [(own.start, own.stop) for own in pagination.rows]
    return context.store(CollatedRows(witnesses, pagination.references, pagination.names, page_rows))


def _describe(alignment: Alignment) -> list[dict[str, str]]:
    return [
        {
            "label": version.label,
            "title": "" if version.witness else version.metadata.shelfmark or version.metadata.title,
            "language": version.language,
            "direction": direction(
                version.language, " ".join(version.tokens.forms[i] for i in version.extent[:100])
            ),
        }
        for version in alignment.versions
    ]


def _origin(by_editor: int, total: int) -> str:
    return "computed" if not by_editor else "editor" if by_editor >= total else "both"


def _is_inside(alignment: Alignment, row: int, link: WordLink) -> bool:
    return link.b.segment in alignment.rows[row].cells[link.b.version]


def _link_as_numbers(alignment: Alignment, row: int, link: WordLink) -> list[int]:
    """Version and position in its cell of both words, confidence in percent, kind, and 1 if by the editor."""

    def position(place: WordPosition) -> int:
        words, cell = alignment.versions[place.version].words, alignment.rows[row].cells[place.version]
        return sum(len(words[segment]) for segment in cell[: cell.index(place.segment)]) + place.word

    ends = [link.a.version, position(link.a), link.b.version, position(link.b)]
    numbers = [*ends, round(100 * round(link.confidence, 2)), get_args(Kind).index(link.kind)]
    return [*numbers, 1] if link in alignment.editors_links else numbers


def _write_variants(
    context: Context, planned: PlannedSet, variants: list[SpellingVariant], common: dict[str, Any]
) -> None:
    rows = [(variant.form, variant.other, len(variant.rows)) for variant in variants]
    # Spreadsheets recognise UTF-8 only by its byte-order mark.
    context.write(
        f"{planned.folder}/variants.csv",
        write_lexicon(rows, ("form", "variant", "count")).removeprefix("\ufeff").encode("utf-8-sig"),
    )
    starts = range(0, len(variants) or 1, _VARIANTS_PER_PAGE)
    names = ["variants.html", *(f"variants-{number}.html" for number in range(2, len(starts) + 1))]
    for name, start in zip(names, starts, strict=True):
        values = {
            "variants": variants[start : start + _VARIANTS_PER_PAGE],
            "total": len(variants),
            "names": names,
        }
        write_page(context, "variants.html", f"{planned.folder}/{name}", planned.frame, **values, **common)
