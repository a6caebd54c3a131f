"""Finds the graphs and trees of a file, and marks each with its drawing and its outline."""

import re

import msgspec
from msgspec import Struct

from bifolium.tei.editing import parent_of
from bifolium.tei.elements import ENTRIES
from bifolium.tei.graphs.drawing import Drawing, draw
from bifolium.tei.graphs.layout import TooLargeError
from bifolium.tei.graphs.model import label_text
from bifolium.tei.graphs.reading import BRANCHES, GraphReader
from bifolium.tei.load.source import Source
from bifolium.tei.marks import GRAPH
from bifolium.tei.names import Element, tags

_OF_DESCENT = re.compile("(?i)stemm|geneal|famil")
_DESCENDANTS = ENTRIES | tags("witness listWit msDesc msPart bibl biblStruct")
_MEMBERS = BRANCHES | tags("node root iNode leaf arc")


class OutlineNode(Struct):
    """A node in the outline, with the edge that leads to it."""

    name: str
    element: int = 0
    """At its first mention, the position of its element among the nodes and arcs, from 1."""
    is_hypothetical: bool = False
    arc: int = 0
    is_contamination: bool = False
    is_uncertain: bool = False
    is_directed: bool = True


class Figure(Struct):
    drawing: Drawing | None
    outline: list[list[OutlineNode]]
    """The graph in words: each line has a node, then those that its edges lead to."""


def is_genealogy(tree: Element) -> bool:
    """Whether an `eTree` says that it is a stemma or a pedigree, and so no analysis of a sentence."""
    return any(_OF_DESCENT.search(node.get("type", "")) for node in (tree, *tree.iterancestors()))


def mark_graphs(source: Source) -> None:
    """Renditions must have been marked."""
    for holder in source.root.iter(*tags("graph tree eTree triangle")):
        if holder.tag in BRANCHES and (parent_of(holder).tag in BRANCHES or _is_over_words(source, holder)):
            continue
        reader = GraphReader(source, holder)
        if not reader.graph.nodes:
            continue
        try:
            drawing = draw(reader.graph)
        except TooLargeError:
            drawing = None
            source.warn(holder, "limit", "the graph is too large to draw and is shown as a list; divide it")
        holder.set(GRAPH, msgspec.json.encode(Figure(drawing, _outline(holder, reader))).decode())


def _is_over_words(source: Source, tree: Element) -> bool:
    """A tree that points to the text is drawn on the syntax pages."""
    if is_genealogy(tree):
        return False
    for element in tree.iter(*BRANCHES, *tags("ptr ref")):
        for attribute in ("target", "corresp", "sameAs", "synch", "value"):
            for pointer in source.pointers(element, attribute):
                target = source.element_at(pointer)
                if not pointer.url and (target is None or target.tag not in _DESCENDANTS):
                    return True
    return False


def _outline(holder: Element, reader: GraphReader) -> list[list[OutlineNode]]:
    nodes, edges = reader.graph
    unmentioned: dict[Element | None, int] = {
        element: position for position, element in enumerate(holder.iter(*_MEMBERS), 1)
    }
    unnamed = [position for position, node in enumerate(nodes) if not node.label]
    numbers = {position: number for number, position in enumerate(unnamed, 1)}

    def mention(node: int) -> OutlineNode:
        name = label_text(nodes[node].label) or f"[{numbers[node]}]"
        position = unmentioned.pop(reader.elements[node], 0)
        return OutlineNode(name, position, nodes[node].is_hypothetical and bool(position))

    outgoing: list[list[int]] = [[] for _ in nodes]
    for position, edge in enumerate(edges):
        outgoing[edge.source].append(position)
    targets = {edge.target for edge in edges}
    lines = []
    for node, own in enumerate(outgoing):
        if own or node not in targets:
            lines.append([mention(node)])
        for position in own:
            edge, target = edges[position], mention(edges[position].target)
            target.arc, target.is_directed = unmentioned.pop(reader.arcs[position], 0), edge.is_directed
            target.is_contamination, target.is_uncertain = edge.is_contamination, edge.is_uncertain
            lines[-1].append(target)
    return lines
