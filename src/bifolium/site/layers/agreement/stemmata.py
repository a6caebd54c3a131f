"""The editor's own stemmata, which are shown beside the computed tree."""

from collections.abc import Iterator, Sequence

import msgspec
from lxml import etree
from markupsafe import Markup
from msgspec import Struct

from bifolium._access import matches
from bifolium.site.model.paths import href, way_up
from bifolium.site.read.file_context import FileContext
from bifolium.site.render.theme import Theme
from bifolium.site.render.transform import Part, transform
from bifolium.tei.graphs.marking import Figure
from bifolium.tei.marks import BLOCK, GRAPH, HOLDS_BLOCKS
from bifolium.tei.names import XML_ID, has_ancestor, tags, tei
from bifolium.tei.pages.parts import Parts

_LEAST_SHARED_SIGLA, _MOST_SHOWN = 3, 3


class Stemma(Struct):
    file: str
    id: str
    href: str
    labels: list[str]
    figure: str
    """The value of the mark `GRAPH`."""


def find_stemmata(file: FileContext) -> Iterator[Stemma]:
    """A graph in an entry is a stemma of readings."""
    for graph in file.source.root.iter(*tags("graph tree eTree")):
        figure, page = graph.get(GRAPH), file.page_of(graph)
        if figure and page and not has_ancestor(graph, tags("app")):
            outline = msgspec.json.decode(figure, type=Figure).outline
            labels = sorted({node.name for line in outline for node in line})
            yield Stemma(
                file.source.name, graph.get(XML_ID, ""), file.href_of(graph, "stemma"), labels, figure
            )


def named_by(setting: str, stemmata: Sequence[Stemma]) -> list[Stemma]:
    file, _, name = setting.partition("#")
    return [one for one in stemmata if setting and matches(one.file, file or "*") and name in ("", one.id)]


def choose_stemmata(stemmata: Sequence[Stemma], setting: str | None, sigla: Sequence[str]) -> list[Stemma]:
    """Those that the setting names, or else those that share the most sigla with the apparatus."""
    if setting is not None:
        return named_by(setting, stemmata)
    counts = [len(set(sigla).intersection(stemma.labels)) for stemma in stemmata]
    enough = max([_LEAST_SHARED_SIGLA, *counts])
    return [stemma for stemma, count in zip(stemmata, counts, strict=True) if count == enough][:_MOST_SHOWN]


def render_stemma(stemma: Stemma, path: str, theme: Theme) -> Markup:
    """By the rules that draw it on its own page."""
    root = etree.Element(tei("div"), {BLOCK: "yes", HOLDS_BLOCKS: "yes"})
    graph = etree.SubElement(root, tei("graph"), {BLOCK: "yes", HOLDS_BLOCKS: "yes", GRAPH: stemma.figure})
    tree = Parts(root, [graph]).as_xml()
    return next(transform(tree, stemma.file, [Part(0, href(path))], way_up(path), {}, theme)).text
