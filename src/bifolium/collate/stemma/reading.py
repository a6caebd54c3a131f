"""Reads a prepared apparatus, computed or written by an editor, as a matrix."""

from collections import Counter
from collections.abc import Callable, Sequence

from bifolium._config import CONFIG_FILE
from bifolium._config_tables import AgreementSettings
from bifolium._wording import listed
from bifolium.collate.stemma.attestation import Attestation
from bifolium.collate.stemma.matrix import Matrix, Remark, Unit
from bifolium.collate.stemma.selection import Compared, Selection
from bifolium.collate.stemma.silence import Conventions, lemma_of, reading_of_the_rest
from bifolium.collate.stemma.units import make_units
from bifolium.collate.stemma.variants import SPELLING_TYPES
from bifolium.tei.apparatus.computed import has_computed_apparatus
from bifolium.tei.apparatus.readings import RESUMES, STOPS, lemma_starts, only_holds, readings_of
from bifolium.tei.elements import SILENT
from bifolium.tei.load.source import Source
from bifolium.tei.marks import STAND_OFF
from bifolium.tei.names import XML_LANG, Element, has_ancestor, inherited, tags, tei
from bifolium.tei.text.reading import BOUNDARY, Reading, read

_APP = tei("app")
_NOT_THE_APPARATUS = SILENT | tags("teiHeader")


def read_matrix(
    source: Source,
    settings: AgreementSettings,
    href_of: Callable[[Element], str] = lambda app: "",
    document: Element | None = None,
) -> Matrix:
    """The tree must be prepared, and its entries described. `href_of` gives the URL of an `app`."""
    scope = source.root if document is None else document
    apps = [app for app in scope.iter(_APP) if _has_readings(app)]
    is_computed = has_computed_apparatus(source.root)
    conventions = Conventions(apps, settings.silence, is_computed)
    citing = [[*readings_of(app), *app.findall(tei("witDetail"))] for app in apps]
    selection = Selection(source, citing, settings, is_computed)
    if selection.unknown:
        message = f"[[agreement]] in {CONFIG_FILE} names {listed(selection.unknown)}, which this file lacks"
        source.warn(scope, "unknown-witness", f"{message}; give the ids or sigla of its witnesses")
    witnesses, remarks = selection.choose(conventions.is_negative)
    attestation = Attestation(witnesses, conventions)
    attestation.walk(scope, apps)
    text = read(scope)
    spans = _spans(apps, text)
    _forget_covered(attestation, spans)
    occasional = (
        set() if settings.witnesses or is_computed else _occasional(attestation, apps, len(witnesses))
    )
    selection.left_out["occasional"] += [witnesses[position].siglum for position in sorted(occasional)]
    kept = [position for position in range(len(witnesses)) if position not in occasional]

    types = SPELLING_TYPES if settings.spelling_types is None else settings.spelling_types
    units = []
    for app, unit in make_units(source, text, spans, attestation, kept, types, is_computed):
        unit.href = href_of(app)
        units.append(unit)

    remarks = [*_remarks_on_reading(attestation, witnesses, kept, units), *remarks]
    remarks += [
        Remark(f"out_{kind}", tuple(names)) for kind, names in sorted(selection.left_out.items()) if names
    ]
    discounts = is_computed if settings.discount_habits is None else settings.discount_habits
    return Matrix(
        [selection.exported_name(witnesses[position].id) for position in kept],
        _distinct_sigla([witnesses[position] for position in kept]),
        units,
        remarks,
        inherited(apps[0], XML_LANG) if apps else "",
        discounts,
        " ".join(text.text.replace(BOUNDARY, " ").split()) if discounts else "",
    )


def _has_readings(app: Element) -> bool:
    """An entry may only say where a witness begins or ends."""
    readings = (one for one in readings_of(app) if not only_holds(one, STOPS | RESUMES))
    return next(readings, None) is not None and not has_ancestor(app, _NOT_THE_APPARATUS)


def _spans(apps: Sequence[Element], text: Reading) -> dict[Element, tuple[int, int]]:
    starts = lemma_starts(text.root)
    spans = {}
    for app in apps:
        start, end = text.span(app)
        marker = starts.get(app.get(STAND_OFF))
        spans[app] = (start if marker is None else text.span(marker)[0], end)
    return spans


def _forget_covered(attestation: Attestation, spans: dict[Element, tuple[int, int]]) -> None:
    """A witness with a variant for a whole passage lacks the lemmas of the stand-off entries within it."""
    located = sorted((app for app in spans if app.get(STAND_OFF)), key=spans.__getitem__)
    open_entries: list[Element] = []
    for app in located:
        open_entries = [one for one in open_entries if spans[one][1] > spans[app][0]]
        for other in open_entries:
            for covering, covered in ((other, app), (app, other)):
                (start, end), (inner_start, inner_end) = spans[covering], spans[covered]
                if end - start < inner_end - inner_start or inner_end == start or end == start:
                    continue
                lemmas = (None, covering, lemma_of(covering), reading_of_the_rest(covering))
                for witness in attestation.silent[covered]:
                    if attestation.readings[covering][witness] not in lemmas:
                        attestation.readings[covered][witness] = None
        open_entries.append(app)


def _occasional(attestation: Attestation, apps: Sequence[Element], count: int) -> set[int]:
    """Witnesses that are reported here and there, and so mostly where they differ. A fragment is not."""
    rows = [attestation.readings[app] for app in apps]
    found = set()
    for witness in range(count):
        reported = [number for number, row in enumerate(rows) if row[witness] is not None]
        passed_over = sum(
            row[witness] is None and witness in attestation.silent[app]
            for app, row in zip(apps, rows, strict=True)
        )
        followed = len({number + 1 for number in reported}.intersection(reported))
        if 4 * len(reported) < passed_over and 2 * followed < len(reported):
            found.add(witness)
    return found if count - len(found) > 1 else set()


def _remarks_on_reading(
    attestation: Attestation, witnesses: Sequence[Compared], kept: Sequence[int], units: Sequence[Unit]
) -> list[Remark]:
    counts: Counter[str] = Counter()
    for app, silent in attestation.silent.items():
        kinds = set()
        for reading in (attestation.readings[app][witness] for witness in silent.intersection(kept)):
            is_omission = reading is app and app.get(STAND_OFF) is None
            kinds.add("missing" if reading is None else "omission" if is_omission else "lemma")
        counts.update(f"silence_{kind}" for kind in kinds)
    counts["spellings"] = sum(len(unit.spellings) for unit in units)
    remarks = [Remark(kind, count=count) for kind, count in sorted(counts.items()) if count]
    if undecided := tuple(witnesses[one].siglum for one in kept if one in attestation.undecided):
        remarks.append(Remark("undecided", undecided))
    return remarks


def _distinct_sigla(witnesses: Sequence[Compared]) -> list[str]:
    counts = Counter(witness.siglum for witness in witnesses)
    return [witness.siglum if counts[witness.siglum] == 1 else witness.id for witness in witnesses]
