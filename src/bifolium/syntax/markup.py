"""What the readers and writers of analyses share. Their elements may be in any namespace, or in none."""

import unicodedata
from collections.abc import Iterator

from lxml import etree

from bifolium.tei.editing import detach, slot_before
from bifolium.tei.load.xml_file import MAX_DEPTH
from bifolium.tei.names import BF, XML_ID, Element

TIGER = "urn:x-bifolium:tiger"
CONLLU = "urn:x-bifolium:conllu"
"""Attributes in these two namespaces keep what the formats say and TEI has no place for."""

FORME = "forme"
COMPUTED = "computed"
"""The `subtype` of an analysis that nobody has corrected yet."""


def name_of(node: Element) -> str:
    """The local name; empty for a comment, which a file that is being rewritten keeps."""
    tag = node.tag
    return tag.rpartition("}")[2] if isinstance(tag, str) else ""


def id_of(element: Element) -> str:
    return (element.get(XML_ID) or element.get("id") or "").strip()


def named(parent: Element, *names: str) -> list[Element]:
    return list(parent.iterchildren(*(f"{{*}}{name}" for name in names)))


def all_named(root: Element, *names: str) -> Iterator[Element]:
    """Leaves out the examples of a manual, which only quote markup."""
    return (
        element
        for element in root.iter(*(f"{{*}}{name}" for name in names))
        if not str(element.tag).startswith("{http://www.tei-c.org/ns/Examples}")
    )


def sibling_tag(element: Element, name: str) -> str:
    """The tag for `name` in the namespace of `element`."""
    return etree.QName(etree.QName(element).namespace, name).text


def text_of(element: Element) -> str:
    return " ".join("".join(element.itertext()).split())


def compared(form: str) -> str:
    """A form as it is compared with a `forme`."""
    return unicodedata.normalize("NFC", "".join(form.split()))


def scheme_of(element: Element) -> str:
    """The name of the analysis that an element is part of."""
    around = (element, *element.iterancestors("{*}div", "{*}anaGrp"))
    return next((kind.strip() for node in around if (kind := node.get("type"))), "")


def foreign_attributes(element: Element) -> dict[str, str]:
    return {
        name: value
        for name, value in element.items()
        if name[0] == "{" and name != XML_ID and not name.startswith(f"{{{BF}}}")
    }


def is_xml_name(name: str) -> bool:
    """Whether it can be an id, or the name of an attribute."""
    try:
        return etree.QName(name).localname == name and name != "xmlns"
    except ValueError:
        return False


def discard(element: Element) -> None:
    """Take an element out with its indentation, which would pile up over thousands of siblings."""
    if (element.tail or "").isspace() and slot_before(element).get()[-1:].isspace():
        element.tail = None
    detach(element)


def is_empty(element: Element) -> bool:
    return next(iter(element), None) is None and not (element.text or "").strip()


class FreshIds:
    """Makes ids that no element of a tree has."""

    def __init__(self, root: Element) -> None:
        self._taken = {own.strip() for own in root.xpath("//@xml:id | //@id", smart_strings=False)}
        self._counts: dict[str, int] = {}

    def make(self, stem: str) -> str:
        while True:
            self._counts[stem] = self._counts.get(stem, 0) + 1
            if self.claim(made := f"{stem}{self._counts[stem]}"):
                return made

    def claim(self, wanted: str) -> bool:
        is_free = wanted not in self._taken and is_xml_name(wanted)
        self._taken.add(wanted)
        return is_free


_STRUCTURAL = {
    "div",
    "S",
    "seg",
    "anaGrp",
    "anaChunk",
    "anaNotes",
    "anaTag",
    "anaValue",
    "linkGrp",
    "anaDecl",
    "anaTagDecl",
    "standOff",
}


def indent(element: Element, depth: int | None = None) -> None:
    """One node a line. Notes and whatever else holds text are left as they are."""
    if depth is None:
        depth = sum(1 for _ in element.iterancestors())
    texts = (element.text, *(child.tail for child in element))
    if (
        name_of(element) not in _STRUCTURAL
        or depth > MAX_DEPTH
        or any(text and text.strip() for text in texts)
    ):
        return
    element.text = "\n" + "  " * (depth + 1) if len(element) else None
    for child in element:
        child.tail = element.text
        indent(child, depth + 1)
    if len(element):
        element[-1].tail = "\n" + "  " * depth
