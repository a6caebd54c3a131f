"""The readings of an entry: whom each names, and what kind it is."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from bifolium.tei.elements import READINGS
from bifolium.tei.marks import DETAIL, LEMMA_NAME, LEMMA_START
from bifolium.tei.names import Element, tags, tei

STOPS, RESUMES = tags("lacunaStart witEnd"), tags("lacunaEnd witStart")
_OMITTED = re.compile(r"\W*(omm?|omit\w*|omis\w*|deest|desunt|fehlt|manque)\W*", re.IGNORECASE)
_LACUNOSE = re.compile(r"\W*(lac|lacun\w*|def|deest|desunt)?\W*", re.IGNORECASE)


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


def readings_citing(app: Element, names: Sequence[str]) -> list[Element]:
    """The readings of a witness that goes by these names, the closest name first."""
    readings = list(readings_of(app))
    for cited in (sigla, implied_sigla):
        by_reading = {reading: cited(reading) for reading in readings}
        for name in names:
            if named := [reading for reading in readings if name in by_reading[reading]]:
                return named
    return []


def implied_sigla(reading: Element) -> list[str]:
    """The witnesses of the remarks on a reading and, if it names none itself, of the entries in it."""
    inner = [] if sigla(reading) else list(reading.iterdescendants(*READINGS))
    for sibling in reading.itersiblings():
        if sibling.tag in READINGS:
            break
        if sibling.get(DETAIL) == "remark":
            inner.append(sibling)
    return [name for one in inner for name in sigla(one)]


def unattributed(app: Element) -> list[Element]:
    """The readings that name nobody. In a negative apparatus they are those of all other witnesses."""
    return [one for one in readings_of(app) if not (sigla(one) or one.get("source") or one.get("resp"))]


def last_revision(readings: Sequence[Element]) -> Element | None:
    revised = [reading for reading in readings if reading.get("varSeq", "").isdecimal()]
    return max(revised, key=lambda reading: int(reading.get("varSeq", 0)), default=None)


def has_words(reading: Element) -> bool:
    return any(map(str.strip, reading.itertext()))


def has_type(element: Element, *beginnings: str) -> bool:
    return any(element.get(name, "").lower().startswith(beginnings) for name in ("type", "cause"))


def only_says_omitted(reading: Element) -> bool:
    """Whether the text only reports an omission, as in <rdg type="omission">om.</rdg>."""
    return has_type(reading, "om") and bool(_OMITTED.fullmatch("".join(reading.itertext())))


def only_says_lacuna(reading: Element) -> bool:
    """As in <rdg type="lac"/> or <rdg type="lacuna">lac.</rdg>."""
    says_so = has_type(reading, "lac") and bool(_LACUNOSE.fullmatch("".join(reading.itertext())))
    return says_so and not len(reading)


def only_holds(reading: Element, kinds: frozenset[str]) -> bool:
    return len(reading) > 0 and all(child.tag in kinds for child in reading) and not has_words(reading)
