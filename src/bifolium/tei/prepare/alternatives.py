"""Which of the encoded alternatives each view shows."""

from itertools import pairwise

from lxml import etree

from bifolium.tei.editing import Run, inline_runs, parent_of, runs_between
from bifolium.tei.elements import BLOCKS, MENOTA_LEVELS, READINGS, has_running_text
from bifolium.tei.load.source import Source
from bifolium.tei.marks import BASE, DATA_RESTORED, VIEWS, is_aside
from bifolium.tei.names import Element, has_ancestor, tags, tei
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
_SPANS = {tei("delSpan"): tei("del"), tei("addSpan"): tei("add"), tei("damageSpan"): tei("damage")}
_SHOWS_ALL = tags("restore teiHeader note") | READINGS


def wrap_spans(source: Source) -> None:
    """Wrap the text that a `delSpan`, `addSpan` or `damageSpan` covers in `del`, `add` or `damage`."""
    for start in list(source.root.iter(*_SPANS)):
        end = source.local_target(start, "spanTo")
        runs = runs_between(start, end) if end is not None else None
        if end is None or runs is None:
            continue
        kept = {name: value for name in ("rend", "hand", "place") if (value := start.get(name))}
        for run in inline_runs([*runs, Run(end, None, None)], lambda node: node.tag in BLOCKS):
            run.wrap(etree.Element(_SPANS[str(start.tag)], kept))


def mark_restorations(source: Source) -> None:
    """Mark the deletions that the writer cancelled, wholly by `undo` or in part by an inner `restore`."""
    for undo in source.root.iter(tei("undo")):
        for deletion in map(source.element_at, source.pointers(undo, "target")):
            if deletion is not None:
                deletion.set(DATA_RESTORED, "yes")
    for deletion in dict.fromkeys(map(parent_of, source.root.iter(tei("restore")))):
        if deletion.tag == tei("del"):
            deletion.set(DATA_RESTORED, "yes")
            ends: list[Element | None] = [None, *deletion.iterchildren(tei("restore")), None]
            for run in reversed([Run(deletion, *pair) for pair in pairwise(ends)]):
                if not run.is_blank():
                    run.wrap(etree.Element(tei("del")))


def mark_views(root: Element) -> None:
    chosen: dict[tuple[object, ...], list[str]] = {}
    levels = dict.fromkeys(parent_of(level) for level in root.iter(*MENOTA_LEVELS))
    groups = [[child for child in choice if not is_aside(child)] for choice in root.iter(tei("choice"))]
    groups += [list(parent.iterchildren(*MENOTA_LEVELS)) for parent in levels if parent.tag != tei("choice")]
    for alternatives in groups:
        if len(alternatives) > 1:
            kinds = tuple(alternative.tag for alternative in alternatives)
            if kinds not in chosen:
                chosen[kinds] = _choose(kinds)
            for alternative, views in zip(alternatives, chosen[kinds], strict=True):
                alternative.set(VIEWS, views)
    for element in root.iter(*tags("del am ex orig reg")):
        if parent_of(element).tag != tei("choice") and (views := _views_outside_choice(element)):
            _restrict(element, views)


def _choose(kinds: tuple[object, ...]) -> list[str]:
    def pick(view: View) -> int:
        preferred = [kinds.index(tag) for tag in _PREFERENCES[view] if tag in kinds]
        return [*preferred, *(i for i, tag in enumerate(kinds) if tag not in _AVOIDED[view]), 0][0]

    return [" ".join(view for view in ALL_VIEWS if pick(view) == i) or "none" for i in range(len(kinds))]


def _views_outside_choice(element: Element) -> str:
    if element.tag == tei("del"):
        if element.get(DATA_RESTORED) or _is_erasure(element):
            return ""
        reading = next(element.iterancestors(*_SHOWS_ALL), None)
        # In the apparatus and in notes a deletion is what is reported, so every view shows it.
        return AS_WRITTEN if reading is None or reading.get(BASE) else ""
    if element.tag in tags("orig reg"):
        # Outside a `choice`, only an accent or a punctuation mark can be left out without loss.
        if any(map(str.isalnum, "".join(element.itertext()))) or len(element):
            return ""
    elif has_ancestor(element, frozenset(MENOTA_LEVELS)) or _expands_a_symbol(element):
        return ""
    return AS_WRITTEN if element.tag in tags("orig am") else "normalised"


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
    outer = next((found for node in element.iterancestors() if (found := node.get(VIEWS))), None)
    if outer is None or set(outer.split()) > set(views.split()):
        element.set(VIEWS, views)
