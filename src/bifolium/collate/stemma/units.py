"""Makes a unit of each entry, once it is known which reading each witness has."""

import re
from collections import Counter
from collections.abc import Sequence

from bifolium.collate.stemma.attestation import Attestation, Attested
from bifolium.collate.stemma.matrix import MISSING, Unit
from bifolium.collate.stemma.silence import reading_of_the_rest
from bifolium.collate.stemma.variants import Variants
from bifolium.tei.elements import READINGS
from bifolium.tei.load.source import Source
from bifolium.tei.marks import AFTER_VERSE, BASE, LABEL, STAND_OFF
from bifolium.tei.names import Element, tei
from bifolium.tei.text.reading import BOUNDARY, Reading, read

_APP = tei("app")
_LETTER = re.compile(r"\w")


def make_units(
    source: Source,
    text: Reading,
    spans: dict[Element, tuple[int, int]],
    attestation: Attestation,
    kept: Sequence[int],
    spelling_types: Sequence[str],
    is_computed: bool,
) -> list[tuple[Element, Unit]]:
    """`spans` has the lemma of each entry in `text`, and `kept` the positions of the witnesses to compare."""
    attested = {app: [attestation.readings[app][position] for position in kept] for app in spans}
    units: list[tuple[Element, Unit]] = []
    passages = _Passages(attested)
    ends: dict[int, int] = {}
    for app, (start, end) in spans.items():
        lemma = _lemma_outside(app, text.text[start:end], attested[app])
        variants = Variants(app, lemma, spelling_types, is_computed)
        unit = _unit(app, variants, attested[app])
        if not unit.readings:
            continue
        unit.continuing = _continuing(source, app, attested)
        later = [attestation.corrected[app].get(position, []) for position in kept]
        unit.corrected = _corrected(variants, attested[app], later)
        if is_computed and app in text.spans:
            ends = {one: stop for one, stop in ends.items() if not _LETTER.search(text.text, stop, start)}
            unit.touches = list(ends)
            ends[len(units)] = end
        if is_computed and any(" " in words for words in unit.readings if words != unit.lemma):
            unit.passages = [passages.of(app, witness) for witness in range(len(kept))]
        units.append((app, unit))
    with_unit = {app for app, _ in units}
    for app, unit in units:
        unit.inner = sum(one in with_unit for one in app.iterdescendants(_APP)) if unit.passages else 0
    return units


class _Passages:
    """The words that a witness has for an entry, through all the entries inside it."""

    def __init__(self, attested: dict[Element, Attested]) -> None:
        self._attested = attested
        self._texts: dict[Element, Reading] = {}

    def of(self, app: Element, witness: int) -> str | None:
        reading = self._attested[app][witness]
        if reading is None or reading is app:
            return None
        if reading not in self._texts:
            self._texts[reading] = read(reading)
        text, pieces, done = self._texts[reading], [], 0
        for inner in reading.iter(_APP):
            if inner in self._attested and next(inner.iterancestors(*READINGS)) is reading:
                if (words := self.of(inner, witness)) is None:
                    return None
                start, end = text.span(inner)
                pieces += [text.text[done:start], words]
                done = end
        return " ".join([*pieces, text.text[done:]]).replace(BOUNDARY, " ")


def _lemma_outside(app: Element, words: str, attested: Attested) -> str | None:
    if app in attested or reading_of_the_rest(app) is app:
        return " ".join(words.replace(BOUNDARY, " ").split()) if app.get(STAND_OFF) is not None else ""
    return None


def _unit(app: Element, variants: Variants, attested: Attested) -> Unit:
    heads = [None if reading is None else variants.heads.get(reading) for reading in attested]
    counts = Counter(head for head in heads if head is not None)
    lemma = None if variants.lemma is None else variants.heads.get(variants.lemma)
    order = sorted(counts, key=lambda head: (head is not lemma, -counts[head], variants.words[head]))
    spellings: dict[str, list[int]] = {}
    for witness, (reading, head) in enumerate(zip(attested, heads, strict=True)):
        if reading is not None and head is not None and variants.words[reading] != variants.words[head]:
            spellings.setdefault(variants.words[reading], []).append(witness)
    return Unit(
        _place(app),
        "" if variants.lemma is None else variants.words[variants.lemma],
        "",
        [variants.words[head] for head in order],
        [MISSING if head is None else order.index(head) for head in heads],
        list(spellings.items()),
    )


def _corrected(variants: Variants, attested: Attested, later: Sequence[list[Element]]) -> list[int]:
    return [
        witness
        for witness, (first, readings) in enumerate(zip(attested, later, strict=True))
        if first is not None
        and any(variants.heads.get(one) is not variants.heads.get(first) for one in readings)
    ]


def _continuing(source: Source, app: Element, attested: dict[Element, Attested]) -> list[int]:
    """A moved passage has an entry at each end, and a long variant may be cut at each paragraph."""
    found = []
    for witness, reading in enumerate(attested[app]):
        if reading is not None and reading.tag == tei("rdg") and not reading.get(BASE):
            earlier = next(map(source.element_at, source.pointers(reading, "prev")), None)
            entry = None if earlier is None else next(earlier.iterancestors(_APP), None)
            if entry is not None and entry in attested and attested[entry][witness] is earlier:
                found.append(witness)
    return found


def _place(app: Element) -> str:
    """An entry inside a variant has the number of the entry around it."""
    entries = (app, *app.iterancestors(_APP))
    labels = (one.get(name) for name in (LABEL, AFTER_VERSE, "loc", "n") for one in entries)
    return next(filter(None, labels), "")
