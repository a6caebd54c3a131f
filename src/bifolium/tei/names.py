"""Namespaces, and the names of elements and attributes."""

from collections.abc import Callable
from functools import cache
from operator import attrgetter
from typing import TypeAlias

from lxml import etree

from bifolium._diagnostics import Location
from bifolium.tei.marks import FILE, NAMESPACE

Element: TypeAlias = etree._Element

TEI = "http://www.tei-c.org/ns/1.0"
MENOTA = "http://www.menota.org/ns/1.0"
MATHML = "http://www.w3.org/1998/Math/MathML"
BF = NAMESPACE
"""The namespace of the marks."""

NS = {"t": TEI, "bf": BF}
XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XML_BASE = "{http://www.w3.org/XML/1998/namespace}base"


@cache
def tei(name: str) -> str:
    return f"{{{TEI}}}{name}"


@cache
def tags(names: str) -> frozenset[str]:
    """The TEI tags for names separated by white space."""
    return frozenset(map(tei, names.split()))


tag_of: Callable[[Element], str] = attrgetter("tag")
"""The tag as a string: loaded trees hold no comments or instructions, whose tag is a function."""


def local_name(element: Element) -> str:
    return tag_of(element).rpartition("}")[2]


def file_of(element: Element) -> str:
    """The file that the element was read from, which may be an included one."""
    return inherited(element, FILE) or "<generated>"


def locate(element: Element) -> Location:
    lines = (node.sourceline for node in element.iterancestors())
    line = element.sourceline or next(filter(None, lines), 1)
    if line > 65535:
        # Beyond 16 bits, libxml2 gives the line on which the next text ends.
        line -= (element.text or ("" if len(element) else element.tail) or "").count("\n")
    return Location(file_of(element), line)


def set_line(element: Element, line: int | None) -> None:
    """Set the source line of an element made in memory. libxml2 stores it in 16 bits."""
    element.sourceline = min(line or 1, 65535)  # type: ignore[misc]


def inherited(element: Element, attribute: str) -> str:
    """The attribute's value on the element or its nearest ancestor that has it."""
    node: Element | None = element
    while node is not None:
        if (value := node.get(attribute)) is not None:
            return value
        node = node.getparent()
    return ""


def with_attribute(root: Element, path: str) -> list[Element]:
    """The element and its descendants that have an attribute, such as `@xml:lang`, in document order.

    This is four times as fast as a predicate on every element.
    """
    return [value.getparent() for value in _attributes(path)(root)]


@cache
def _attributes(path: str) -> etree.XPath:
    return etree.XPath(f"descendant-or-self::*/{path}", namespaces=NS)


def has_ancestor(element: Element, wanted: frozenset[str]) -> bool:
    return not wanted.isdisjoint(map(tag_of, element.iterancestors()))


def new_root(name: str = "TEI", file: str = "") -> Element:
    """The root of a TEI tree that is made in memory; `file` is where its faults are reported."""
    if not file:
        return etree.Element(tei(name), nsmap={None: TEI})
    return etree.Element(tei(name), {FILE: file}, nsmap={None: TEI, "bf": BF})


def add(parent: Element, name: str, text: str | None = None, /, **attributes: str) -> Element:
    """Append a TEI element. `id` and `lang` mean `xml:id` and `xml:lang`; empty values are left out."""
    renamed = {"id": XML_ID, "lang": XML_LANG, "base": XML_BASE}
    values = {renamed.get(key, key.rstrip("_")): value for key, value in attributes.items() if value}
    child = etree.SubElement(parent, tei(name), values)
    child.text = text
    return child
