"""Rules and ornaments that divide a text."""

import regex

from bifolium.tei.census import Census
from bifolium.tei.marks import CLASS, DATA_ORNAMENT
from bifolium.tei.names import Element, tei

_RULE = ""
_NAMED = {
    **dict.fromkeys(("line", "rule", "hr", "horizontal-rule", "horizontal-line", "horizontalrule"), _RULE),
    **dict.fromkeys(("stars", "asterisks", "dinkus"), "* * *"),
    **dict.fromkeys(("star", "asterisk"), "*"),
    **dict.fromkeys(("ornament", "fleuron", "hedera"), "❦"),
    "asterism": "⁂",
    "dots": ". . .",
    "wavy-line": "~~~~~~~~",
}
_ONLY_SIGNS = regex.compile(r"[\p{P}\p{S} ]+")


def mark_ornaments(census: Census) -> None:
    """Renditions must have been marked."""
    for element in census.named(tei("milestone"), tei("figure")):
        if not len(element) and not (element.text or "").strip():
            ornament = _ornament(element)
            if ornament is not None:
                element.set(DATA_ORNAMENT, ornament)


def _ornament(element: Element) -> str | None:
    rend = " ".join(element.get("rend", "").split())
    if _ONLY_SIGNS.fullmatch(rend):
        return rend
    for name in element.get(CLASS, "").split():
        if name.removeprefix("rend-") in _NAMED:
            return _NAMED[name.removeprefix("rend-")]
    for kind in (element.get("type", ""), element.get("unit", "")):
        if kind == "separator":
            return _RULE
        # As a type or a unit, "line" means a line of text.
        if kind in _NAMED and kind != "line":
            return _NAMED[kind]
    return None
