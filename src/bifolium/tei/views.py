"""The views of a text, and which of them show an element."""

from typing import Literal

from bifolium.tei.elements import MENOTA_LEVELS
from bifolium.tei.marks import VIEWS
from bifolium.tei.names import NS, Element

View = Literal["normalised", "diplomatic", "facsimile"]
ALL_VIEWS: tuple[View, ...] = ("normalised", "diplomatic", "facsimile")
AS_WRITTEN = "diplomatic facsimile"

_, _, _FACS = MENOTA_LEVELS


def is_shown(element: Element, view: View) -> bool:
    views = element.get(VIEWS)
    return views is None or view in views


def available_views(root: Element) -> list[View]:
    """The views that differ from each other; none if the text has only one."""
    if next(root.iter(_FACS), None) is not None:
        return list(ALL_VIEWS)
    differs = root.xpath("boolean(*[not(@bf:aside)]/descendant::*/@bf:views)", namespaces=NS)
    return list(ALL_VIEWS[:2]) if differs else []
