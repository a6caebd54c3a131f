"""Reads the date of an element from TEI's dating attributes, or else from its words."""

from collections.abc import Callable

from bifolium.tei.metadata.calendars import calendar_named, to_gregorian
from bifolium.tei.metadata.date_words import days_in, is_hedged, limits_in
from bifolium.tei.metadata.dates import Dating, Day, numbers_of, parse_iso, parse_w3c
from bifolium.tei.metadata.wording import label_text
from bifolium.tei.names import XML_ID, Element, tags, tei

_Limits = tuple[Day | None, Day | None]
_NAMES = ("when", "from", "notBefore", "to", "notAfter")
# The words of these say more than the date.
_NOT_ONLY_A_DATE = tags("title head event origin creation correspAction text div TEI")


def read_dating(element: Element, words: str | None = None) -> Dating | None:
    """None if the element says nothing. `words` stand for its own, which in `birth` may name a place too."""
    is_only_a_date = element.tag not in _NOT_ONLY_A_DATE
    if words is None:
        # A prepared element without words shows its attributes.
        has_words = any(text.strip() for text in element.itertext())
        words = label_text(element) if is_only_a_date and has_words else ""
    if stated := _stated(words, lambda name: _gregorian_limits(element, name)):
        return stated
    if custom := [value for name in _NAMES if (value := element.get(f"{name}-custom", "").strip())]:
        calendar = _calendar(element, element.get("datingMethod") or element.get("calendar", ""))
        words = words or _custom_words(custom, calendar, element.get("datingMethod", ""))
        return _stated(words, lambda name: _custom_limits(element, name, calendar)) or Dating(words)
    if not is_only_a_date:
        title = label_text(element) if element.tag in tags("title head") else ""
        days = days_in(title)
        return Dating("", days[0], days[-1], is_approximate=is_hedged(title)) if days else None
    if (pointer := element.get("calendar")) and _calendar(element, pointer) not in ("gregorian", "julian"):
        return Dating(words) if words else None
    return parse_dating(words or element.get("when", ""))


def parse_dating(text: str) -> Dating | None:
    """A date in the form of `@when`, or in words."""
    text = text.strip()
    # 1850-12 is a month, but 1850-52 is three years.
    if (day := parse_w3c(text)) and (day.month or "-" not in text[1:] or "-00" in text):
        return Dating("", day, day)
    return Dating(text, *(limits_in(text) or ())) if text.strip("0-") else None


def _stated(words: str, limits_of: Callable[[str], _Limits]) -> Dating | None:
    when, since, not_before, to, not_after = map(limits_of, _NAMES)
    start, end = when[0] or since[0] or not_before[0], when[1] or to[1] or not_after[1]
    if not start and not end:
        return None
    if start and end and start.year > end.year:
        start, end = end, start
    return Dating(words, start, end, "lasting" if not when[0] and (since[0] or to[1]) else "within")


def _gregorian_limits(element: Element, name: str) -> _Limits:
    if (value := element.get(name)) and (day := parse_w3c(value)):
        return day, day
    return parse_iso(value) if (value := element.get(f"{name}-iso")) else (None, None)


def _custom_limits(element: Element, name: str, calendar: str) -> _Limits:
    numbers = numbers_of(element.get(f"{name}-custom", ""))
    return (numbers and to_gregorian(calendar, *numbers)) or (None, None)


def _custom_words(values: list[str], calendar: str, pointer: str) -> str:
    """Julian years need no words: they are shown like any others."""
    if calendar in ("julian", "gregorian") and all(one.lstrip("-").isdigit() for one in values):
        return ""
    name = pointer.rpartition("#")[2].rpartition("/")[2]
    return " – ".join(values) + (f" ({name})" if name else "")


def _calendar(element: Element, pointer: str) -> str:
    """By the pointer's own name, else by the words of the `calendar` that it points to."""
    name = pointer.rpartition("#")[2].strip()
    if known := calendar_named(name):
        return known
    for ancestor in element.iterancestors(*tags("TEI teiCorpus")):
        for declared in ancestor.iterfind(f"{tei('teiHeader')}//{tei('calendar')}"):
            if name and declared.get(XML_ID) == name:
                return calendar_named(f"{label_text(declared)} {declared.get('target', '')}")
    return ""
