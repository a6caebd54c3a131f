"""Dates of other calendars, as limits in the Gregorian calendar."""

import re

from bifolium.tei.metadata.dates import Day, astronomical_year, historical_year

_NAMES = {
    "gregorian": re.compile(r"gr[eé]gori"),
    "julian": re.compile(r"(?:juli[ae]n|giulian)(?![\s_-]*(?:day|period))|old[\s_-]?style"),
    "islamic": re.compile(r"islam|hijr|hidschr|h[eé]gir|^ah$"),
    "hebrew": re.compile(r"hebr|h[ée]bra|jewish|j[üu]disch"),
    "coptic": re.compile(r"[ck]opt|martyrs"),
    "ethiopian": re.compile(r"[eéä]thiop"),
    "french": re.compile(r"french[\s_-]*re[pv]|r[ée]publicain|r[ée]volutionnaire"),
}
# These share a name with one of the above, but count otherwise.
_OTHER_ERAS = re.compile(r"solar|shamsi|persian|iran|alem|creation|seleuc|byzant")
_ETHIOPIAN_BEFORE_COPTIC = 276


def calendar_named(text: str) -> str:
    """The calendar that an id or a description names; empty if it names none that is known, or several."""
    text = text.casefold()
    found = [name for name, pattern in _NAMES.items() if pattern.search(text)]
    return found[0] if len(found) == 1 and not _OTHER_ERAS.search(text) else ""


def to_gregorian(calendar: str, year: int, month: int, day: int) -> tuple[Day, Day] | None:
    """The first and the last day that the date can mean."""
    if not calendar or not year:
        return None
    # Historians cite Julian years and months by their own numbers.
    if calendar == "gregorian" or (calendar == "julian" and not day):
        return Day.checked(year, month, day), Day.checked(year, month, day)
    if year < 0 and calendar != "julian":
        return None
    # The Hebrew months are counted from Nisan by some and from Tishri by others.
    if calendar == "hebrew":
        month = day = 0
    months = 12 if calendar in ("julian", "islamic") else 13
    if month > months or day > 31:
        return None
    try:
        first = _day_number(calendar, year, month or 1, day or 1)
        following = (year, month + 1) if 0 < month < months else (year + 1, 1)
        last = first if day else _day_number(calendar, *following, 1) - 1
    except (ValueError, IndexError):
        return None
    return _gregorian(first), _gregorian(last)


def _day_number(calendar: str, year: int, month: int, day: int) -> float:
    # Imported here because few editions need it.
    from convertdate import coptic, french_republican, hebrew, islamic, julian

    if calendar == "hebrew":
        return float(hebrew.to_jd(year, hebrew.TISHRI, 1))
    if calendar == "ethiopian":
        return float(coptic.to_jd(year - _ETHIOPIAN_BEFORE_COPTIC, month, day))
    module = {"julian": julian, "islamic": islamic, "coptic": coptic, "french": french_republican}[calendar]
    return float(module.to_jd(astronomical_year(year), month, day))


def _gregorian(day_number: float) -> Day:
    from convertdate import gregorian

    year, month, day = gregorian.from_jd(day_number)
    return Day(historical_year(year), month, day)
