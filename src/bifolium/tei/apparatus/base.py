"""Which reading of each entry the edited text has, and which entries are printed under the text."""

from itertools import takewhile

from lxml import etree

from bifolium.tei.apparatus.attach import is_outside_text
from bifolium.tei.apparatus.readings import (
    RESUMES,
    STOPS,
    last_revision,
    lemma_starts,
    only_holds,
    only_says_lacuna,
    readings_citing,
    readings_of,
    sigla,
    unattributed,
)
from bifolium.tei.apparatus.witnesses import Witness, declared_witnesses
from bifolium.tei.editing import inline_runs, runs_between
from bifolium.tei.elements import BLOCKS, READINGS, SILENT
from bifolium.tei.load.source import Source
from bifolium.tei.marks import ASIDE, BASE, CALL, LEMMA, LEMMA_OF, STAND_OFF
from bifolium.tei.names import Element, has_ancestor, tags, tei


def mark_entries(source: Source) -> None:
    """Mark each entry's base reading, and number the entries that are printed under the text."""
    apps = list(source.root.iter(tei("app")))
    if not apps:
        return
    witnesses = declared_witnesses(source) if any(app.find(tei("lem")) is None for app in apps) else []
    for number, app in enumerate(apps, 1):
        in_variant = any(reading.get(BASE) is None for reading in app.iterancestors(*READINGS))
        if app.get(STAND_OFF) is None:
            _mark_base(app, _base_reading(app, witnesses))
        else:
            app.set(ASIDE, "yes")
        if in_variant or has_ancestor(app, SILENT) or (app.get(STAND_OFF) == "" and is_outside_text(app)):
            continue
        app.set(CALL, str(number))


def wrap_lemmas(root: Element) -> None:
    """Call this after white space is tidied, so that the wrappers cannot change the text."""
    apps = [app for app in root.iter(tei("app")) if app.get(CALL) and app.get(STAND_OFF)]
    starts = lemma_starts(root) if apps else {}
    for app in apps:
        if (start := starts.get(app.get(STAND_OFF))) is not None:
            for run in inline_runs(runs_between(start, app) or [], lambda node: node.tag in BLOCKS):
                run.wrap(etree.Element(LEMMA, {LEMMA_OF: app.get(CALL, "")}))


def _base_reading(app: Element, witnesses: list[Witness]) -> Element | None:
    """The lemma, the last revision, the first witness's reading, that of nobody, or the first."""
    readings = list(readings_of(app))
    if lemmas := [reading for reading in readings if reading.tag == tei("lem")]:
        return lemmas[0]
    # Readings that only point to their words, or that report a lacuna, have no text to give.
    if any(only_holds(reading, tags("ptr")) for reading in readings):
        return None
    texts = [one for one in readings if not only_holds(one, STOPS | RESUMES) and not only_says_lacuna(one)]
    if (revised := last_revision(texts)) is not None:
        return revised
    first = _first_witness(app, witnesses)
    preferred = [*(readings_citing(app, first.cited_as) if first else []), *unattributed(app)]
    # A lone reading of other witnesses is their addition.
    is_addition = len(readings) == 1 and first is not None and bool(sigla(readings[0]))
    return next((one for one in (*preferred, *([] if is_addition else texts)) if one in texts), None)


def _first_witness(app: Element, witnesses: list[Witness]) -> Witness | None:
    """Inside a reading, the first of that reading's witnesses, so that the text stays one witness's."""
    outer = next(app.iterancestors(*READINGS), None)
    names = set(sigla(outer)) if outer is not None and outer.tag == tei("rdg") else set()
    return next(iter([one for one in witnesses if names.intersection(one.cited_as)] or witnesses), None)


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
