"""Turns `delSpan`, `addSpan` and `damageSpan` into elements around the text that they cover."""

import re

from lxml import etree

from bifolium.tei.editing import Run, inline_runs, runs_between
from bifolium.tei.elements import BLOCKS
from bifolium.tei.load.source import Source
from bifolium.tei.names import Element, tags, tei

_DEL_SPAN, _ADD_SPAN = tei("delSpan"), tei("addSpan")
_SPANS = {_DEL_SPAN: tei("del"), _ADD_SPAN: tei("add"), tei("damageSpan"): tei("damage")}
_POINTS = frozenset(_SPANS) | tags("anchor milestone lb cb pb handShift note")
_ERASED = re.compile(r"eras|rasur|radier|scrap|gratt|wash", re.IGNORECASE)
_WRITTEN_OVER = re.compile(rf"{_ERASED.pattern}|overwrit|superimposed", re.IGNORECASE)


def wrap_spans(source: Source) -> dict[Element, list[Element]]:
    """Wrap the text in `del`, `add` or `damage`, and return the wrappers of each span."""
    ends = {
        start: end
        for start in source.root.iter(*_SPANS)
        if (end := source.local_target(start, "spanTo")) is not None
    }
    # What was written over an erasure is not deleted by it, so the deletion begins after it.
    firsts = {
        start: ends[addition]
        for start in ends
        if start.tag == _DEL_SPAN
        and (addition := _addition_beside(start)) in ends
        and addition is not None
        and _is_written_over(source, start, addition)
    }
    wrappers: dict[Element, list[Element]] = {}
    for start, end in ends.items():
        wrappers[start] = []
        if (runs := runs_between(firsts.get(start, start), end)) is None:
            continue
        kept = {name: value for name in ("rend", "hand", "place") if (value := start.get(name))}
        for run in inline_runs([*runs, Run(end, None, None)], lambda node: node.tag in BLOCKS):
            run.wrap(wrapper := etree.Element(_SPANS[str(start.tag)], kept))
            wrappers[start].append(wrapper)
    return wrappers


def _addition_beside(deletion: Element) -> Element | None:
    """An `addSpan` that begins at the same place in the text."""
    for backwards in (False, True):
        last = deletion
        for sibling in deletion.itersiblings(preceding=backwards):
            if ((sibling if backwards else last).tail or "").strip() or sibling.tag not in _POINTS:
                break
            if sibling.tag == _ADD_SPAN:
                return sibling
            last = sibling
    return None


def _is_written_over(source: Source, deletion: Element, addition: Element) -> bool:
    """Whether the addition came after the deletion. Otherwise a passage was added and then deleted."""
    first, second = deletion.get("seq", ""), addition.get("seq", "")
    if first.isdecimal() and second.isdecimal():
        return int(first) < int(second)
    manner = deletion.get("rend", "") + deletion.get("type", "")
    if manner and not _ERASED.search(manner):
        return False
    if _WRITTEN_OVER.search(" ".join(addition.get(name, "") for name in ("rend", "place", "type"))):
        return True
    is_later = bool(manner) or addition in deletion.itersiblings(_ADD_SPAN)
    reading = "written over an erasure, and kept" if is_later else "added and then deleted, and left out"
    message = (
        f"a deletion and an addition begin here together; the text is taken as {reading}; "
        'to say which came first, give them seq="1" and seq="2"'
    )
    source.warn(deletion, "ambiguous-revision", message)
    return is_later
