"""The words of a collated version by row, with their places, for the pages of aligned words."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from itertools import accumulate

from bifolium.align.model import Row
from bifolium.align.texts.version import Version
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.parallel.columns import Cell
from bifolium.site.layers.parallel.images import VersionImages
from bifolium.site.layers.parallel.records import VersionPages, WitnessCell, WitnessRows
from bifolium.site.model.paths import href


def witness_rows(
    context: Context,
    version: Version,
    number: int,
    described: Mapping[str, str],
    rows: Sequence[Row],
    cells: Mapping[int, Cell],
    pages: Sequence[VersionPages],
) -> WitnessRows:
    """`number` is the version's position in its set, and `cells` are its rendered ones, by row."""
    starts = [0, *accumulate(map(len, version.words))]
    tokens = [token for words in version.words for token in words]
    forms = [version.tokens.forms[token] for token in tokens]
    found = WitnessRows(version.label, described["title"], version.language, described["direction"], forms)
    html_ids = [""] * len(tokens)
    for row, cell in cells.items():
        segments = rows[row].cells[number]
        words = [word for segment in segments for word in range(starts[segment], starts[segment + 1])]
        found.cells[row] = WitnessCell(words, cell.href, cell.number != "·")
        for word in words if cell.html_ids else ():
            html_ids[word] = cell.html_ids[0][1]
    for fascicle, offset, own in zip(version.fascicles, version.offsets, pages, strict=True):
        for token, path in own.page_starts.get(fascicle.witness, ()):
            found.page_starts.append((bisect_left(tokens, offset + token), href(path)))
    images, previous = VersionImages(context, version, pages), ""
    for word, token in enumerate(tokens):
        if (url := images.at(token, html_ids[word])) != previous:
            found.images.starts.append(word)
            found.images.hrefs.append(previous := url)
    return found
