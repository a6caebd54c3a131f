"""Any source as a TEI document that other programs accept."""

from lxml import etree

from bifolium.formats.treebanks.portable import make_portable
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.skeleton import add_header, serialise

_FRAMES = tags("front body group back")


def write_tei(source: Source) -> bytes:
    """Changes the source. A fragment gets the header and the `body` that TEI requires."""
    root = source.root
    if root.find(tei("teiHeader")) is None:
        add_header(root, source.name.rpartition("/")[2].rpartition(".")[0])
        root.insert(0, root[-1])
    for text in root.iterchildren(tei("text")):
        _add_body(text)
    make_portable(root)
    return serialise(root)


def _add_body(text: Element) -> None:
    if not any(child.tag in _FRAMES for child in text):
        body = etree.Element(tei("body"))
        body.text, text.text = text.text, None
        body.extend(list(text))
        text.append(body)
