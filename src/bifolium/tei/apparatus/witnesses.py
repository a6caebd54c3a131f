"""The witnesses of an apparatus, and which readings they have."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from bifolium.tei.elements import READINGS
from bifolium.tei.load.source import Source
from bifolium.tei.marks import CALL, LEMMA_NAME, LEMMA_START
from bifolium.tei.names import XML_ID, Element, tags, tei

_GROUPS = tags("witness listWit")


class Witness(NamedTuple):
    id: str
    siglum: str
    cited_as: tuple[str, ...]
    """The ids by which a reading may cite it, closest first: its own, its groups', then its hands'."""


def sigla(reading: Element) -> list[str]:
    """The ids of the witnesses that a reading, or its group, names."""
    node: Element | None = reading
    while node is not None and node.tag != tei("app"):
        if (names := node.get("wit")) is not None:
            return [name.rpartition("#")[2].partition("?")[0] for name in names.split()]
        node = node.getparent()
    # Without the attribute, `wit` may spell the sigla out, inside the reading or after it.
    written = [*reading.iterchildren(tei("wit")), *islice(reading.itersiblings(), 1)]
    return [
        name
        for wit in written
        if wit.tag == tei("wit")
        for name in re.findall(r"[^\s,;()]+", "".join(wit.itertext()))
    ]


def readings_of(app: Element) -> Iterator[Element]:
    for child in app:
        if child.tag in READINGS:
            yield child
        elif child.tag == tei("rdgGrp"):
            yield from readings_of(child)


def lemma_starts(root: Element) -> dict[str | None, Element]:
    """The start markers, by the value that `STAND_OFF` has on their entries."""
    return {marker.get(LEMMA_NAME): marker for marker in root.iter(LEMMA_START)}


def _declarations(source: Source) -> list[Element]:
    """The witnesses and groups of this file, and of the files that its readings point into."""
    roots = [source.root, *source.files_named_by(READINGS, "wit").values()]
    return [element for root in roots for element in root.iter(*_GROUPS)]


def _members(group: Element) -> list[str]:
    """The members that a family lists in `@corresp` instead of containing them."""
    names = [name.rpartition("#")[2] for name in group.get("corresp", "").split()]
    return names if len(names) > 1 else []


def list_witnesses(source: Source) -> list[Witness]:
    """Declared witnesses in their order, then those that only readings name."""
    declared = _declarations(source)
    families = [one for one in declared if _members(one)]
    found = {}
    for element in declared:
        if element.tag == tei("witness") and (name := element.get(XML_ID) or element.get("n")):
            related = [family for family in families if name in _members(family)]
            related += [*element.iterancestors(*_GROUPS), *element.iterdescendants(tei("witness"))]
            found[name] = Witness(
                name, siglum(element), (name, *filter(None, (k.get(XML_ID) for k in related)))
            )
    groups = {group.get(XML_ID) for group in declared}
    for name in cited_witnesses(source.root):
        if name not in found and name not in groups:
            found[name] = Witness(name, name, (name,))
    return list(found.values())


def readable_witnesses(source: Source, document: Element) -> dict[str, str]:
    """The sigla, by id, of the witnesses whose text the document's apparatus reports."""
    # An apparatus that is only a table of pointers has no text to give.
    entries = sum(app.get(CALL) is not None for app in document.iter(tei("app")))
    if not entries:
        return {}
    cited = Counter(name for reading in document.iter(*READINGS) for name in sigla(reading))
    declared = {one.get(XML_ID) or one.get("n"): one for one in _declarations(source)}
    groups = {
        name
        for name, one in declared.items()
        if name in cited and (one.tag == tei("listWit") or _members(one))
    }

    def is_collated(witness: Witness) -> bool:
        # A siglum that no list declares and few entries cite is a passing reference to some book.
        enough = 1 if witness.id in declared else entries / 10
        return cited[witness.id] >= enough or bool(groups.intersection(witness.cited_as))

    return {witness.id: witness.siglum for witness in filter(is_collated, list_witnesses(source))}


def cited_witnesses(root: Element) -> dict[str, None]:
    return dict.fromkeys(name for reading in root.iter(*READINGS) for name in sigla(reading))


def stated_sigla(entry: Element) -> list[Element]:
    """The `abbr` and `idno` elements of type siglum. A person's may be inside `persName`."""
    holders = (entry, *entry.iterchildren(tei("persName")))
    found = (node for holder in holders for node in holder.iterchildren(*tags("abbr idno")))
    return [node for node in found if node.get("type") == "siglum"]


def siglum(witness: Element) -> str:
    stated = stated_sigla(witness)
    text = "".join(stated[0].itertext()).strip() if stated else ""
    number = witness.get("n", "")
    return text or (number if not number.isdigit() else "") or witness.get(XML_ID, number)


def base_reading(app: Element, first_witness: str) -> Element | None:
    """The reading of the edited text: the lemma, the last revision, the first witness's, or the first."""
    readings = list(readings_of(app))
    lemmas = [reading for reading in readings if reading.tag == tei("lem")]
    revised = sorted(
        (r for r in readings if r.get("varSeq", "").isdecimal()), key=lambda r: -int(r.get("varSeq", 0))
    )
    of_first = [reading for reading in readings if first_witness in sigla(reading)]
    # A lone reading of other witnesses is their addition.
    is_addition = len(readings) == 1 and first_witness and sigla(readings[0])
    return next(iter([*lemmas, *revised, *of_first, *([] if is_addition else readings)]), None)
