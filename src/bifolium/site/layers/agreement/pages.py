"""Writes the agreement table, the tree, the lists of readings and the downloads."""

import math
from collections.abc import Iterable, Sequence

from bifolium.collate.stemma.matrix import Matrix
from bifolium.collate.stemma.tree import REPLICATES, WitnessTree, infer_tree
from bifolium.collate.stemma.writers import as_csv, as_newick, as_nexus
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.agreement.destination import Destination
from bifolium.site.layers.agreement.drawing import draw_tree
from bifolium.site.layers.agreement.listings import Listing, branch_listing, pair_listings
from bifolium.site.layers.agreement.stemmata import choose_stemmata, render_stemma
from bifolium.site.layers.agreement.table import SHADES, Table
from bifolium.site.model.paths import distinct
from bifolium.site.render.theme import theme_for, write_page
from bifolium.tei.languages import language_tag

# These keep a page to some 200 kB.
_MOST_COLUMNS, _LINES_ON_A_PAGE = 24, 400
_FEWEST_SHOWN, _MOST_SHOWN = 3, 15


def write_pages(context: Context, matrix: Matrix, destination: Destination) -> None:
    tree = infer_tree(matrix)
    context.write(f"{destination.folder}/matrix.csv", as_csv(matrix))
    context.write(f"{destination.folder}/matrix.nex", as_nexus(matrix))
    if tree.middle:
        context.write(f"{destination.folder}/tree.nwk", as_newick(matrix, tree))
    writer = _Writer(context, matrix, tree, destination)
    writer.write_agreement()
    writer.write_tree()


class _Writer:
    def __init__(self, context: Context, matrix: Matrix, tree: WitnessTree, destination: Destination) -> None:
        self._context, self._matrix, self._tree, self._destination = context, matrix, tree, destination
        slugs = distinct(matrix.ids)
        self._slugs = [slugs[name] for name in matrix.ids]

    def _write(self, template: str, name: str, **values: object) -> None:
        write_page(
            self._context,
            f"agreement/{template}.html",
            f"{self._destination.folder}/{name}",
            self._destination.frame,
            text=self._destination.text,
            sigla=self._matrix.sigla,
            slugs=self._slugs,
            language=language_tag(self._matrix.language),
            has_tree=self._tree.middle is not None,
            **values,
        )

    def write_agreement(self) -> None:
        """In the order of the tree, so that related witnesses make blocks."""
        table, listings = Table(self._matrix), pair_listings(self._matrix.units)
        nodes = self._tree.middle.walk() if self._tree.middle else ()
        in_tree = [node.witnesses[0] for node in nodes if not node.children]
        order = list(dict.fromkeys([*in_tree, *range(len(self._slugs))]))
        width = math.ceil(len(order) / math.ceil(len(order) / _MOST_COLUMNS))
        blocks = [order[start : start + width] for start in range(0, len(order), width)]
        names = _page_names("index", len(blocks))
        for name, columns in zip(names, blocks, strict=True):
            values = {"rows": order, "columns": columns, "shades": SHADES, "remarks": self._matrix.remarks}
            self._write("table", name, table=table, names=names, **values)
        shown = _lines_shown(len(order) - 1)
        for witness, slug in enumerate(self._slugs):
            cells = [(other, table.cell(witness, other)) for other in order if other != witness]
            cells.sort(key=lambda pair: (pair[1].is_doubtful, -pair[1].percent))
            pairs = [
                (other, cell, listings.get((min(witness, other), max(witness, other))))
                for other, cell in cells
            ]
            self._write("witness", f"witness-{slug}.html", witness=witness, pairs=pairs, shown=shown)
        self._write_long_listings(listings.values(), shown, "pair")

    def write_tree(self) -> None:
        matrix, tree, destination = self._matrix, self._tree, self._destination
        inner = [node for node in tree.middle.walk() if node.support is not None] if tree.middle else []
        in_tree = tree.middle.witnesses if tree.middle else []
        listings = {
            node: branch_listing(f"branch-{number}", node, in_tree, tree.units)
            for number, node in enumerate(inner, 1)
        }
        shown = _lines_shown(len(listings))
        path, theme = f"{destination.folder}/tree.html", theme_for(self._context)
        stemmata = choose_stemmata(destination.stemmata, destination.stemma, matrix.sigla)
        self._write(
            "tree",
            "tree.html",
            tree=tree,
            drawing=draw_tree(tree.middle, matrix.sigla) if tree.middle else None,
            listings=listings,
            shown=shown,
            replicates=REPLICATES,
            stemmata=[(stemma.href, render_stemma(stemma, path, theme)) for stemma in stemmata],
            remarks=matrix.remarks,
        )
        self._write_long_listings(listings.values(), shown, "branch")

    def _write_long_listings(self, listings: Iterable[Listing], shown: int, kind: str) -> None:
        for listing in listings:
            starts = range(0, len(listing.lines), _LINES_ON_A_PAGE) if len(listing.lines) > shown else ()
            names = _page_names(listing.name, len(starts))
            for name, start in zip(names, starts, strict=True):
                lines = listing.lines[start : start + _LINES_ON_A_PAGE]
                self._write("listing", name, listing=listing, lines=lines, names=names, kind=kind)


def _page_names(stem: str, count: int) -> Sequence[str]:
    return [f"{stem}.{number}.html" if number > 1 else f"{stem}.html" for number in range(1, count + 1)]


def _lines_shown(listing_count: int) -> int:
    return max(_FEWEST_SHOWN, min(_MOST_SHOWN, _LINES_ON_A_PAGE // max(listing_count, 1)))
