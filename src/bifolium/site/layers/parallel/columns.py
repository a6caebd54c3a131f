"""Renders one version as the cells of a parallel text, with the XSLT of the reading pages."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lxml import etree

from bifolium._config import Config
from bifolium.align.model import WordPosition
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.version import Version
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.parallel.images import VersionImages
from bifolium.site.layers.parallel.records import VersionPages
from bifolium.site.model.paths import href
from bifolium.site.model.summary import FileSummary
from bifolium.site.read.links import mark_for_pages, mark_nested_links
from bifolium.site.render.theme import theme_for
from bifolium.site.render.transform import Part, Rendered, transform
from bifolium.tei.editing import detach, parent_of, put_after
from bifolium.tei.elements import BREAKS
from bifolium.tei.marks import DATA_WORD, LABEL, MARKER, is_block
from bifolium.tei.names import Element, file_of, tags, tei
from bifolium.tei.pages.parts import Parts
from bifolium.tei.prepare.html_ids import html_id
from bifolium.tei.text.wrapping import mark_words

_LONGEST_NUMBER = 5
_OPENERS = BREAKS | tags("milestone label anchor")


class Cell(NamedTuple):
    pieces: list[Rendered]
    """One for each run of consecutive segments."""
    href: str
    """The URL of its text on the reading pages."""
    number: str
    """The number of its verse or paragraph, else "¶" where a paragraph starts, or "·" inside one."""
    html_ids: list[tuple[int, str]]
    """The verses and paragraphs that its words belong to: the file's position in the version, and the id."""
    opens_stanza: bool
    image: str = ""
    """The URL that opens the page image at its first word."""
    aligned_words: str = ""
    """For a collated version: the URL of the row's aligned words, from the set's folder."""


def render_column(
    context: Context,
    alignment: Alignment,
    number: int,
    linked: Mapping[WordPosition, dict[str, str]] | None,
    pages: Sequence[VersionPages],
) -> dict[int, Cell]:
    """The version's cells, by row. `linked` has the attributes of the linked words; None marks no word."""
    version = alignment.versions[number]
    rows = {index: row.cells[number] for index, row in enumerate(alignment.rows) if row.cells[number]}
    page_of = [
        {name: path for path, html_ids in own.html_ids.items() for name in html_ids.split()} for own in pages
    ]
    cells = {row: _empty_cell(version, segments, page_of) for row, segments in rows.items()}
    images = VersionImages(context, version, pages)
    for row, segments in rows.items():
        html_ids = cells[row].html_ids
        if image := images.at(version.segments[segments[0]].start, html_ids[0][1] if html_ids else ""):
            cells[row] = cells[row]._replace(image=image)
    offsets = set(version.offsets)
    runs = sorted(
        (version.segments[segment].start, row)
        for row, segments in rows.items()
        for segment in segments
        if segment - 1 not in segments or version.segments[segment].start in offsets
    )
    marks: dict[int, dict[str, str]] = {}
    for segments in rows.values():
        if linked is None:
            break
        places = (
            WordPosition(number, segment, word)
            for segment in segments
            for word in range(len(version.words[segment]))
        )
        for position, place in enumerate(places):
            marks[version.token_at(place)] = {DATA_WORD: str(position)} | linked.get(place, {})
    for position, (fascicle, offset) in enumerate(zip(version.fascicles, version.offsets, strict=True)):
        own = range(offset, offset + len(fascicle.tokens))
        starts = [(start - offset, row) for start, row in runs if start in own]
        if position and own and (not starts or starts[0][0]):
            # The file opens inside a segment, since that file or the one before has no words.
            starts.insert(0, (0, next(row for start, row in reversed(runs) if start < offset)))
        own_marks = {token - offset: marks[token] for token in own if token in marks}
        tree = _marked_tree(fascicle, own_marks, [start for start, _ in starts], context.config)
        parts = [Part(part, "") for part in range(1, len(starts) + 1)]
        file, prefix = file_of(fascicle.source.root), f"c{number}f{position}" if position else f"c{number}"
        rendered = transform(tree, file, parts, "../../", pages[position].links, theme_for(context), prefix)
        for (_, row), text in zip(starts, rendered, strict=True):
            cells[row].pieces.append(text)
    return cells


def _empty_cell(version: Version, segments: tuple[int, ...], page_of: Sequence[Mapping[str, str]]) -> Cell:
    def lineage(segment: int) -> Iterator[Element]:
        element = version.tokens.element_at(version.segments[segment].start)
        return (node for node in (element, *element.iterancestors()) if is_block(node))

    def nearest_id(segment: int) -> tuple[int, str]:
        fascicle = version.fascicle_of(version.segments[segment].start)
        return fascicle, next(
            (name for name in map(html_id, lineage(segment)) if name in page_of[fascicle]), ""
        )

    html_ids = list(dict.fromkeys(found for found in map(nearest_id, segments) if found[1]))
    first = version.segments[segments[0]].start
    fascicle, name = html_ids[0] if html_ids else (version.fascicle_of(first), "")
    url = href(page_of[fascicle][name], name) if name else next(map(href, page_of[fascicle].values()), "")
    stanzas = (node for node in lineage(segments[0]) if node.tag in tags("lg p sp div"))
    verses = (
        node.get(LABEL, "") for segment in segments for node in lineage(segment) if node.tag == tei("l")
    )
    block = next(lineage(segments[0]))
    number = block.get("n", "") if len(block.get("n", "")) <= _LONGEST_NUMBER else ""
    label = next(verses, "") or ((number or "¶") if version.tokens.of(block).start == first else "·")
    return Cell([], url, label, html_ids, any(version.tokens.of(node).start == first for node in stanzas))


def _marked_tree(version: Version, marks: dict[int, dict[str, str]], cuts: list[int], config: Config) -> str:
    source = version.source
    mark_for_pages(version.text, FileSummary(source.name), config)
    mark_nested_links(source.root.iter())
    markers = mark_words(version.tokens, marks, cuts)
    for token, marker in markers.items():
        _move_to_opening(version, token, marker)
    starts = [source.root, *(markers[token] for token in cuts)]
    if version.scope is not source.root:
        starts.append(etree.Element(MARKER))
        put_after(version.scope, starts[-1])
    return Parts(source.root, starts).as_xml()


def _move_to_opening(version: Version, token: int, marker: Element) -> None:
    """Cut before the verse, with its number and any page break, and not just before its first word."""
    spans = version.tokens.reading.spans
    limits = (version.scope, version.source.root)
    while (parent := parent_of(marker)) not in limits and parent.tag != tei("text"):
        if parent in spans and version.tokens.of(parent).start < token:
            break
        parent.addprevious(detach(marker))
    while (
        (previous := marker.getprevious()) is not None
        and previous.tag in _OPENERS
        and not (previous.tail or "").strip()
    ):
        previous.addprevious(detach(marker))
