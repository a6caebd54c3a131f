"""Decides what each `witDetail` says, and puts it and each note beside the reading that it is about."""

from bifolium.tei.apparatus.readings import has_type, readings_of, sigla
from bifolium.tei.editing import detach, parent_of, put_after
from bifolium.tei.elements import READINGS
from bifolium.tei.load.source import Source
from bifolium.tei.marks import ALTERNATIVES, DETAIL
from bifolium.tei.names import XML_ID, Element, has_ancestor, tags, tei


def attach_details(source: Source) -> None:
    """A `witDetail` may stand anywhere, and point to its reading."""
    for detail in list(source.root.iter(tei("witDetail"))):
        targets = map(source.element_at, source.pointers(detail, "target"))
        reading = next((one for one in targets if one is not None and one.tag in READINGS), None)
        app = None if reading is None else next(reading.iterancestors(tei("app")), None)
        if app is not None and app is not _entry_of(detail) and detail not in app.iterancestors():
            app.append(detach(detail))
    for app in list(source.root.iter(tei("app"))):
        arrange_entry(app)


def arrange_entry(app: Element) -> None:
    # Last first, because each is put directly after its reading.
    for item in reversed(list(app.iter(*tags("witDetail note")))):
        if _entry_of(item) is not app or item.get(DETAIL) or has_ancestor(item, tags("witDetail")):
            continue
        readings = list(readings_of(app))
        if item.tag == tei("witDetail"):
            _describe(item, app, readings)
        elif parent_of(item).tag in tags("app rdgGrp"):
            _move_note(item, _targets(item, readings))


def _entry_of(element: Element) -> Element | None:
    return next(element.iterancestors(tei("app")), None)


def _targets(item: Element, readings: list[Element]) -> list[Element]:
    """Collations whose readings have no ids point to them by `@n`."""
    names = {name.rpartition("#")[2] for name in item.get("target", "").split()}
    return [one for one in readings if one.get(XML_ID) in names or one.get("n") in names]


def _describe(detail: Element, app: Element, readings: list[Element]) -> None:
    targets, names = _targets(detail, readings), set(sigla(detail))
    naming = [reading for reading in readings if names.intersection(sigla(reading))]
    around = [reading for reading in readings if reading in detail.iterancestors()]
    if has_type(detail, "lac") and not (naming or around):
        kind = "lacuna"
    elif not naming and (len(targets) > 1 or has_type(detail, "ambig")):
        kind = "undecided"
        detail.set(ALTERNATIVES, " ".join(str(readings.index(target) + 1) for target in targets))
    elif subjects := [one for one in targets if one in naming] or targets or around or naming:
        detail.set(DETAIL, "remark")
        _put_beside(_nearest(detail, subjects), detail)
        return
    else:
        kind = "apart"
    detail.set(DETAIL, kind)
    if around:
        app.append(detach(detail))


def _nearest(item: Element, readings: list[Element]) -> Element:
    previous = next(item.itersiblings(*READINGS, preceding=True), None)
    return previous if previous is not None and previous in readings else readings[0]


def _move_note(note: Element, targets: list[Element]) -> None:
    """A note may stand just before its reading, to introduce it, as well as after."""
    neighbours = [next(note.itersiblings(*READINGS, preceding=side), None) for side in (True, False)]
    if len(targets) == 1 and targets[0] not in neighbours:
        _put_beside(targets[0], note)


def _put_beside(reading: Element, item: Element) -> None:
    detach(item)
    following = reading.getnext()
    put_after(following if following is not None and following.tag == tei("wit") else reading, item)
