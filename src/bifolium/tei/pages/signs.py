"""Which brackets an element takes. In a Leiden text they follow the EpiDoc Guidelines."""

import re
from typing import NamedTuple

from bifolium.tei.editing import parent_of
from bifolium.tei.marks import DATA_LEIDEN, DATA_RESTORED, HOLDS_BLOCKS, MISSING, VIEWS
from bifolium.tei.names import Element, has_ancestor, local_name, tags, tei

BRACKETED = tags("supplied gap surplus secl del add corr ex abbr")


class Brackets(NamedTuple):
    opening: str
    closing: str
    merges: bool = False
    """Whether neighbours with these brackets share one pair."""


_LOST = Brackets("[", "]", merges=True)
_SQUARE = Brackets("[", "]")
_OMITTED = Brackets("⟨", "⟩", merges=True)
_ROUND = Brackets("(", ")")
_ERASED = Brackets("⟦", "⟧", merges=True)


def brackets_of(element: Element) -> Brackets | None:
    is_leiden = element.get(DATA_LEIDEN) is not None
    match local_name(element):
        case "supplied":
            return _of_supplied(element, is_leiden)
        case "gap":
            return _of_gap(element, is_leiden)
        case "del":
            return _of_deletion(element, is_leiden)
        case "surplus":
            return Brackets("{", "}", merges=True)
        case "secl":
            return _SQUARE
        case "add" if is_leiden:
            return _of_addition(element)
        case "corr" if is_leiden:
            return Brackets("⌜", "⌝")
        case "ex" if is_leiden or _follows_abbreviation(element):
            return _ROUND
        case "abbr" if element.get(DATA_LEIDEN) == "yes" and not has_ancestor(element, tags("expan choice")):
            return Brackets("", "(– – –)")
    return None


def _reasons(element: Element) -> set[str]:
    return set(re.findall(r"[a-z]+", element.get("reason", "").lower()))


def _of_supplied(supplied: Element, is_leiden: bool) -> Brackets | None:
    reasons = _reasons(supplied)
    if "omitted" in reasons:
        return _OMITTED
    if reasons & {"subaudible", "explanation"}:
        return _ROUND
    if is_leiden and supplied.get("evidence") in ("parallel", "previouseditor") and "lost" not in reasons:
        # The theme underlines it.
        return None
    return _LOST if is_leiden or "lost" in reasons else _SQUARE


def _of_gap(gap: Element, is_leiden: bool) -> Brackets | None:
    if gap.get(HOLDS_BLOCKS) or gap.get(MISSING) is not None or _has_own_sign(gap):
        return None
    reasons = _reasons(gap)
    if not is_leiden:
        is_counted = gap.get("unit", "").startswith(("char", "letter")) and any(
            gap.get(name, "").isdecimal() for name in ("quantity", "extent")
        )
        if reasons == {"illegible"} and is_counted:
            return None
        return _LOST if "lost" in reasons else _SQUARE
    if "omitted" in reasons:
        return _OMITTED
    if "ellipsis" in reasons:
        return _ROUND
    if "illegible" in reasons and "lost" not in reasons:
        return None
    # Brackets would stand for one line, where any number may be lost.
    is_uncounted = not any(map(gap.get, ("quantity", "atLeast", "atMost")))
    if gap.get("unit") == "line" and is_uncounted and gap.get("extent", "unknown") == "unknown":
        return None
    return _LOST


def _has_own_sign(gap: Element) -> bool:
    """A description such as "•" or "〈…〉" is the edition's own sign."""
    description = gap.find(tei("desc"))
    text = "" if description is None else "".join(description.itertext()).strip()
    return bool(text) and not text[0].isalnum()


def _of_deletion(deletion: Element, is_leiden: bool) -> Brackets | None:
    if deletion.get(DATA_RESTORED) or not (len(deletion) or deletion.text):
        return None
    is_erased = deletion.get("rend") in ("erasure", "cross-strokes", "slashes")
    return _ERASED if is_leiden or (is_erased and deletion.get(VIEWS) is None) else None


def _of_addition(addition: Element) -> Brackets:
    place = addition.get("place", "")
    if place == "overstrike" or (place in ("", "inline") and parent_of(addition).tag == tei("subst")):
        return Brackets("«", "»", merges=True)
    return Brackets("⸝", "⸜") if place == "below" else Brackets("⸌", "⸍")


def _follows_abbreviation(expansion: Element) -> bool:
    """D(is) is written as an `expan` around the `abbr` and the `ex`."""
    word = parent_of(expansion)
    return word.tag == tei("expan") and word.find(tei("abbr")) is not None
