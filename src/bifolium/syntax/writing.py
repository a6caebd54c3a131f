"""Writes analyses in the work format."""

from collections.abc import Iterable

from lxml import etree

from bifolium.syntax.markup import COMPUTED, FORME, FreshIds, indent, is_xml_name, named, sibling_tag
from bifolium.syntax.model import SECONDARY, Analysis, Arc
from bifolium.tei.names import XML_ID, Element


def append(parent: Element, name: str, /, **attributes: str) -> Element:
    """A child in the namespace of its parent."""
    return etree.SubElement(parent, sibling_tag(parent, name), attributes)


def add_stand_off(root: Element) -> Element:
    """A new `standOff`. In a corpus it must precede the members."""
    stand_off = append(root, "standOff")
    if members := named(root, "TEI", "teiCorpus"):
        members[0].addprevious(stand_off)
    return stand_off


def write_analyses(
    parent: Element, analyses: Iterable[Analysis], prefix: str, ids: FreshIds, forme: bool
) -> None:
    """Append a `div` for each run of sentences, or for each that is drawn in the order of its text.

    `prefix` is put before an id of the text to make a pointer.
    """
    holder = None
    for analysis in analyses:
        stands_alone = analysis.in_text_order and bool(analysis.sentence)
        if holder is None or stands_alone or holder.get("corresp") or holder.get("type") != analysis.scheme:
            holder = append(parent, "div", type=analysis.scheme)
            if stands_alone:
                holder.set("corresp", prefix + analysis.sentence)
            if analysis.is_computed:
                holder.set("subtype", COMPUTED)
        _write_tree(holder, analysis, prefix, ids, forme)
    indent(parent)


def _write_tree(holder: Element, analysis: Analysis, prefix: str, ids: FreshIds, forme: bool) -> None:
    elements: list[Element] = []
    for node in analysis.nodes:
        element = append(holder if node.parent < 0 else elements[node.parent], "S" if node.word < 0 else "L")
        elements.append(element)
        if node.word >= 0:
            word = analysis.words[node.word]
            element.set("target", prefix + word.id)
            if forme:
                element.set(FORME, word.form)
        for name, value in node.tags:
            element.set(name, " ".join(filter(None, (element.get(name), value))))

    def pointer(position: int) -> str:
        element = elements[position]
        if not element.get(XML_ID):
            element.set(XML_ID, ids.make("_S"))
        return f"#{element.get(XML_ID)}"

    def fits_an_attribute(link: Arc) -> bool:
        is_free = link.label not in (*elements[link.head].keys(), "id", "target", FORME)
        return is_free and not analysis.in_text_order and is_xml_name(link.label)

    group = None
    for link in analysis.links:
        if fits_an_attribute(link):
            elements[link.head].set(link.label, pointer(link.dependent))
        else:
            group = append(holder, "linkGrp", type=SECONDARY) if group is None else group
            append(group, "link", type=link.label, target=f"{pointer(link.head)} {pointer(link.dependent)}")
