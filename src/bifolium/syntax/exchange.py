"""Converts between the work format and the exchange format, in place and without loss.

Whatever has no counterpart in the other format stays as it is: comments, notes, and the labels that
no attribute can hold.
"""

from graphlib import CycleError, TopologicalSorter

from lxml import etree

from bifolium.syntax.markup import (
    FreshIds,
    all_named,
    discard,
    id_of,
    indent,
    is_empty,
    is_xml_name,
    name_of,
    named,
    scheme_of,
    sibling_tag,
)
from bifolium.syntax.tagsets import labelled_links
from bifolium.syntax.trees import SHARE, WORK, TreeFormat, holders, tags_of, tree_format_of, walk
from bifolium.syntax.writing import append
from bifolium.tei.editing import detach, parent_of, unwrap
from bifolium.tei.names import XML_BASE, XML_ID, Element

_POINTING = (XML_BASE, "corresp")
_BESIDE_TREES = ("anaNotes", "anaDecl")
_WITH_TREES = {*WORK, *_BESIDE_TREES, "linkGrp", "head", "note", "desc", ""}


def make_ids(root: Element) -> None:
    """Give every node an id, in the attribute that the file uses for its own."""
    fresh = FreshIds(root)
    is_plain = root.xpath("boolean(//@id) or not(//@xml:id or namespace-uri())")
    for holder in holders(root):
        tree_format = tree_format_of(holder)
        for element in walk(holder, tree_format):
            if name_of(element) == tree_format.node and not id_of(element):
                element.set("id" if is_plain else XML_ID, fresh.make("_S"))


def to_share(root: Element) -> None:
    make_ids(root)
    groups: dict[Element, list[Element]] = {}
    for holder in [one for one in holders(root) if tree_format_of(one) == WORK]:
        division = _own_division(holder)
        outer = division.getparent()
        if outer is not None and not division.get("type") and (outer in groups or _only_groups(outer)):
            groups.setdefault(outer, []).append(division)
        else:
            chunk = etree.Element(sibling_tag(division, "div"))
            chunk.extend([child for child in division if name_of(child) not in _BESIDE_TREES])
            division.insert(len(named(division, "anaDecl")[:1]), chunk)
            groups[division] = [chunk]
            # The labels point into this file, so only the trees may have the text as their base.
            if division.get(XML_BASE) is not None:
                _move_pointing(division, chunk)
    for group, chunks in groups.items():
        _rename(group, "anaGrp")
        chunks[-1].addnext(notes := etree.Element(sibling_tag(group, "anaNotes")))
        _write_notes(notes, [element for chunk in chunks for element in walk(chunk, WORK)])
        if not len(notes) and len(named(group, "anaNotes")) > 1:
            group.remove(notes)
        for chunk in chunks:
            _translate(chunk, "anaChunk", WORK, SHARE)
        indent(group)


def _move_pointing(giver: Element, taker: Element) -> None:
    for name in _POINTING:
        if name in giver.attrib:
            taker.set(name, giver.attrib.pop(name))


def _may_merge(group: Element, chunk: Element) -> bool:
    """Whether the chunk has no attributes but those that `to_share` moves to it."""
    if not chunk.keys():
        return True
    is_free = not named(group, "anaNotes") and not any(name in group.attrib for name in _POINTING)
    return is_free and XML_BASE in chunk.attrib and all(name in _POINTING for name in chunk.attrib)


def _own_division(holder: Element) -> Element:
    """Trees that stand among other things are moved into a `div` of their own."""
    if name_of(holder) == "div" and all(name_of(child) in _WITH_TREES for child in holder):
        return holder
    trees = named(holder, *WORK)
    division = etree.Element(sibling_tag(holder, "div"), {"type": scheme_of(holder)})
    trees[0].addprevious(division)
    division.extend(map(detach, trees))
    return division


def _only_groups(outer: Element) -> bool:
    """A typed `div` around untyped ones corresponds to one `anaGrp` with several `anaChunk`."""
    others = [child for child in outer if name_of(child) not in _WITH_TREES - set(WORK)]
    return name_of(outer) == "div" and all(
        name_of(child) == "div"
        and not child.get("type")
        and named(child, *WORK)
        and all(name_of(inner) in _WITH_TREES for inner in child)
        for child in others
    )


def _write_notes(notes: Element, elements: list[Element]) -> None:
    labelled: dict[str, dict[str, list[str]]] = {}
    nodes = [element for element in elements if name_of(element) == WORK.node]
    order = _order_of_tags(nodes)
    for node in nodes:
        pointer = f"#{id_of(node)}" if node.get(XML_ID) else id_of(node)
        for tag, value in tags_of(node, is_leaf=False):
            labelled.setdefault(tag, {}).setdefault(value, []).append(pointer)
            del node.attrib[tag]
    for tag in order:
        values = labelled[tag]
        parent = append(notes, "anaTag", type=tag)
        for value in sorted(values):
            group = append(append(parent, "anaValue", type=value), "linkGrp")
            for pointer in values[value]:
                append(group, "link", target=pointer)


def _order_of_tags(nodes: list[Element]) -> list[str]:
    """An order that agrees with every node's, if there is one: a drawing shows labels in that order."""
    earlier: dict[str, list[str]] = {}
    for names in dict.fromkeys(tuple(tag for tag, _ in tags_of(node, is_leaf=False)) for node in nodes):
        for position, name in enumerate(names):
            earlier.setdefault(name, []).extend(names[:position])
    try:
        return list(TopologicalSorter(earlier).static_order())
    except CycleError:
        return list(earlier)


def to_work(root: Element) -> None:
    make_ids(root)
    chunks = list(all_named(root, "anaChunk"))
    nodes: dict[tuple[Element | str, str], Element] = {}
    for chunk in chunks:
        scheme = scheme_of(chunk)
        for node in (element for element in walk(chunk, SHARE) if name_of(element) == SHARE.node):
            nodes.setdefault((parent_of(chunk), id_of(node)), node)
            nodes.setdefault((scheme, id_of(node)), node)
    for notes in list(all_named(root, "anaNotes")):
        _fold_notes(notes, nodes)
    for chunk in chunks:
        group = parent_of(chunk)
        _translate(chunk, "div", SHARE, WORK)
        if name_of(group) == "anaGrp" and not named(group, "anaChunk"):
            _rename(group, "div")
            if len(named(group, "div")) == 1 and _may_merge(group, chunk):
                _move_pointing(chunk, group)
                unwrap(chunk)
            indent(group)


def _fold_notes(notes: Element, nodes: dict[tuple[Element | str, str], Element]) -> None:
    """Turn the labels into attributes, except those that an attribute cannot hold."""
    group, scheme = parent_of(notes), scheme_of(notes)
    if not len(notes) and not notes.keys() and named(group, "anaChunk"):
        detach(notes)
    for tag, value, link in list(labelled_links(notes)):
        around = [node for node in link.iterancestors() if node is notes or notes in node.iterancestors()]
        says_more = link.keys() != ["target"] or any(set(node.keys()) - {"type"} for node in around)
        if says_more or tag == "id" or not is_xml_name(tag):
            continue
        left = []
        for pointer in link.get("target", "").split():
            name = pointer.removeprefix("#")
            node = nodes.get((group, name), nodes.get((scheme, name)))
            if node is None or node.get(tag, value) != value:
                left.append(pointer)
            else:
                node.set(tag, value)
        link.set("target", " ".join(left))
        for emptied in () if left else (link, *around):
            if not is_empty(emptied):
                break
            discard(emptied)
    if name_of(group) == "anaGrp" and not len(group) and group.getparent() is not None:
        detach(group)


def _translate(holder: Element, name: str, old: TreeFormat, new: TreeFormat) -> None:
    for element in list(walk(holder, old)):
        _rename(element, new.node if name_of(element) == old.node else new.leaf)
    _rename(holder, name)


def _rename(element: Element, name: str) -> None:
    element.tag = sibling_tag(element, name)
