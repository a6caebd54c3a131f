"""Which notes are called from the text, and from where."""

from collections.abc import Container
from itertools import count

from bifolium.tei.editing import Slot, detach, parent_of, put_after
from bifolium.tei.elements import (
    ASIDES,
    BLOCKS,
    BREAKS,
    CONTAINERS,
    DOCUMENTS,
    RECORDS,
    SECTIONS,
    SILENT,
    has_running_text,
)
from bifolium.tei.load.source import Source
from bifolium.tei.marks import BASE, CALL, DATA_IN_TEXT, STAND_OFF
from bifolium.tei.names import XML_ID, Element, has_ancestor, tags, tei
from bifolium.tei.text.tokens import MADE_ID

# Inside these, a note is part of the description or the entry, and is read in place.
_DESCRIPTIONS = RECORDS | tags("app witDetail listApp biblStruct listBibl witness entry entryFree listWit")
_OWNERS = _DESCRIPTIONS | tags("lem")
_HYPHENS = ("-", "‐", "=", "⸗", "¬", "\u00ad")
_IN_PLACE = {"inline", "display", "block", "interlinear"}
_AT_THE_FOOT = ("foot", "bottom", "end", "margin", "left", "right", "side")


def attach_notes(source: Source) -> None:
    """Move each stand-off note to the end of its target."""
    calls = {}
    for link in source.root.iter(*tags("ref ptr")):
        if link.get("target", "").startswith("#"):
            calls[link.get("target", "")[1:]] = link
    notes = [note for note in source.root.iter(tei("note")) if note.get(DATA_IN_TEXT) is None]
    _join_continuations(source, notes)
    for note in notes:
        attribute = "targetEnd" if note.get("targetEnd") else "target"
        if not note.get(attribute) or note.get(DATA_IN_TEXT) is not None or has_ancestor(note, _DESCRIPTIONS):
            continue
        # A word that has no element gets the note on its card.
        pointers = source.pointers(note, attribute)
        if any(MADE_ID.fullmatch(one.fragment) and source.element_at(one) is None for one in pointers):
            continue
        target = source.local_target(note, attribute)
        # A note that the text already links to needs no second call.
        if target is None or calls.get(note.get(XML_ID, "")) is target or not _can_call(target, note):
            continue
        note.set(STAND_OFF, "yes")
        _put_at_end(target, detach(note))


def _join_continuations(source: Source, notes: list[Element]) -> None:
    """Join the continuation of a footnote, from the next printed page, to its beginning."""
    earlier: dict[Element, Element] = {}
    for note in notes:
        if note.get("prev") and (first := source.local_target(note, "prev")) is not None:
            earlier[note] = first
        if note.get("next") and (rest := source.local_target(note, "next")) is not None:
            earlier.setdefault(rest, note)
    movable = set(notes)
    for rest, first in earlier.items():
        if {first, rest} <= movable and not has_ancestor(rest, _DESCRIPTIONS) and _can_call(first, rest):
            _continue(first, detach(rest))


def _continue(first: Element, rest: Element) -> None:
    if "".join(first.itertext()).rstrip().endswith(_HYPHENS):
        # The rules for a hyphen at a line end then decide whether it divides a word.
        first.append(first.makeelement(tei("lb")))
    else:
        end = Slot(first[-1], True) if len(first) else Slot(first, False)
        end.set(f"{end.get()} ")
    first.append(rest)
    rest.set("place", "inline")
    rest.set(DATA_IN_TEXT, "")


def _can_call(target: Element, note: Element) -> bool:
    lineage = [target, *target.iterancestors()]
    if note in lineage or target in note.iterancestors() or target.tag in DOCUMENTS:
        return False
    return not any(node.tag in ASIDES - tags("note label") for node in lineage)


def _put_at_end(target: Element, note: Element) -> None:
    if target.tag in BREAKS and _is_among_blocks(target):
        target = next(target.itersiblings(*BLOCKS), target)
    if target.tag in CONTAINERS:
        head = target.find(tei("head")) if target.tag in SECTIONS else None
        blocks = [node for node in target.iter(*BLOCKS - CONTAINERS) if not has_ancestor(node, tags("note"))]
        target = head if head is not None else blocks[-1] if blocks else target
    if target.tag in BLOCKS or target.tag in tags("lem rdg note"):
        target.append(note)
        return
    while not target.tail and (following := target.getnext()) is not None and following.get(STAND_OFF):
        target = following
    put_after(target, note)


def _is_among_blocks(element: Element) -> bool:
    parent = parent_of(element)
    return parent.tag in CONTAINERS and not has_running_text(parent)


def mark_calls(root: Element, already_called: Container[Element]) -> None:
    among_blocks: dict[Element, bool] = {}
    numbers = count(1)
    for note in root.iter(tei("note")):
        place, parent = note.get("place", "").lower(), parent_of(note)
        owner = next((node for node in note.iterancestors() if node.tag in _OWNERS), None)
        if note.get(DATA_IN_TEXT) is not None:
            continue
        if place in _IN_PLACE or has_ancestor(note, SILENT) or (owner is not None and not owner.get(BASE)):
            continue
        if parent not in among_blocks:
            among_blocks[parent] = _is_among_blocks(note)
        is_called = note in already_called and not note.get(STAND_OFF)
        if is_called and (among_blocks[parent] or (len(parent) == 1 and not has_running_text(parent))):
            continue
        is_endnote = note.get(XML_ID) and has_ancestor(note, tags("back standOff"))
        if not among_blocks[parent] or (place.startswith(_AT_THE_FOOT) and not is_endnote):
            note.set(CALL, str(next(numbers)))
