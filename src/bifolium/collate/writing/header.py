"""Declares the witnesses and the kinds of variant, and says that the apparatus is computed."""

from collections.abc import Mapping, Sequence
from copy import deepcopy

from lxml import etree

from bifolium import __version__
from bifolium.align.texts.version import Version
from bifolium.collate.model import Witness
from bifolium.tei.apparatus.computed import COLLATOR
from bifolium.tei.editing import detach, parent_of
from bifolium.tei.names import XML_ID, Element, add, tags, tei

_KINDS = (
    "A reading has one of these types. omission: the witness lacks the words. addition: it has more. "
    "transposition: it has them in another order or at another place. substitution: it has others. "
    "orthographic: it spells them otherwise, and the subtype gives the reason for that judgement. "
    "Punctuation is not collated. A witness that an entry does not name is not extant there. "
    "But if the cause of a lacuna is transposition, the witness has that text elsewhere and is named in it."
)


def write_header(
    root: Element, witnesses: Sequence[Witness], versions: Mapping[Witness, Version], language: str
) -> None:
    header = root.find(tei("teiHeader"))
    assert header is not None
    earlier = {one.get(XML_ID): one for one in root.iter(tei("witness"))}
    listed = etree.Element(tei("listWit"))
    listed.text = "\n"
    elements: dict[Witness, Element] = {}
    for witness in witnesses:
        if witness.corrected is not None:
            _declare_uncorrected(elements[witness.corrected], witness, witness.corrected)
            continue
        if (described := earlier.get(witness.id)) is not None:
            listed.append(_taken_from_list(described))
        else:
            _declare(listed, witness, versions[witness])
        elements[witness] = listed[-1]
        listed[-1].tail = "\n"
    description = header.find(tei("fileDesc"))
    if description is None:
        header.insert(0, description := etree.Element(tei("fileDesc")))
    sources = description.findall(tei("sourceDesc"))
    # A description in paragraphs cannot have a list beside them.
    if not sources or any(child.tag in tags("p ab") for child in sources[0]):
        holder = etree.Element(tei("sourceDesc"))
        description.insert(description.index(sources[-1]) + 1 if sources else len(description), holder)
        for source in sources:
            if not "".join(source.itertext()).strip() and all(not len(child) for child in source):
                detach(source)
        sources = [holder]
    sources[0].insert(0, listed)
    _describe_method(header, language)


def _declare(listed: Element, witness: Witness, version: Version) -> None:
    element = add(listed, "witness", id=witness.id)
    siglum = add(element, "abbr", witness.siglum, type="siglum")
    metadata = version.metadata
    facts = [metadata.shelfmark or metadata.title, metadata.date if metadata.shelfmark else ""]
    siglum.tail = f" {', '.join(filter(None, facts))}; "
    names = ", ".join(fascicle.name.rpartition("/")[2] for fascicle in version.fascicles)
    add(element, "idno", names, type="file")
    for declared in version.source.root.iter(tei("witness")) if version.witness else ():
        if declared.get(XML_ID) == version.witness:
            own = deepcopy(declared)
            etree.strip_elements(own, *tags("listWit abbr"), with_tail=False)
            siglum.tail = f" {' '.join(''.join(own.itertext()).split())} "


def _declare_uncorrected(holder: Element, witness: Witness, corrected: Witness) -> None:
    element = add(add(holder, "listWit"), "witness", id=witness.id)
    siglum = add(element, "abbr", corrected.siglum, type="siglum")
    add(siglum, "hi", "ac", rend="superscript")
    siglum.tail = " ante correctionem"


def _taken_from_list(witness: Element) -> Element:
    """The base's own description of a witness. A list that it leaves empty goes."""
    holder = parent_of(witness)
    detach(witness)
    while holder.tag == tei("listWit") and next(holder.iter(tei("witness")), None) is None:
        holder, emptied = parent_of(holder), holder
        detach(emptied)
    if not len(holder) and holder.tag != tei("sourceDesc") and holder.tag != tei("witness"):
        add(holder, "p")
    return witness


def _describe_method(header: Element, language: str) -> None:
    for earlier in list(header.iter(tei("variantEncoding"))):
        earlier.attrib.update({"method": "parallel-segmentation", "location": "internal"})
    encoding = header.find(tei("encodingDesc"))
    if encoding is None:
        header.insert(1, encoding := etree.Element(tei("encodingDesc")))
    application = add(add(encoding, "appInfo"), "application", ident=COLLATOR)
    application.set("version", ".".join(__version__.split(".")[:2]))
    add(application, "label", "Bifolium")
    add(
        application,
        "p",
        f"The apparatus was computed by bifolium collate, with the spelling rules for {language}.",
    )
    add(add(add(encoding, "editorialDecl"), "interpretation"), "p", _KINDS)
    if next(header.iter(tei("variantEncoding")), None) is None:
        add(encoding, "variantEncoding", method="parallel-segmentation", location="internal")
