"""The reading that each witness has in each entry, if it is extant there."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from bifolium.collate.stemma.selection import Compared
from bifolium.collate.stemma.silence import Conventions, lemma_of, reading_of_the_rest
from bifolium.tei.apparatus.readings import RESUMES, STOPS, has_type, implied_sigla, readings_of, sigla
from bifolium.tei.elements import READINGS
from bifolium.tei.marks import BASE, DETAIL
from bifolium.tei.names import Element, tei

Attested = list[Element | None]
"""For each witness its reading; the entry itself for the text outside it, or for having no words."""

_APP = tei("app")


class Attestation:
    """Walks the text once, since a lacuna lasts from its start to its end."""

    def __init__(self, witnesses: Sequence[Compared], conventions: Conventions) -> None:
        self._witnesses, self._conventions = witnesses, conventions
        self.readings: dict[Element, Attested] = {}
        self.silent: dict[Element, set[int]] = {}
        """By entry, the witnesses that it does not name, though they are extant."""
        self.corrected: dict[Element, dict[int, list[Element]]] = {}
        """By entry and witness, the readings of its later states."""
        self.undecided: set[int] = set()
        """The witnesses that have two readings somewhere, with no sign of which came first."""
        self._absent: set[int] = set()
        self._unreported: set[int] = set()

    def walk(self, scope: Element, apps: Sequence[Element]) -> None:
        wanted = set(apps)
        for document in list(scope.iter(tei("TEI"))) or [scope]:
            elements = list(document.iter(_APP, *STOPS, *RESUMES))
            self._absent = self._absent_at_first(elements)
            for element in elements:
                if element in wanted:
                    self._read_entry(element)
                elif element.tag in STOPS:
                    self._absent |= self._concerned(element)
                elif element.tag in RESUMES:
                    self._absent -= self._concerned(element)

    def _absent_at_first(self, elements: Sequence[Element]) -> set[int]:
        """Those whose first marker says that they begin or resume."""
        first: dict[int, Element] = {}
        for marker in elements:
            if marker.tag != _APP:
                for witness in self._concerned(marker):
                    first.setdefault(witness, marker)
        return {witness for witness, marker in first.items() if marker.tag in RESUMES}

    def _concerned(self, marker: Element) -> set[int]:
        """A marker that names nobody is about the transcription, and not about a witness to compare."""
        names = set(sigla(marker))
        return {
            position
            for position, witness in enumerate(self._witnesses)
            if not (names.isdisjoint(witness.names) and names.isdisjoint(witness.groups))
        }

    def _read_entry(self, app: Element) -> None:
        citing = _readings_by_name(app)
        rest = reading_of_the_rest(app)
        default = self._default(app, rest)
        outer = next(app.iterancestors(*READINGS), None)
        around = None if outer is None else self.readings.get(next(outer.iterancestors(_APP), app))
        attested: Attested = []
        silent, unnamed = set(), set()
        for position, witness in enumerate(self._witnesses):
            own = next((citing[name] for name in witness.names if name in citing), None)
            of_group = next((citing[name] for name in witness.groups if name in citing), None)
            has_outer = around is None or around[position] is outer
            if own and (has_outer or (around is not None and around[position] is None)):
                reading = self._first_written(own, position)
            elif position in self._absent or not has_outer:
                reading = None
            elif of_group:
                reading = self._first_written(of_group, position)
            else:
                silent.add(position)
                reading = None if rest is not None and position in self._unreported else default
            if not (own or of_group):
                unnamed.add(position)
            attested.append(reading)
        # Where a positive apparatus passes over a witness, a negative entry does not bring it back.
        if default is None and outer is None and not self._conventions.is_negative:
            self._unreported = unnamed if 2 * len(unnamed) < len(self._witnesses) else self._unreported
        self.readings[app], self.silent[app] = attested, silent
        self.corrected[app] = {}
        for position, witness in enumerate(self._witnesses):
            of_states = (one for name in witness.states for one in citing.get(name, ()))
            if later := [one for one in of_states if one is not attested[position]]:
                self.corrected[app][position] = later

    def _default(self, app: Element, rest: Element | None) -> Element | None:
        """The reading of the witnesses that are not named."""
        if self._conventions.is_strict:
            return None
        if rest is not None:
            return rest
        if self._conventions.is_omission(app):
            return app
        lemma = lemma_of(app)
        # No manuscript has a conjecture.
        is_attested = lemma is not None and bool(sigla(lemma) or implied_sigla(lemma))
        return lemma if self._conventions.is_negative and is_attested else None

    def _first_written(self, readings: Sequence[Element], position: int) -> Element | None:
        """What the scribe found in his model is what he wrote before any correction."""
        if any(one.tag == tei("witDetail") for one in readings):
            return None
        if len(readings) == 1:
            return readings[0]
        ranks = [_lateness(reading) for reading in readings]
        first = [reading for reading, rank in zip(readings, ranks, strict=True) if rank == min(ranks)]
        with_words = [one for one in first if "".join(one.itertext()).strip()] or first
        if len({tuple("".join(one.itertext()).split()) for one in with_words}) > 1:
            self.undecided.add(position)
            return None
        return next((one for one in with_words if one.get(BASE)), with_words[0])


def _lateness(reading: Element) -> tuple[int, int, bool]:
    stage = (
        -1
        if has_type(reading, "ac", "a.c", "ante", "orig")
        else has_type(reading, "pc", "p.c", "post", "corr")
    )
    number = reading.get("varSeq", "")
    return stage, int(number) if number.isdecimal() else 0, bool(reading.get("hand"))


def _readings_by_name(app: Element) -> Mapping[str, list[Element]]:
    """A `witDetail` among them says that the reading is not known."""
    citing: defaultdict[str, list[Element]] = defaultdict(list)
    readings = list(readings_of(app))
    for reading in readings:
        for name in sigla(reading):
            citing[name].append(reading)
    named = set(citing)
    for reading in readings:
        for name in set(implied_sigla(reading)) - named:
            citing[name].append(reading)
    for detail in app.iter(tei("witDetail")):
        if detail.get(DETAIL) != "remark" and next(detail.iterancestors(_APP)) is app:
            for name in sigla(detail):
                citing[name].append(detail)
    return citing
