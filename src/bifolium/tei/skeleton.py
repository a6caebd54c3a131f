"""A minimal TEI document, for trees that are made in memory."""

from lxml import etree

from bifolium.tei.names import BF, XML_LANG, Element, add, new_root, tags, tei

_FRAMES = tags("front body group back")


def add_header(document: Element, title: str, origin: str = "") -> Element:
    """Append a header and return its `sourceDesc`, which holds `origin` if that is given."""
    description = add(add(document, "teiHeader"), "fileDesc")
    add(add(description, "titleStmt"), "title", title)
    add(add(description, "publicationStmt"), "p")
    source = add(description, "sourceDesc")
    add(source, "p", origin or None)
    return source


def complete_fragment(document: Element, title: str) -> None:
    """Add the header and the `body` that TEI requires, where they are missing."""
    if document.find(tei("teiHeader")) is None:
        add_header(document, title)
        document.insert(0, document[-1])
    for text in document.iterchildren(tei("text")):
        if not any(child.tag in _FRAMES for child in text):
            body = etree.Element(tei("body"))
            body.text, text.text = text.text, None
            body.extend(list(text))
            text.append(body)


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
