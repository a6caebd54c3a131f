"""The years of a life, as an index gives them: 1165–1210, or before 1510 – after 1570."""

import re
from collections.abc import Mapping

from bifolium.tei.elements import has_running_text
from bifolium.tei.metadata.datable import read_dating
from bifolium.tei.metadata.dates import Dating, Day
from bifolium.tei.names import Element, tei
from bifolium.tei.text.reading import plain_text

_LONGEST_WORDS = 40
_NAMES_ITS_EVENT = re.compile(r"(?i)[*†]|(?:b|d|fl|geb|gest)\.|(?:born|died|geboren|gestorben|née?|morte?) ")


def read_life_event(event: Element | None) -> Dating | None:
    """A `birth`, `death` or `floruit`. Its words are kept only if no attribute gives a year."""
    if event is None:
        return None
    for node in (event, *event.iterdescendants(tei("date"))):
        if (stated := read_dating(node, "")) and stated.day:
            return stated
    date = event.find(tei("date"))
    has_only_a_place = date is None and len(event) and not has_running_text(event)
    words = "" if has_only_a_place else plain_text(event if date is None else date)
    return Dating(words[:_LONGEST_WORDS]) if words else None


def lifespan(
    born: Dating | None, died: Dating | None, flourished: Dating | None, texts: Mapping[str, str]
) -> str:
    first, last = _years(born, texts), _years(died, texts)
    if first and last:
        return f"{first} – {last}" if " " in first + last else f"{first}–{last}"
    if first or last:
        if _NAMES_ITS_EVENT.match(first or last):
            return first or last
        return f"* {first}" if first else f"† {last}"
    years = _years(flourished, texts)
    return texts["lifespan.flourished"].replace("{years}", years) if years else ""


def _years(dating: Dating | None, texts: Mapping[str, str]) -> str:
    if dating is None or dating.words:
        return dating.words if dating else ""
    start, end = _year(dating.start), _year(dating.end)
    if start and end:
        return ("–" if dating.kind == "lasting" else "/").join(dict.fromkeys((start, end)))
    return texts["lifespan.after" if start else "lifespan.before"].replace("{year}", start or end)


def _year(day: Day | None) -> str:
    return str(day.year).replace("-", "−") if day and day.year else ""
