"""Moves each `app` to the end of its lemma, whichever method links it to the text."""

from itertools import takewhile

from lxml import etree

from bifolium.tei.apparatus.locations import OUTSIDE_THE_TEXT, Lines, attach_to_line, lemma_pattern, line_text
from bifolium.tei.apparatus.witnesses import base_reading, lemma_starts, readings_of
from bifolium.tei.editing import Slot, detach, inline_runs, parent_of, put_after, runs_between, unwrap
from bifolium.tei.elements import BLOCKS, CONTAINERS, DIVISIONS, READINGS, SILENT, has_running_text
from bifolium.tei.load.source import Source
from bifolium.tei.marks import ASIDE, BASE, CALL, LEMMA, LEMMA_NAME, LEMMA_OF, LEMMA_START, STAND_OFF
from bifolium.tei.names import XML_ID, Element, has_ancestor, tags, tei


def attach_entries(source: Source) -> None:
    """Move stand-off entries to their lemmas. One whose place is not found is shown where it stands."""
    apps = list(source.root.iter(tei("app")))
    encoding = source.root.find(f".//{tei('variantEncoding')}") if apps else None
    method = "" if encoding is None else encoding.get("method", "")
    lines = Lines(source.root)
    for number, app in enumerate(apps):
        line = None
        if app.get("from"):
            app.set(STAND_OFF, "")
            _attach_by_pointers(source, app, str(number))
        elif _is_outside_text(app):
            app.set(STAND_OFF, "")
            line = lines.find(app.get("loc", "")) if any(True for _ in readings_of(app)) else None
        elif (
            _unwrap_note(app)
            or method == "location-referenced"
            or (method != "parallel-segmentation" and _quotes_its_line(app))
        ):
            app.set(STAND_OFF, "")
            line = next(app.iterancestors(*BLOCKS), None)
        if line is not None:
            _attach_by_location(source, app, line, str(number))


def _attach_by_location(source: Source, app: Element, line: Element, name: str) -> None:
    is_in_line = line in app.iterancestors()
    places = attach_to_line(app, line, etree.Element(LEMMA_START, {LEMMA_NAME: name}))
    if places:
        app.set(STAND_OFF, name)
    if places > 1 and not is_in_line:
        message = f"the lemma is {places} times in its line, and the first is taken; quote one more word"
        source.warn(app, "unplaced-lemma", message)
    elif not places and lemma_pattern(app):
        message = (
            "the lemma is not in its line, so the witnesses' texts lack these variants; quote it exactly"
        )
        source.warn(app, "unplaced-lemma", message)


def _unwrap_note(app: Element) -> bool:
    """Remove a note that holds nothing but this entry, and say whether there was one."""
    note = parent_of(app)
    if note.tag != tei("note") or len(note) > 1 or has_running_text(note) or note.get(XML_ID):
        return False
    note.text = app.tail = None
    unwrap(note)
    return True


def _quotes_its_line(app: Element) -> bool:
    """Whether the lemma quotes its line. In parallel segmentation, even with `@loc`, it is the text."""
    if not app.get("loc"):
        return False
    pattern, line = lemma_pattern(app), parent_of(app)
    ends_line = not any((node.tail or "").strip() for node in (app, *app.itersiblings()))
    return app.find(tei("lem")) is None or (ends_line and bool(pattern and pattern.search(line_text(line))))


def _is_outside_text(app: Element) -> bool:
    if has_ancestor(app, OUTSIDE_THE_TEXT - tags("note")):
        return not has_ancestor(app, READINGS)
    in_apparatus = any(node.get("type") == "apparatus" for node in app.iterancestors(*DIVISIONS))
    return in_apparatus or (bool(app.get("loc")) and parent_of(app).tag in CONTAINERS)


def _attach_by_pointers(source: Source, app: Element, name: str) -> None:
    first, last = source.local_target(app, "from"), source.local_target(app, "to")
    if first is None or first is source.root or app in (first, *first.iterancestors()):
        return
    if last is None and not app.get("to"):
        is_point = not first.text and not len(first)
        # Without @to, the lemma of an entry in the text ends where the entry stands.
        ends_itself = not _is_outside_text(app) and (is_point or first in app.iterancestors())
        last = None if ends_itself or (app in first.iterdescendants()) else first
    elif last is None or last is source.root or app in (last, *last.iterancestors()):
        return
    marker = etree.Element(LEMMA_START, {LEMMA_NAME: name})
    if first.tag in BLOCKS:
        Slot(first, False).insert(0, marker)
    elif first.text or len(first):
        first.addprevious(marker)
    else:
        put_after(first, marker)
    if last is not None:
        detach(app)
        if last.tag in BLOCKS:
            last.append(app)
        elif last.text or len(last) or last is first:
            put_after(marker if last is first and not last.text and not len(last) else last, app)
        else:
            last.addprevious(app)
    app.set(STAND_OFF, name)


def mark_entries(root: Element) -> None:
    """Mark each entry's base reading, and number the entries that are printed under the text."""
    first_witness = next((w.get(XML_ID, "") for w in root.iter(tei("witness"))), "")
    starts = lemma_starts(root)
    for number, app in enumerate(list(root.iter(tei("app"))), 1):
        in_variant = any(reading.get(BASE) is None for reading in app.iterancestors(*READINGS))
        if app.get(STAND_OFF) is None:
            _mark_base(app, base_reading(app, first_witness))
        else:
            app.set(ASIDE, "yes")
        if in_variant or has_ancestor(app, SILENT) or (app.get(STAND_OFF) == "" and _is_outside_text(app)):
            continue
        app.set(CALL, str(number))
        if (start := starts.get(app.get(STAND_OFF))) is not None:
            for run in inline_runs(runs_between(start, app) or [], lambda node: node.tag in BLOCKS):
                run.wrap(etree.Element(LEMMA, {LEMMA_OF: str(number)}))


def _mark_base(app: Element, base: Element | None) -> None:
    if base is not None:
        base.set(BASE, "yes")
    base_and_groups = (
        [] if base is None else [base, *takewhile(lambda node: node is not app, base.iterancestors())]
    )
    for group in (app, *base_and_groups[1:]):
        for child in group:
            if child not in base_and_groups:
                child.set(ASIDE, "yes")
