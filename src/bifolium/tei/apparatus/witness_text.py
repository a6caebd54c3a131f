"""Turns an apparatus into the plain text of one witness."""

from collections.abc import Sequence

from lxml import etree

from bifolium.tei.apparatus.lacunae import cut_lacunae, tidy_gaps
from bifolium.tei.apparatus.locations import is_editorial
from bifolium.tei.apparatus.overlaps import OVERLAPPING, save_overlapping
from bifolium.tei.apparatus.readings import (
    RESUMES,
    STOPS,
    has_type,
    has_words,
    last_revision,
    lemma_starts,
    only_says_lacuna,
    only_says_omitted,
    readings_citing,
    readings_of,
    sigla,
    unattributed,
)
from bifolium.tei.apparatus.witnesses import Witness
from bifolium.tei.editing import detach, replace, runs_between
from bifolium.tei.elements import BREAKS, DIVISIONS
from bifolium.tei.load.source import Source
from bifolium.tei.marks import DETAIL, STAND_OFF, VIEWS
from bifolium.tei.names import Element, has_ancestor, tags, tei


def drop_editorial_matter(source: Source, with_divisions: bool = False) -> None:
    """Remove front matter, back matter and corpus members without an `app`: no witness has them.

    `with_divisions` adds translations, commentaries and the like. Stand-off entries must be attached first.
    """
    divisions = filter(is_editorial, source.root.iter(*DIVISIONS)) if with_divisions else ()
    for matter in [*divisions, *source.root.iter(*tags("front back body"))]:
        holder = next(matter.iterancestors(tei("TEI")), matter) if matter.tag == tei("body") else matter
        if holder is not source.root and next(holder.iter(tei("app")), None) is None:
            # Keep the lists of witnesses, outside the text.
            stand_off = matter.makeelement(tei("standOff"), type="declarations")
            stand_off.extend(
                [one for one in matter.iter(tei("listWit")) if not has_ancestor(one, tags("listWit"))]
            )
            detach(matter)
            source.root.insert(0, stand_off)


def keep_only(source: Source, witness: Witness, known: Sequence[Witness]) -> None:
    """Turn an apparatus into the plain text of one of the `known` witnesses."""
    root = source.root
    _hide_breaks_of({other.id for other in known} - set(witness.cited_as), root)
    apps = list(root.iter(tei("app")))
    states_omissions = _states_omissions(apps)
    unreported: dict[Element, bool] = {}
    # Outermost first, because the entries in a reading may say whose it is.
    for app in apps:
        if app.get(STAND_OFF) is None:
            # A lone reading is an addition, which the other witnesses simply do not have.
            is_unknown = states_omissions and len(list(readings_of(app))) > 1
            if (gap := _take_reading(app, witness)) is not None:
                unreported[gap] = is_unknown
    starts = lemma_starts(root)
    waiting = {app: starts.get(app.get(STAND_OFF)) for app in root.iter(tei("app"))}
    variants = {start: app for app, start in waiting.items() if start is not None and _differs(app, witness)}
    for app, start in waiting.items():
        if start is not None and variants.pop(start, None) is not None:
            for other in save_overlapping(start, app, variants):
                message = (
                    f"this lemma overlaps another, and {witness.siglum} has both readings; join the entries"
                )
                source.warn(other, OVERLAPPING, message)
        _replace_lemma(app, start, witness)
    cut_lacunae(root, witness)
    tidy_gaps(root, unreported)


def _hide_breaks_of(others: set[str], root: Element) -> None:
    """Hide other witnesses' breaks. They stay in the tree, because they show where words end."""
    for one in list(root.iter(*BREAKS)):
        named = {name.rpartition("#")[2] for name in (one.get("edRef") or one.get("ed", "")).split()}
        if named and named <= others:
            one.set(VIEWS, "none")


def _states_omissions(apps: list[Element]) -> bool:
    """Whether the apparatus reports omissions, so that its silence about a witness is not one."""
    readings = (reading for app in apps for reading in readings_of(app) if sigla(reading))
    return any(
        only_says_omitted(one) or not (len(one) or has_words(one) or has_type(one, "lac")) for one in readings
    )


def _unknown_because(app: Element, witness: Witness, named: list[Element]) -> str:
    """The reason for a gap, if the entry says that the witness has no certain reading here."""
    if named and all(map(only_says_lacuna, named)):
        return "lacuna"
    # A detail on the witness itself outweighs a reading of its family.
    names = {witness.id} if named else set(witness.cited_as)
    for detail in app.iter(tei("witDetail")):
        is_own = next(detail.iterancestors(tei("app"))) is app
        if is_own and detail.get(DETAIL) in ("lacuna", "undecided") and names.intersection(sigla(detail)):
            return detail.get(DETAIL, "")
    return ""


def _take_reading(app: Element, witness: Witness) -> Element | None:
    """Returns a gap that stands for the entry, if the entry says nothing of the witness."""
    named = readings_citing(app, witness.cited_as)
    if reason := _unknown_because(app, witness, named):
        _put_gap(app, reason)
        return None
    # In a negative apparatus, a witness that is not named agrees with the lemma.
    unnamed = unattributed(app)
    readings = list(readings_of(app))
    lemmas = [reading for reading in readings if reading.tag == tei("lem")]
    chosen = next(iter([*named, *(r for r in unnamed if r in lemmas), *unnamed, *lemmas]), None)
    if chosen is None and any(map(has_words, readings)):
        return _put_gap(app, "unreported")
    _put_reading(app, chosen, named)
    return None


def _put_gap(app: Element, reason: str) -> Element:
    gap = etree.Element(tei("gap"), reason=reason)
    replace(app, "", [gap])
    return gap


def _put_reading(app: Element, chosen: Element | None, named: list[Element]) -> None:
    if named and all(reading.get("varSeq", "").isdecimal() for reading in named):
        chosen = last_revision(named)
    others = [m for reading in named if reading is not chosen for m in reading.iter(*STOPS, *RESUMES)]
    if chosen is None or only_says_omitted(chosen):
        detach(app)
        return
    for remark in list(chosen.iterchildren(*tags("wit witDetail"))):
        detach(remark)
    if not named and sigla(chosen):
        # The lacunae of the lemma's witnesses are not this one's.
        for marker in [one for one in chosen.iterchildren(*STOPS, *RESUMES) if not one.get("wit")]:
            detach(marker)
    replace(app, chosen.text or "", [*chosen, *map(detach, others)])


def _differs(app: Element, witness: Witness) -> bool:
    named = readings_citing(app, witness.cited_as)
    return bool(_unknown_because(app, witness, named) or (named and named[0].tag != tei("lem")))


def _replace_lemma(app: Element, start: Element | None, witness: Witness) -> None:
    named = readings_citing(app, witness.cited_as)
    reason = _unknown_because(app, witness, named)
    runs = None if start is None else runs_between(start, app)
    if runs is None or not _differs(app, witness):
        only_markers = [m for reading in named for m in reading.iter(*STOPS, *RESUMES)]
        replace(app, "", map(detach, only_markers))
        return
    for run in runs:
        run.clear()
    if reason:
        _put_gap(app, reason)
    else:
        _put_reading(app, named[0], named)
