"""A treebank's TEI differs in two ways between memory and file, so that the file is valid.

What CoNLL-U says and TEI has no place for (comments, XPOS, MISC) moves from attributes to the header's
`xenoData`. The form of a word that is not written moves from `norm`, which `w` lacks in TEI 4.0, to `n`.
"""

from lxml import etree

from bifolium.syntax.markup import CONLLU, TIGER
from bifolium.tei.names import XML_ID, Element, tei

_PREFIX = f"{{{CONLLU}}}"
_SIGNS_OF_TREEBANK = (
    f"{tei('teiHeader')}/{tei('xenoData')}/{_PREFIX}rows",
    f"{tei('text')}/{tei('body')}[@{{{TIGER}}}root-element]",
)


def make_portable(root: Element) -> None:
    _move_to_header(root)
    _move_forms(root, "norm", "n")


def restore_forms(root: Element) -> None:
    _move_forms(root, "n", "norm")


def _move_forms(root: Element, old: str, new: str) -> None:
    if any(root.find(path) is not None for path in _SIGNS_OF_TREEBANK):
        for word in root.iter(tei("w")):
            if old in word.attrib and new not in word.attrib and not word.text and not len(word):
                word.set(new, word.attrib.pop(old))


def _move_to_header(root: Element) -> None:
    header = root.find(tei("teiHeader"))
    carriers = root.xpath("//@conllu:*/parent::*[@xml:id]", namespaces={"conllu": CONLLU})
    if header is None or not carriers:
        return
    holder = etree.Element(tei("xenoData"))
    header.insert(len(header) - len(header.findall(tei("revisionDesc"))), holder)
    rows = etree.SubElement(holder, f"{_PREFIX}rows", nsmap={"conllu": CONLLU})
    rows.text = "\n"
    for element in carriers:
        row = etree.SubElement(rows, f"{_PREFIX}row", target=f"#{element.get(XML_ID)}")
        row.tail = "\n"
        for name in [name for name in element.attrib if name.startswith(_PREFIX)]:
            row.set(name.removeprefix(_PREFIX), element.attrib.pop(name))


def restore_from_header(root: Element) -> None:
    if rows := list(root.iter(f"{_PREFIX}row")):
        by_id = {element.get(XML_ID): element for element in root.xpath("//*[@xml:id]")}
        for row in rows:
            if (element := by_id.get(row.get("target", "").removeprefix("#"))) is not None:
                for name, value in row.items():
                    if name != "target" and not name.startswith("{"):
                        element.set(_PREFIX + name, value)
