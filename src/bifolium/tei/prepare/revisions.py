"""Which deletions and additions the writer took back, by `restore` or `undo`, and not again by `redo`."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise

from lxml import etree

from bifolium.tei.editing import Run, Slot, inline_runs, parent_of, runs_between, slot_before
from bifolium.tei.elements import ALTERNATIVES, BLOCKS, has_running_text
from bifolium.tei.load.source import Source
from bifolium.tei.marks import DATA_RESTORED
from bifolium.tei.names import Element, tags, tei

_DEL, _ADD, _SUBST, _RESTORE, _UNDO = map(tei, ("del", "add", "subst", "restore", "undo"))
_GROUPS = tags("subst mod")


def mark_restorations(source: Source, wrappers: Mapping[Element, list[Element]]) -> None:
    """`wrappers` has the `del` or `add` elements that stand for each `delSpan` or `addSpan`."""
    passages, reaffirmed = _passages_taken_back(source)
    cancelled: list[Element] = []
    spared: dict[Element, list[Element]] = defaultdict(list)
    for passage in passages:
        if passage in wrappers:
            cancelled += wrappers[passage]
        elif passage.tag == tei("substJoin"):
            cancelled += [one for part in _targets(source, passage) for one in wrappers.get(part, [part])]
        elif (deletion := _deletion_around(passage)) is not None:
            spared[deletion].append(passage)
        else:
            cancelled += _revisions_in(passage)
    for revision in cancelled:
        if revision not in reaffirmed and parent_of(revision) not in reaffirmed:
            revision.set(DATA_RESTORED, "yes")
    for deletion, kept in spared.items():
        if deletion not in reaffirmed and not deletion.get(DATA_RESTORED):
            deletion.set(DATA_RESTORED, "yes")
            _delete_around(deletion, set(kept), {node for one in kept for node in one.iterancestors()})
    for substitution in {one for revision in cancelled for one in revision.iterancestors(_SUBST)}:
        _cancel_replacement(substitution)


def _passages_taken_back(source: Source) -> tuple[list[Element], set[Element]]:
    """What `restore` holds and `undo` points to, and the revisions that a `redo` reaffirms."""
    signs = list(source.root.iter(*tags("restore undo redo")))
    undone = _undone(source, [sign for sign in signs if sign.tag != _RESTORE])
    passages = [one for one, is_undone in undone.items() if is_undone and one.tag not in (_UNDO, _RESTORE)]
    for sign in signs:
        if sign.tag == _RESTORE and not undone.get(sign):
            passages.append(sign)
        elif sign.tag == _UNDO and not sign.get("target") and not undone.get(sign):
            passages += _wrap_span(source, sign)
    return passages, {one for one, is_undone in undone.items() if not is_undone}


def _targets(source: Source, sign: Element) -> Iterator[Element]:
    for pointer in source.pointers(sign, "target"):
        if (target := source.element_at(pointer)) is not None:
            yield target
        elif pointer.file == source.name:
            source.warn_dangling(sign, "target", pointer)


def _undone(source: Source, signs: list[Element]) -> dict[Element, bool]:
    """For each target of an `undo` or `redo`, whether it is cancelled in the end."""
    targets = {sign: list(_targets(source, sign)) for sign in signs}
    void = {target for sign in signs if sign.tag == _UNDO for target in targets[sign]}
    histories: dict[Element, list[Element]] = defaultdict(list)
    for sign in signs:
        for target in () if sign in void else targets[sign]:
            histories[target].append(sign)
    return {target: _ends_undone(history) for target, history in histories.items()}


def _ends_undone(history: list[Element]) -> bool:
    """Without `@seq`, each `redo` answers one `undo`: their places in the file say nothing of time."""
    if all(sign.get("seq", "").isdecimal() for sign in history):
        return max(history, key=lambda sign: int(sign.get("seq", ""))).tag == _UNDO
    return 2 * sum(sign.tag == _UNDO for sign in history) > len(history)


def _wrap_span(source: Source, undo: Element) -> Iterator[Element]:
    end = source.local_target(undo, "spanTo")
    runs = None if end is None else runs_between(undo, end)
    for run in inline_runs(runs or [], lambda node: node.tag in BLOCKS):
        run.wrap(wrapper := etree.Element(_RESTORE))
        yield wrapper


def _deletion_around(passage: Element) -> Element | None:
    """The deletion from which the passage is spared, unless it is about a revision of its own."""
    holds_deletions = len(passage) and all(child.tag in _GROUPS | {_DEL} for child in passage)
    if passage.tag in _GROUPS | {_DEL, _ADD} or (holds_deletions and not has_running_text(passage)):
        return None
    return next(passage.iterancestors(_DEL), None)


def _revisions_in(element: Element) -> Iterator[Element]:
    """The outermost revisions. Those inside them were made earlier, and still hold."""
    if element.tag in (_DEL, _ADD):
        yield element
        return
    for child in element:
        # Amid restored words, an addition is one of them.
        is_kept = child.tag == _ADD and element.tag not in _GROUPS and has_running_text(element)
        if not is_kept and child.tag not in tags("note restore"):
            yield from _revisions_in(child)


def _cancel_replacement(substitution: Element) -> None:
    """When the old words are back, those that replaced them are not read as well."""
    parts = [one for child in substitution for one in (child if child.tag == _RESTORE else [child])]
    deletions = [one for one in parts if one.tag == _DEL and one.find(_ADD) is None]
    if deletions and all(one.get(DATA_RESTORED) for one in deletions):
        for addition in substitution.iterchildren(_ADD):
            addition.set(DATA_RESTORED, "yes")


def _delete_around(element: Element, kept: set[Element], ancestors: set[Element]) -> None:
    """Wrap in `del` all of the element but the `kept` passages."""
    spared = [child for child in element if child in kept or child in ancestors]
    ends: list[Element | None] = [None, *spared, None]
    for run in reversed([Run(element, *pair) for pair in pairwise(ends)]):
        if not run.is_blank():
            run.wrap(deletion := etree.Element(_DEL))
            if run.after is not None and run.before is not None:
                _leave_a_space(deletion)
    for child in spared:
        if child not in kept and child.tag not in ALTERNATIVES:
            _delete_around(child, kept, ancestors)


def _leave_a_space(deletion: Element) -> None:
    """Move a space out of the deletion, so that the words on its two sides stay apart."""
    last = Slot(deletion[-1], True) if len(deletion) else Slot(deletion, False)
    if (deletion.text or "")[:1].isspace():
        slot_before(deletion).set(" ")
    elif last.get()[-1:].isspace():
        deletion.tail = " "
