"""Reads the trees of Mazziotta's work format (`S`, `L`) and exchange format (`seg`, `link`)."""

from collections.abc import Iterator
from typing import NamedTuple

from bifolium.syntax.drafts import Draft, DraftArc, Pointers
from bifolium.syntax.markup import (
    COMPUTED,
    FORME,
    all_named,
    foreign_attributes,
    id_of,
    name_of,
    named,
    scheme_of,
    text_of,
)
from bifolium.syntax.model import SECONDARY, Analysis, Arc, Node, Tag
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, locate


class TreeFormat(NamedTuple):
    node: str
    leaf: str


WORK = TreeFormat("S", "L")
SHARE = TreeFormat("seg", "link")
EXTRA_EDGES = {SECONDARY: True, "primary": False}
"""The types of `linkGrp` that add edges to a tree, and whether those are secondary."""


def holders(root: Element) -> list[Element]:
    """The elements whose children are the tops of trees, in either format."""
    found: dict[Element, None] = {}
    for element in all_named(root, *WORK, "anaChunk"):
        parent = element.getparent()
        if name_of(element) == "anaChunk":
            found[element] = None
        elif parent is not None and name_of(parent) != WORK.node and not _is_text(element):
            found[parent] = None
    return list(found)


def _is_text(element: Element) -> bool:
    """Other vocabularies have an `S` or an `L` for a sentence or a verse."""
    return bool((element.text or "").strip()) and not element.get("target")


def tree_format_of(holder: Element) -> TreeFormat:
    return SHARE if name_of(holder) == "anaChunk" else WORK


def walk(holder: Element, tree_format: TreeFormat) -> Iterator[Element]:
    """The nodes and leaves below an element, each before its children."""
    for child in named(holder, *tree_format):
        yield child
        if len(child):
            yield from walk(child, tree_format)


def tags_of(element: Element, is_leaf: bool) -> list[Tag]:
    unlabelling = ("id", "target", FORME) if is_leaf else ("id",)
    return [(name, value) for name, value in element.items() if name[0] != "{" and name not in unlabelling]


def read_trees(source: Source, holder: Element, home: str, nodes: dict[Element, Node]) -> Iterator[Draft]:
    """Each top node is a sentence, unless `@corresp` gives the holder one. Each node is put in `nodes`."""
    tree_format, pointers = tree_format_of(holder), Pointers(source, holder, home)
    around = [holder, *holder.iterancestors("{*}anaGrp")]
    sentence = next((target for node in around for target in pointers.on(node, "corresp")), None)
    tops = named(holder, *tree_format)
    # Leaves outside any node are the unfinished part of a skeleton: they are checked, but not drawn.
    groups = [[top] for top in tops if name_of(top) == tree_format.node]
    groups.append([top for top in tops if name_of(top) == tree_format.leaf])
    drafts = []
    for group in filter(None, [tops] if sentence else groups):
        analysis = Analysis(
            scheme_of(holder),
            in_text_order=sentence is not None,
            is_computed=any(node.get("subtype") == COMPUTED for node in around),
            remarks=[text_of(head) for head in named(holder, "head")],
            kept={name: value for node in around for name, value in foreign_attributes(node).items()},
        )
        drafts.append(draft := Draft(analysis, locate(group[0]), sentence=sentence))
        for top in group:
            _add(source, draft, top, -1, pointers, nodes)
    _add_extra_edges(source, holder, drafts, pointers)
    yield from drafts


def _add(
    source: Source, draft: Draft, element: Element, parent: int, pointers: Pointers, seen: dict[Element, Node]
) -> None:
    nodes, name, own = draft.analysis.nodes, name_of(element), id_of(element)
    is_leaf = name in (WORK.leaf, SHARE.leaf)
    key = f"{source.name}#{own}" if own else ""
    seen[element] = node = Node(parent, -1, tags_of(element, is_leaf), key, foreign_attributes(element))
    if is_leaf:
        if not (targets := pointers.on(element)):
            source.warn(element, "dangling-pointer", f"<{name}> has no @target; give it the id of a word")
        for target in targets:
            draft.leaves[len(nodes)] = target
            nodes.append(node)
            node = Node(parent, -1, node.tags)
        return
    nodes.append(node)
    position = len(nodes) - 1
    tree_format = WORK if name == WORK.node else SHARE
    for child in element:
        if name_of(child) in tree_format:
            _add(source, draft, child, position, pointers, seen)
        elif remark := text_of(child):
            draft.analysis.remarks.append(remark)


def link_by_attributes(analysis: Analysis) -> None:
    """An attribute whose value points to another node of the tree is an edge, named after it."""
    positions = {f"#{node.key.rpartition('#')[2]}": at for at, node in enumerate(analysis.nodes) if node.key}
    for position, node in enumerate(analysis.nodes):
        for name, value in [tag for tag in node.tags if tag[1] in positions]:
            analysis.links.append(Arc(position, positions[value], name, is_secondary=True))
            node.tags.remove((name, value))


def _add_extra_edges(source: Source, holder: Element, drafts: list[Draft], pointers: Pointers) -> None:
    groups = [group for group in named(holder, "linkGrp") if group.get("type") in EXTRA_EDGES]
    if not groups or not drafts:
        return
    owners = {target.id: draft for draft in drafts for target in draft.leaves.values()}
    owners |= {node.key.rpartition("#")[2]: draft for draft in drafts for node in draft.analysis.nodes}
    for group in groups:
        for link in named(group, "link"):
            if len(ends := pointers.on(link)) == 2:
                arc = DraftArc(ends[0], ends[1], link.get("type", ""), EXTRA_EDGES[group.get("type", "")])
                owners.get(ends[0].id, drafts[0]).links.append(arc)
            else:
                message = "an edge needs two pointers in @target, to its start and its end; correct it"
                source.warn(link, "dangling-pointer", message)
