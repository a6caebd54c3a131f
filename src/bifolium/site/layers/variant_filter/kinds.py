"""The kind by which a variant is shown or hidden."""

from collections.abc import Iterator

from bifolium.tei.apparatus.readings import RESUMES, STOPS, has_type, has_words, only_holds
from bifolium.tei.marks import BASE, DETAIL
from bifolium.tei.names import Element, tei

SPELLING, OTHER = "orthographic", "other"
USUAL_KINDS = ("substitution", "omission", "addition", "transposition", OTHER, "lacuna", SPELLING)
"""In the order of the menu. An editor's other types follow them."""

_SYNONYMS = {
    "add": "addition",
    "lac": "lacuna",
    "om": "omission",
    "orth": SPELLING,
    "orthographical": SPELLING,
    "spelling": SPELLING,
    "transp": "transposition",
}


def variants_of(holder: Element) -> Iterator[Element]:
    """The readings of an entry beside its lemma, and the details on witnesses that have no reading."""
    for child in holder:
        if child.tag == tei("rdgGrp"):
            yield from variants_of(child)
        elif _is_variant(child):
            yield child


def _is_variant(item: Element) -> bool:
    if item.tag == tei("witDetail"):
        return item.get(DETAIL) != "remark"
    if item.tag == tei("lem"):
        return next(next(item.iterancestors(tei("app"))).iter(tei("lem"))) is not item
    return item.tag == tei("rdg") and item.get(BASE) is None


def kind_of(variant: Element) -> str:
    """Its type, else that of its group or its entry, else what its content shows."""
    if variant.tag == tei("witDetail"):
        return "lacuna" if variant.get(DETAIL) == "lacuna" else OTHER
    if only_holds(variant, STOPS | RESUMES) or has_type(variant, "lac"):
        return "lacuna"
    for node in (variant, *variant.iterancestors()):
        if name := " ".join(node.get("type", "").lower().split()).rstrip("."):
            return _SYNONYMS.get(name, name)
        if node.tag == tei("app"):
            break
    return OTHER if has_words(variant) or len(variant) else "omission"
