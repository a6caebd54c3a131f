"""The calendar of a collection: a page for each year, with the texts of each month beside its days."""

from calendar import Calendar
from collections import defaultdict
from typing import Any

from babel import Locale
from babel.dates import get_day_names, get_month_names

from bifolium.site.model.catalogue import Collection, Item
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.site.render.theme import WritePage
from bifolium.tei.languages import interface_locale
from bifolium.tei.metadata.dates import Day

# Until then some countries kept the Julian calendar, in which a date falls on another weekday.
_LAST_JULIAN_YEAR = 1923

_Dated = tuple[Day, Item]


def calendar_paths(collection: Collection) -> dict[int, str]:
    """By year, in order."""
    years = {day.year for item in collection.items if (day := item.calendar_date)}
    return {year: f"{collection.folder}calendar/{year}.html" for year in sorted(years)}


def submit_calendar(site: Site, collection: Collection) -> str:
    """Returns the href of its first page."""
    locale = interface_locale(site.edition.config.language)
    dated = [(day, item) for item in collection.items if (day := item.calendar_date)]
    years: defaultdict[int, defaultdict[int, list[_Dated]]] = defaultdict(lambda: defaultdict(list))
    for day, item in sorted(dated, key=lambda pair: pair[0]):
        years[day.year][day.month].append((day, item))
    paths = calendar_paths(collection)
    weekdays = list(Calendar(locale.first_week_day).iterweekdays())
    shared = {
        "list": Link(href(collection.path), collection.title or site.frame.title),
        "years": [Link(href(path), str(year)) for year, path in paths.items()],
        "weekdays": [
            (
                get_day_names("narrow", "stand-alone", locale)[day],
                get_day_names("wide", "format", locale)[day],
            )
            for day in weekdays
        ],
        "left_out": len(collection.items) - len(dated),
    }
    for year, months in years.items():
        values = shared | {
            "year": year,
            # Month 0 holds the texts that have only the year.
            "months": [
                _month(year, month, months[month], locale) for month in (*range(1, 13), 0) if month in months
            ],
            "may_be_julian": year <= _LAST_JULIAN_YEAR,
        }
        site.submit(WritePage("lists/calendar.html", paths[year], site.frame, values))
    return href(next(iter(paths.values())))


def _month(year: int, month: int, dated: list[_Dated], locale: Locale) -> dict[str, Any]:
    texts: defaultdict[int, list[dict[str, str]]] = defaultdict(list)
    for day, item in dated:
        # The words of a date say more than its place in the calendar if it is a span, or has no day.
        dating = item.dating()
        says_more = not day.day or (dating and dating.until)
        texts[day.day].append(
            {"href": item.href, "name": item.name, "date": item.text("date") if says_more else ""}
        )
    return {
        "id": str(Day(year, month)),
        "name": get_month_names("wide", "stand-alone", locale)[month] if month else "",
        "weeks": Calendar(locale.first_week_day).monthdayscalendar(year, month) if month else [],
        "texts": dict(texts),
    }
