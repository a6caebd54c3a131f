"""Moves each `app` to the end of its lemma, whichever method links it to the text."""

from lxml import etree

from bifolium.tei.apparatus.lemmas import find_lemma, put_after_lemma, put_at_end, quoted_words
from bifolium.tei.apparatus.line_text import is_point
from bifolium.tei.apparatus.locations import OUTSIDE_THE_TEXT, Lines
from bifolium.tei.apparatus.readings import has_words, readings_of, sigla
from bifolium.tei.editing import Slot, detach, parent_of, put_after, unwrap
from bifolium.tei.elements import BLOCKS, CONTAINERS, DIVISIONS, READINGS, has_running_text
from bifolium.tei.load.source import Source
from bifolium.tei.marks import ASIDE, LABEL, LEMMA_NAME, LEMMA_START, STAND_OFF
from bifolium.tei.names import XML_ID, Element, has_ancestor, tags, tei


def attach_entries(source: Source) -> dict[Element, Element]:
    """Move stand-off entries to their lemmas. Returns the line of each that stays in a list of comments."""
    apps = list(source.root.iter(tei("app")))
    encoding = source.root.find(f".//{tei('variantEncoding')}") if apps else None
    method = "" if encoding is None else encoding.get("method", "")
    lines, cited = Lines(source.root), {}
    holders = {app: parent_of(app) for app in apps}
    with_readings = {holders[app] for app in apps if any(True for _ in readings_of(app))}
    divisions = {one for app in apps if app.get("loc") or app.get("from") for one in _apparatus_around(app)}
    for number, app in enumerate(apps):
        if _has_pointers(source, app):
            app.set(STAND_OFF, "")
            _attach_by_pointers(source, app, str(number), method)
        elif is_outside_text(app):
            app.set(STAND_OFF, "")
            line = _cited_line(source, app, lines)
            if line is not None and holders[app] in with_readings:
                _attach_by_location(source, app, line, str(number))
            elif line is not None:
                cited[app] = line
        elif (
            _unwrap_note(app)
            or method == "location-referenced"
            or (method != "parallel-segmentation" and _quotes_its_line(app))
        ):
            app.set(STAND_OFF, "")
            if (line := next(app.iterancestors(*BLOCKS), None)) is not None:
                _attach_by_location(source, app, line, str(number))
    for division in divisions:
        if _is_emptied(division):
            division.set(ASIDE, "silent")
    return cited


def is_outside_text(app: Element) -> bool:
    if has_ancestor(app, OUTSIDE_THE_TEXT - tags("note")):
        return not has_ancestor(app, READINGS)
    return bool(_apparatus_around(app)) or (bool(app.get("loc")) and parent_of(app).tag in CONTAINERS)


def _apparatus_around(app: Element) -> list[Element]:
    return [node for node in app.iterancestors(*DIVISIONS) if node.get("type") == "apparatus"]


def _is_emptied(division: Element) -> bool:
    wrappers = DIVISIONS | tags("listApp p")
    return all(node.tag in wrappers for node in division.iter()) and not "".join(division.itertext()).strip()


def _has_pointers(source: Source, app: Element) -> bool:
    """Collations of the New Testament number the words of a verse in `@from`. Those are no pointers."""
    start = app.get("from", "")
    return bool(start) and (not start.isdecimal() or start in source.ids)


def _cited_line(source: Source, app: Element, lines: Lines) -> Element | None:
    location = app.get("loc", "").strip()
    if not location or has_ancestor(app, READINGS):
        return None
    line = lines.find(app, lambda line: find_lemma(app, line) is not None)
    if line is None and any(map(has_words, readings_of(app))):
        message = f"@loc is {location}, which names no one line; give a line's @n, after that of its division"
        source.warn(app, "unplaced-entry", message)
    elif line is not None and line.tag != tei("l") and location.lstrip("#") != line.get(XML_ID):
        app.set(LABEL, location)
    return line


def _attach_by_location(source: Source, app: Element, line: Element, name: str) -> None:
    if _attach_to_quoted_words(source, app, line, name):
        return
    if line not in app.iterancestors():
        put_at_end(app, line)
    has_witnesses = any(sigla(one) and has_words(one) for one in readings_of(app) if one.tag == tei("rdg"))
    loss = ", so the witnesses' texts lack these variants" if has_witnesses else ""
    if quoted_words(app):
        source.warn(app, "unplaced-lemma", f"the lemma is not in its line{loss}; quote it exactly")
    elif has_witnesses:
        source.warn(app, "unplaced-lemma", f"the entry quotes no words of its line{loss}; add a <lem>")


def _attach_to_quoted_words(source: Source, app: Element, line: Element, name: str) -> bool:
    found = find_lemma(app, line)
    if found is None:
        return False
    if len(found.spans) > 1 and line not in app.iterancestors() and line.tag != tei("anchor"):
        message = f"the lemma is {len(found.spans)} times in its line, and the first is taken"
        source.warn(app, "unplaced-lemma", f"{message}; quote one more word")
    put_after_lemma(app, found, etree.Element(LEMMA_START, {LEMMA_NAME: name}))
    app.set(STAND_OFF, name)
    return True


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
    if app.find(tei("lem")) is None:
        return True
    ends_line = not any((node.tail or "").strip() for node in (app, *app.itersiblings()))
    found = find_lemma(app, parent_of(app)) if ends_line else None
    return found is not None and found.spans[0][1] <= found.text.length


def _attach_by_pointers(source: Source, app: Element, name: str, method: str) -> None:
    first = source.local_target(app, "from")
    if first is None or first is source.root or app in (first, *first.iterancestors()):
        return
    # Some editions list every word of the lemma in @from.
    listed = [] if app.get("to") else source.pointers(app, "from")[1:]
    last = source.element_at(listed[-1]) if listed else source.local_target(app, "to")
    if app.get("to") or listed:
        if last is None or last is source.root or app in (last, *last.iterancestors()):
            return
        is_one_element = last is first and not is_point(first)
        if not (is_one_element and _attach_to_quoted_words(source, app, first, name)):
            _attach_between(app, first, last, name)
    elif app in first.iterdescendants() or (is_point(first) and not is_outside_text(app)):
        # The lemma of an entry in the text ends where the entry stands, unless it quotes less.
        if first.tag == tei("anchor") or not _attach_to_quoted_words(source, app, first, name):
            _attach_between(app, first, None, name)
    elif first.tag in BLOCKS or is_point(first):
        is_location = method == "location-referenced" and first.tag != tei("anchor")
        if quoted_words(app) or is_location:
            _attach_by_location(source, app, first, name)
        else:
            _attach_between(app, first, first, name)
    elif not _attach_to_quoted_words(source, app, first, name):
        _attach_between(app, first, first, name)


def _attach_between(app: Element, first: Element, last: Element | None, name: str) -> None:
    marker = etree.Element(LEMMA_START, {LEMMA_NAME: name})
    if first.tag in BLOCKS:
        Slot(first, False).insert(0, marker)
    elif is_point(first):
        put_after(first, marker)
    else:
        first.addprevious(marker)
    if last is not None:
        detach(app)
        if last.tag in BLOCKS:
            last.append(app)
        elif not is_point(last):
            put_after(last, app)
        elif last is first:
            put_after(marker, app)
        else:
            last.addprevious(app)
    app.set(STAND_OFF, name)
