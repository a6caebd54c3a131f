"""Reads `graph`, `tree` and `eTree` as plain nodes and edges."""

import re

from lxml import etree

from bifolium.tei.apparatus.witnesses import siglum
from bifolium.tei.graphs.labels import read_label, wrapped
from bifolium.tei.graphs.model import Edge, Graph, Label, Node
from bifolium.tei.load.source import Source
from bifolium.tei.names import XML_ID, Element, tags, tei
from bifolium.tei.text.reading import plain_text

BRANCHES = tags("eTree triangle eLeaf")
_NODES = tags("node root iNode leaf")
_HYPOTHETICAL = re.compile(r"(?i)hypothe|lost|reconstruct|archetyp|inferred|deperdit")
_CONTAMINATION = re.compile(r"(?i)contam|dashed|dotted")
_DESCRIBING = {"type", "subtype", "ana", "rend", "rendition"}
# For each attribute that lists neighbours, whether they are the sources of its edges.
_NEIGHBOURS = {"children": False, "adjTo": False, "adj": False, "parent": True, "adjFrom": True}


def _is_described_as(element: Element, pattern: re.Pattern[str]) -> bool:
    """In any namespace, since `arc` had no `@type` and projects added their own."""
    return any(
        etree.QName(name).localname in _DESCRIBING and pattern.search(value)
        for name, value in element.items()
    )


class GraphReader:
    def __init__(self, source: Source, holder: Element) -> None:
        self._source, self._holder = source, holder
        self.graph = Graph([], [])
        self.elements: list[Element | None] = []
        """The element of each node; None for a node that an edge names and the graph lacks."""
        self.arcs: list[Element | None] = []
        """The `arc` of each edge that has one."""
        self._by_name: dict[str, int] = {}
        if holder.tag in BRANCHES:
            self._read_branch(holder)
        else:
            self._read_nodes()
            self._read_edges()

    def _add_node(self, element: Element) -> int:
        is_hypothetical = _is_described_as(element, _HYPOTHETICAL)
        self.graph.nodes.append(Node(self._label(element, is_hypothetical), is_hypothetical))
        self.elements.append(element)
        return len(self.elements) - 1

    def _label(self, node: Element, is_hypothetical: bool) -> Label:
        """An empty `label` says that the node has no name."""
        if labels := node.findall(tei("label")):
            return [line for label in labels for line in read_label(label)]
        if name := node.get("n") or (node.text or "").strip():
            return wrapped(name)
        named = [(node, "value"), (node, "corresp"), (node, "sameAs")]
        for holder, attribute in named + [(child, "target") for child in node.iterchildren(*tags("ptr ref"))]:
            for pointer in self._source.pointers(holder, attribute):
                own = plain_text(holder) if holder is not node else ""
                target = self._source.element_at(pointer)
                return wrapped(
                    own or (siglum(target) if target is not None else pointer.fragment or str(pointer))
                )
        return [] if is_hypothetical or node.tag in BRANCHES else wrapped(node.get(XML_ID, ""))

    def _add_edge(self, edge: Edge, arc: Element | None = None) -> None:
        self.graph.edges.append(edge)
        self.arcs.append(arc)

    def _read_branch(self, branch: Element) -> None:
        position = self._add_node(branch)
        for child in branch.iterchildren(*BRANCHES):
            self._add_edge(Edge(position, len(self.elements), is_uncertain=child.get("cert") == "low"))
            self._read_branch(child)

    def _read_nodes(self) -> None:
        for element in self._holder.iterchildren(*_NODES):
            position = self._add_node(element)
            if own := element.get(XML_ID):
                self._by_name[own] = position
            # The local stemmata of the CBGM name their nodes by @n.
            if own := element.get("n"):
                self._by_name.setdefault(own, position)

    def _read_edges(self) -> None:
        is_directed = self._holder.get("type") != "undirected"
        for arc in self._holder.iterchildren(tei("arc")):
            edge = Edge(
                self._node_named(arc, "from", arc.get("from", "").strip()),
                self._node_named(arc, "to", arc.get("to", "").strip()),
                " : ".join(filter(None, map(plain_text, arc.iterchildren(tei("label"))))),
                _is_described_as(arc, _CONTAMINATION),
                arc.get("cert") == "low",
                is_directed,
            )
            self._add_edge(edge, arc)
        # An edge may be stated at both of its ends, and as an arc too.
        known = {edge[:2] for edge in self.graph.edges}
        for attribute, is_inward in _NEIGHBOURS.items():
            for position, node in enumerate(self._holder.iterchildren(*_NODES)):
                for name in node.get(attribute, "").split():
                    other = self._node_named(node, attribute, name)
                    ends = (other, position) if is_inward else (position, other)
                    has_direction = is_directed and attribute != "adj"
                    if ends not in known and (has_direction or ends[::-1] not in known):
                        known.add(ends)
                        self._add_edge(Edge(*ends, is_directed=has_direction))

    def _node_named(self, element: Element, attribute: str, pointer: str) -> int:
        """A node that is missing is drawn with a question mark, so that its edge is not lost."""
        name = pointer.rpartition("#")[2]
        if name in self._by_name:
            return self._by_name[name]
        fault = f"points to {pointer}, which is no node of this graph" if name else "is missing"
        self._source.warn(element, "dangling-pointer", f"@{attribute} {fault}; correct it")
        self.graph.nodes.append(Node(wrapped(f"{name}?")))
        self.elements.append(None)
        if name:
            self._by_name[name] = len(self.elements) - 1
        return len(self.elements) - 1
