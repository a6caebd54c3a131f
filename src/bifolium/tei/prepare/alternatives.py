"""Which of the encoded alternatives each view shows."""

from bifolium.tei.editing import Slot, parent_of
from bifolium.tei.elements import MENOTA_LEVELS, READINGS, enclosing, has_running_text
from bifolium.tei.marks import BASE, DATA_RESTORED, VIEWS, is_aside
from bifolium.tei.names import Element, has_ancestor, tags, tei
from bifolium.tei.prepare.neighbours import slots_beside
from bifolium.tei.views import ALL_VIEWS, AS_WRITTEN, View

_NORM, _DIPL, _FACS = MENOTA_LEVELS
_EDITED = tuple(map(tei, ("corr", "reg", "expan", "ex", "supplied")))
_WRITTEN = tuple(map(tei, ("sic", "orig", "abbr", "am")))
_PREFERENCES: dict[View, tuple[str, ...]] = {
    "normalised": (_NORM, *_EDITED, _DIPL),
    "diplomatic": (_DIPL, *_WRITTEN, _FACS),
    "facsimile": (_FACS, _DIPL, *_WRITTEN),
}
_AVOIDED: dict[View, tuple[str, ...]] = {"normalised": _WRITTEN, "diplomatic": _EDITED, "facsimile": _EDITED}
_SHOWS_ALL = tags("teiHeader note") | READINGS
# An empty `corr`, `sic` or `orig` says something: that a word is too many, or is not in the source.
_NEVER_NOTHING = tags("expan abbr reg") | {_NORM}


def mark_views(root: Element) -> None:
    chosen: dict[tuple[object, ...], list[str]] = {}
    levels = dict.fromkeys(parent_of(level) for level in root.iter(*MENOTA_LEVELS))
    groups = [[child for child in choice if not is_aside(child)] for choice in root.iter(tei("choice"))]
    groups += [list(parent.iterchildren(*MENOTA_LEVELS)) for parent in levels if parent.tag != tei("choice")]
    for alternatives in groups:
        for unfilled in [one for one in alternatives if _is_unfilled(one, alternatives)]:
            unfilled.set(VIEWS, "none")
            alternatives.remove(unfilled)
        if len(alternatives) > 1:
            kinds = tuple(alternative.tag for alternative in alternatives)
            if kinds not in chosen:
                chosen[kinds] = _choose(kinds)
            for alternative, views in zip(alternatives, chosen[kinds], strict=True):
                alternative.set(VIEWS, views)
    for element in root.iter(*tags("del am ex orig reg")):
        if parent_of(element).tag != tei("choice") and (views := _views_outside_choice(element)):
            _restrict(element, views)
    for addition in root.iter(tei("add")):
        if addition.get(DATA_RESTORED) and not _is_reported(addition):
            _restrict(addition, AS_WRITTEN)


def _is_unfilled(side: Element, alternatives: list[Element]) -> bool:
    """Whether this side is empty where another has a whole word, which its view would then lose."""
    if side.tag not in _NEVER_NOTHING or (side.text or "").strip() or not _is_empty(side):
        return False
    others = [one for one in alternatives if side.tag != _NORM or one.tag == _DIPL]
    if not any(character.isalnum() for one in others for text in one.itertext() for character in text):
        return False
    group = parent_of(side)
    word = group if group.tag == tei("w") else parent_of(group)
    if word.tag == tei("w") and not has_running_text(word):
        return True
    before, after = (
        next(filter(None, map(Slot.get, slots_beside(group, forwards))), "") for forwards in (False, True)
    )
    return not before[-1:].isalpha() and not after[:1].isalpha()


def _is_empty(element: Element) -> bool:
    has_signs = next(element.iter(*tags("gap g space graphic")), None) is not None
    return not has_signs and not "".join(element.itertext()).strip()


def _choose(kinds: tuple[object, ...]) -> list[str]:
    def pick(view: View) -> int:
        preferred = [kinds.index(tag) for tag in _PREFERENCES[view] if tag in kinds]
        return [*preferred, *(i for i, tag in enumerate(kinds) if tag not in _AVOIDED[view]), 0][0]

    return [" ".join(view for view in ALL_VIEWS if pick(view) == i) or "none" for i in range(len(kinds))]


def _views_outside_choice(element: Element) -> str:
    if element.tag == tei("del"):
        if element.get(DATA_RESTORED) or _is_erasure(element):
            return ""
        return "" if _is_reported(element) else AS_WRITTEN
    if element.tag in tags("orig reg"):
        # Outside a `choice`, only an accent or a punctuation mark can be left out without loss.
        if any(map(str.isalnum, "".join(element.itertext()))) or len(element):
            return ""
    elif has_ancestor(element, frozenset(MENOTA_LEVELS)) or _expands_a_symbol(element):
        return ""
    return AS_WRITTEN if element.tag in tags("orig am") else "normalised"


def _is_reported(revision: Element) -> bool:
    """In the apparatus and in notes a revision is what is reported, so every view shows it."""
    reading = enclosing(revision, _SHOWS_ALL)
    return reading is not None and not reading.get(BASE)


def _is_erasure(deletion: Element) -> bool:
    """In EpiDoc a word that was erased or crossed out, and not replaced, is still part of the text."""
    rend = deletion.get("rend")
    is_struck = rend in ("cross-strokes", "slashes") and parent_of(deletion).tag != tei("subst")
    return (rend == "erasure" or is_struck) and _is_inscription(deletion)


def _expands_a_symbol(expansion: Element) -> bool:
    """Whether an `ex` is a whole word of an inscription. The diplomatic view would otherwise be blank."""
    word = parent_of(expansion)
    is_whole = word.tag == tei("expan") and len(word) == 1 and not has_running_text(word)
    return is_whole and expansion.tag == tei("ex") and _is_inscription(expansion)


def _is_inscription(element: Element) -> bool:
    return any(node.get("type") == "edition" for node in element.iterancestors(tei("div")))


def _restrict(element: Element, views: str) -> None:
    """Show the element only in `views`, unless no view would then be left for it."""
    outer = next((node for node in element.iterancestors() if node.get(VIEWS)), None)
    has_other_views = outer is None or set(outer.get(VIEWS, "").split()) > set(views.split())
    if has_other_views or (outer is not None and _can_be_spared(element, outer)):
        element.set(VIEWS, views)


def _can_be_spared(element: Element, side: Element) -> bool:
    """Whether it is a revision that is empty, or that the scribe's side of the `choice` shows too."""
    if element.tag not in tags("del add"):
        return False
    written = parent_of(side).iterchildren(*_WRITTEN) if side.tag in _EDITED else ()
    return _is_empty(element) or any(other.find(f".//{element.tag!s}") is not None for other in written)
