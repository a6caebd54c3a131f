"""A date in the words of the interface language, for an edition that gives none."""

from collections.abc import Mapping
from datetime import date
from functools import cache

from babel.dates import format_date, format_skeleton

from bifolium.tei.languages import interface_locale
from bifolium.tei.metadata.dates import Dating, Day

# Any leap year will do: Python has no years before 1, so the year is written in afterwards.
_LEAP_YEAR = 2000


def date_label(dating: Dating, language: str, texts: Mapping[str, str]) -> str:
    """`texts` are the interface texts, of which those in the table `date` are used."""
    if dating.words:
        return dating.words
    start, end = (day_label(limit, language, texts) if limit else "" for limit in (dating.start, dating.end))
    if dating.is_approximate:
        return f"{texts['circa']} {' – '.join(dict.fromkeys((start, end)))}"
    if start == end:
        return start
    if start and end:
        is_short = " " not in start + end
        key = "between" if dating.kind == "within" and not is_short else "years" if is_short else "range"
    elif dating.kind == "lasting":
        key = "from" if start else "until"
    else:
        key = "not_before" if start else "not_after"
    return texts[f"date.{key}"].replace("{start}", start).replace("{end}", end)


def day_label(day: Day, language: str, texts: Mapping[str, str]) -> str:
    year = texts["date.bce"].replace("{year}", str(-day.year)) if day.year < 0 else str(day.year)
    if not day.month:
        return year if day.year else str(day)
    return _without_year(day.month, day.day, bool(day.year), language).replace("{year}", year)


@cache
def _without_year(month: int, day: int, has_year: bool, language: str) -> str:
    # The interface's English is British.
    locale = interface_locale("en-GB" if language == "en" else language)
    moment = date(_LEAP_YEAR, month, day or 1)
    if day and has_year:
        written = format_date(moment, "long", locale)
    else:
        skeleton = "yMMMM" if has_year else "MMMMd" if day else "MMM"
        written = format_skeleton(skeleton, moment, locale=locale)
    return written.replace(str(_LEAP_YEAR), "{year}")
