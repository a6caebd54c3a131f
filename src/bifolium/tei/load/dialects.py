"""Older and customised TEI, converted to the names of P5."""

from lxml import etree

from bifolium.tei.editing import detach, parent_of
from bifolium.tei.marks import SHOWN
from bifolium.tei.names import (
    BF,
    MENOTA,
    TEI,
    XML_ID,
    XML_LANG,
    Element,
    add,
    local_name,
    set_line,
    tag_of,
    tei,
)

_OLD_NAMES = {
    "TEI.2": "TEI",
    "teiCorpus.2": "teiCorpus",
    "xref": "ref",
    "xptr": "ptr",
    "dateRange": "date",
    "div0": "div",
    "witList": "listWit",
    "punct": "pc",
}
_P4_ID_REFERENCES = ("target", "targets", "corresp", "who", "resp", "wit", "ana", "hand", "spanTo")
# P4 gives the other side of a correction, expansion or regularisation as an attribute.
_P4_PAIRS = (("sic", "corr"), ("abbr", "expan"), ("orig", "reg"))
# Editions had ruby in namespaces of their own before TEI did.
_RUBY = ("{*}ruby", "{*}rb", "{*}rt", "{*}rp")
_TXM = "{http://textometrie.org/1.0}"
_PROPOSED_STANDOFF = "{http://standoff.proposal}"


def is_tei(root: Element) -> bool:
    """Whether the root is TEI's own, or a customised one that holds a header and a text."""
    children = {local_name(child) for child in root}
    if local_name(root) in ("TEI", "TEI.2", "teiCorpus", "teiCorpus.2"):
        return True
    return "teiHeader" in children and bool(children & {"text", "sourceDoc", "facsimile", "standOff", "TEI"})


def as_p5(root: Element) -> Element:
    """The same document with P5 names in the TEI namespace. The root may be a new element."""
    is_p4 = not tag_of(root).startswith("{")
    namespace = tag_of(root).rpartition("}")[0]
    header = root.find("{*}teiHeader")
    header_shares_namespace = header is not None and namespace and header.tag == f"{namespace}}}teiHeader"
    # Elements that come from entities have no namespace either.
    foreign_tags = [
        "{}*",
        f"{_PROPOSED_STANDOFF}*",
        *([f"{namespace}}}*"] if header_shares_namespace and namespace != f"{{{TEI}" else []),
    ]
    if is_p4 or root.tag not in (tei("TEI"), tei("teiCorpus")):
        root = _with_tei_root(root)
    for element in list(root.iter(*foreign_tags, *_RUBY, f"{{{MENOTA}}}punct")):
        name = local_name(element)
        element.tag = tei(_OLD_NAMES.get(name, name))
    if is_p4:
        _upgrade_attributes(root)
        _upgrade_pairs(root)
    for word in dict.fromkeys(map(parent_of, root.iter(f"{_TXM}form"))):
        _read_txm(word)
    etree.cleanup_namespaces(root, top_nsmap={"bf": BF}, keep_ns_prefixes=["bf"])
    return root


def _with_tei_root(root: Element) -> Element:
    name = "teiCorpus" if local_name(root).startswith("teiCorpus") else "TEI"
    if root.nsmap.get(None) == TEI:
        root.tag = tei(name)
        return root
    renamed = etree.Element(tei(name), dict(root.attrib), nsmap={None: TEI})
    renamed.text = root.text
    set_line(renamed, root.sourceline)
    renamed.extend(list(root))
    return renamed


def _read_txm(word: Element) -> None:
    """TXM writes a word's form and each of its analyses as elements inside it."""
    word.text = (word.text or "").strip()
    features = []
    for child in list(word):
        child.tail = (child.tail or "").strip()
        if child.tag == f"{_TXM}ana":
            name, value = child.get("type", "").lstrip("#"), (detach(child).text or "").strip()
            # Its taggers put the language in front, as in "frlemma".
            usual = next((one for one in ("lemma", "pos") if name.endswith(one) and not word.get(one)), "")
            if usual:
                word.set(usual, value)
            elif value:
                features.append(f"{name}={value}")
    if features:
        word.set("msd", "|".join(filter(None, [word.get("msd"), *features])))
    first, *others = word.findall(f"{_TXM}form")
    for other in others:
        detach(other)
    # It stays an element, since `tokenize` finds each character by the element that holds it.
    first.tag = tei("seg")
    if word.get("id") and not word.get(XML_ID):
        word.set(XML_ID, word.attrib.pop("id"))


def _upgrade_attributes(root: Element) -> None:
    for element in root.iter():
        attributes = element.attrib
        for old, new in (("id", XML_ID), ("lang", XML_LANG)):
            if old in attributes and new not in attributes:
                element.set(new, attributes.pop(old))
        if "sigil" in attributes and XML_ID not in attributes:
            element.set(XML_ID, attributes["sigil"])
        if element.tag == tei("date") and "value" in attributes:
            element.set("when", attributes["value"])
    ids = {element.get(XML_ID) for element in root.iter()}
    for element in list(root.iter()):
        for name in _P4_ID_REFERENCES:
            if value := element.get(name):
                element.set(name, " ".join(f"#{one}" if one in ids else one for one in value.split()))
        if (url := element.get("url")) and element.tag == tei("figure"):
            element.insert(0, add(element, "graphic", url=url))
        elif url and element.tag in (tei("ref"), tei("ptr")):
            element.set("target", url)


def _upgrade_pairs(root: Element) -> None:
    for pair in _P4_PAIRS:
        for name, other in (pair, pair[::-1]):
            for element in root.findall(f".//{tei(name)}[@{other}]"):
                choice = etree.Element(tei("choice"))
                choice.tail, element.tail = element.tail, None
                element.addprevious(choice)
                choice.append(element)
                add(choice, other).set(SHOWN, element.attrib.pop(other))
