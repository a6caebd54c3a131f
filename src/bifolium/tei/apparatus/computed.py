"""How a header says that its apparatus was computed, and not written by an editor."""

from bifolium.tei.names import Element, tei

COLLATOR = "bifolium-collate"
"""The `@ident` of the `application`."""


def has_computed_apparatus(document: Element) -> bool:
    applications = document.iterfind(f"{tei('teiHeader')}//{tei('application')}")
    return any(one.get("ident") == COLLATOR for one in applications)
