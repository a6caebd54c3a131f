"""A minimal TEI document, for trees that are made in memory."""

from lxml import etree

from bifolium.tei.names import BF, XML_LANG, Element, add, new_root


def add_header(document: Element, title: str, origin: str = "") -> Element:
    """Append a header and return its `sourceDesc`, which holds `origin` if that is given."""
    description = add(add(document, "teiHeader"), "fileDesc")
    add(add(description, "titleStmt"), "title", title)
    add(add(description, "publicationStmt"), "p")
    source = add(description, "sourceDesc")
    add(source, "p", origin or None)
    return source


def new_document(
    title: str, file: str = "", language: str = "", parent: Element | None = None
) -> tuple[Element, Element]:
    """A `TEI` element and its `body`. Faults found in it are reported for `file`."""
    root = new_root("TEI", file) if parent is None else add(parent, "TEI")
    add_header(root, title)
    text = add(root, "text")
    if language:
        text.set(XML_LANG, language)
    return root, add(text, "body")


def serialise(root: Element) -> bytes:
    """The file for a tree made in memory, without Bifolium's own marks."""
    etree.strip_attributes(root, f"{{{BF}}}*")
    etree.cleanup_namespaces(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="utf-8") + b"\n"
