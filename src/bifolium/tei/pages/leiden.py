"""Which texts are shown by the Leiden conventions, as inscriptions and papyri are."""

import re
from collections.abc import Container, Sequence

from bifolium._access import matches
from bifolium.tei.elements import DIVISIONS
from bifolium.tei.languages import language_tag
from bifolium.tei.load.source import Source
from bifolium.tei.marks import DATA_FACE, DATA_LEIDEN
from bifolium.tei.names import NS, XML_LANG, Element, inherited, tags, tei

_WITH_SIGNS = tags(
    "abbr add corr del ex g gap handShift hi lb lg milestone num orig reg space supplied surplus unclear"
)
_BY_THE_EDITOR = tags("note head label desc figDesc bibl")
_DOTTED_LETTER = re.compile("[ḍḥḷṁṃṅṇṛṣṭẓ]")
_PARTS_OF_OBJECT = {"face", "faces", "side", "surface", "fragment", "block", "panel", "column", "zone"}


def leiden_texts(source: Source, files: Sequence[str] | None) -> list[Element]:
    """The elements that hold such texts. `files` are the editor's patterns; without them, it is inferred."""
    if files is not None and not any(matches(source.name, pattern) for pattern in files):
        return []
    found = []
    for text in (text for document in source.documents for text in document.iterchildren(tei("text"))):
        editions = [division for division in text.iter(*DIVISIONS) if division.get("type") == "edition"]
        if files:
            found += editions or [text]
        else:
            found += [edition for edition in editions if not _is_literary(edition)]
    return found


def _is_literary(edition: Element) -> bool:
    """Editions of literature use EpiDoc's divisions too, but are cited by CTS or rest on witnesses."""
    if edition.get("n", "").startswith("urn:cts:"):
        return True
    return bool(edition.xpath("not(.//t:lb/@n) and .//t:rdg/@wit", namespaces=NS))


def mark_leiden(texts: list[Element], variables: Container[str]) -> None:
    """Mark what takes a sign in the texts and in their apparatus. `variables` are units that are no faces."""
    for text in texts:
        text.set(DATA_LEIDEN, "text")
        _mark_children(text, _is_transliterated(text))
        for milestone in text.iter(tei("milestone")):
            unit = milestone.get("unit", "")
            is_part = unit.lower() in _PARTS_OF_OBJECT or milestone.get("type") == "pagelike"
            if is_part and unit not in variables:
                milestone.set(DATA_FACE, milestone.get("n", ""))
    for text in texts:
        for apparatus in text.xpath("ancestor::t:TEI[1]//t:listApp", namespaces=NS):
            _mark_children(apparatus, _is_transliterated(text))


def _mark_children(parent: Element, is_transliterated: bool) -> None:
    for child in parent:
        if child.tag in _BY_THE_EDITOR or child.get("type") in ("translation", "commentary"):
            continue
        own = _is_transliterated(child) if child.get(XML_LANG) else is_transliterated
        if child.tag in _WITH_SIGNS and child.get(DATA_LEIDEN) is None:
            child.set(DATA_LEIDEN, "transliterated" if own else "yes")
        _mark_children(child, own)


def _is_transliterated(element: Element) -> bool:
    """In a transliteration, capitals and dots under letters have a meaning of their own."""
    language = inherited(element, XML_LANG)
    if language_tag(language).partition("-")[0] in ("la", "grc"):
        return False
    return "-latn" in language.lower() or bool(_DOTTED_LETTER.search("".join(element.itertext())))
