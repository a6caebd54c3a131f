"""Turns an apparatus into the plain text of one witness."""

import re
from collections.abc import Sequence

from lxml import etree

from bifolium.tei.apparatus.witnesses import Witness, lemma_starts, readings_of, sigla
from bifolium.tei.editing import Run, detach, put_after, replace, runs_between, unwrap
from bifolium.tei.elements import BREAKS
from bifolium.tei.load.source import Source
from bifolium.tei.marks import MARKER, STAND_OFF, VIEWS
from bifolium.tei.names import Element, has_ancestor, tags, tei

_STOPS, _RESUMES = tags("lacunaStart witEnd"), tags("lacunaEnd witStart")
_OMITTED = re.compile(r"\W*(omm?|omit\w*|omis\w*|deest|desunt|fehlt|manque)\W*", re.IGNORECASE)


def drop_editorial_matter(source: Source) -> None:
    """Remove front matter, back matter and corpus members without an `app`: no witness has them."""
    for matter in list(source.root.iter(*tags("front back body"))):
        holder = next(matter.iterancestors(tei("TEI")), matter) if matter.tag == tei("body") else matter
        if holder is not source.root and next(holder.iter(tei("app")), None) is None:
            # Keep the lists of witnesses, outside the text.
            stand_off = matter.makeelement(tei("standOff"), type="declarations")
            stand_off.extend(
                [one for one in matter.iter(tei("listWit")) if not has_ancestor(one, tags("listWit"))]
            )
            detach(matter)
            source.root.insert(0, stand_off)


def keep_only(root: Element, witness: Witness, known: Sequence[Witness]) -> None:
    """Turn an apparatus into the plain text of one of the `known` witnesses."""
    _hide_breaks_of({other.id for other in known} - set(witness.cited_as), root)
    # Innermost first, so that a chosen reading is already plain text.
    for app in reversed(list(root.iter(tei("app")))):
        if app.get(STAND_OFF) is None:
            _take_reading(app, witness)
    starts = lemma_starts(root)
    for app in list(root.iter(tei("app"))):
        _replace_lemma(app, starts.get(app.get(STAND_OFF)), witness)
    _cut_lacunae(root, witness)


def _hide_breaks_of(others: set[str], root: Element) -> None:
    """Hide other witnesses' breaks. They stay in the tree, because they show where words end."""
    for one in list(root.iter(*BREAKS)):
        named = {name.rpartition("#")[2] for name in (one.get("edRef") or one.get("ed", "")).split()}
        if named and named <= others:
            one.set(VIEWS, "none")


def _only_says_omitted(reading: Element) -> bool:
    """Whether the text only reports an omission, as in <rdg type="omission">om.</rdg>."""
    is_omission = any(reading.get(name, "").lower().startswith("om") for name in ("type", "cause"))
    return is_omission and bool(_OMITTED.fullmatch("".join(reading.itertext())))


def _is_attributed(reading: Element) -> bool:
    return any((sigla(reading), reading.get("source"), reading.get("resp")))


def _readings_citing(app: Element, witness: Witness) -> list[Element]:
    readings = list(readings_of(app))
    for name in witness.cited_as:
        if named := [reading for reading in readings if name in sigla(reading)]:
            return named
    return []


def _take_reading(app: Element, witness: Witness) -> None:
    named = _readings_citing(app, witness)
    # In a negative apparatus, a witness that is not named agrees with the lemma.
    unnamed = [r for r in readings_of(app) if not _is_attributed(r)]
    lemmas = [reading for reading in readings_of(app) if reading.tag == tei("lem")]
    chosen = next(iter([*named, *(r for r in unnamed if r in lemmas), *unnamed, *lemmas]), None)
    _put_reading(app, chosen, named)


def _put_reading(app: Element, chosen: Element | None, named: list[Element]) -> None:
    others = [m for reading in named if reading is not chosen for m in reading.iter(*_STOPS, *_RESUMES)]
    if chosen is None or _only_says_omitted(chosen):
        detach(app)
        return
    for remark in list(chosen.iterchildren(*tags("wit witDetail"))):
        detach(remark)
    replace(app, chosen.text or "", [*chosen, *map(detach, others)])


def _replace_lemma(app: Element, start: Element | None, witness: Witness) -> None:
    named = _readings_citing(app, witness)
    runs = None if start is None else runs_between(start, app)
    if not named or named[0].tag == tei("lem") or runs is None:
        only_markers = [m for reading in named for m in reading.iter(*_STOPS, *_RESUMES)]
        replace(app, "", map(detach, only_markers))
        return
    for run in runs:
        run.clear()
    _put_reading(app, named[0], named)


def _cut_lacunae(root: Element, witness: Witness) -> None:
    for text in root.iter(tei("text")):
        if has_ancestor(text, tags("text")) or not len(text):
            continue
        markers = [
            marker
            for marker in text.iter(*_STOPS, *_RESUMES)
            if not marker.get("wit") or set(sigla(marker)) & set(witness.cited_as)
        ]
        if not markers:
            continue
        beginning, end = etree.Element(MARKER), etree.SubElement(text, MARKER)
        text.insert(0, beginning)
        stop = beginning if markers[0].tag in _RESUMES else None
        for marker in [*markers, end]:
            if marker.tag in _STOPS:
                stop = marker if stop is None else stop
            elif stop is not None:
                _cut(runs_between(stop, marker) or [], marker if stop is beginning else stop)
                stop = None
        unwrap(beginning)
        unwrap(end)


def _cut(runs: list[Run], place: Element) -> None:
    for run in runs:
        run.clear()
    gap = etree.Element(tei("gap"), reason="lacuna")
    put_after(place, gap)
    gap.tail = f" {gap.tail or ''}"
