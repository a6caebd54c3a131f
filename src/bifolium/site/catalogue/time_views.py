"""Whether a collection has a timeline and a calendar: as the editor says, or else where they help."""

from collections.abc import Sequence

from bifolium._config_tables import ListSettings, inherited_setting
from bifolium.site.model.catalogue import Collection
from bifolium.tei.metadata.dates import Day

_FEWEST_DATES = 6
# With fewer, a calendar is many pages of empty days.
_FEWEST_DAYS_A_YEAR = 3


def choose_time_views(collection: Collection, tables: Sequence[ListSettings]) -> None:
    """`tables` are the settings of the edition and of the collections down to this one."""
    timeline, calendar = inherited_setting(tables, "timeline"), inherited_setting(tables, "calendar")
    days = [day for item in collection.items if (day := item.calendar_date) and day.day]
    if timeline is None:
        timeline = len(_dates(collection)) >= _FEWEST_DATES
    if calendar is None:
        needed = max(_FEWEST_DATES, _FEWEST_DAYS_A_YEAR * len({day.year for day in days}))
        calendar = 2 * len(days) > len(collection.items) and len(set(days)) >= needed
    collection.has_timeline = timeline and can_have_timeline(collection)
    collection.has_calendar = calendar and can_have_calendar(collection)


def can_have_timeline(collection: Collection) -> bool:
    return len({(date.year, date.month) for date in _dates(collection)}) > 1


def can_have_calendar(collection: Collection) -> bool:
    return any(item.calendar_date for item in collection.items)


def _dates(collection: Collection) -> list[Day]:
    return [dating.day for item in collection.items if (dating := item.dating()) and dating.day]
