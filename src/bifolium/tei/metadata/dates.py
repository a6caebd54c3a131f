"""The one model of a date, for sorting, filters, citations and display.

Years are numbered as in TEI's `@when`: there is no year 0, and -44 is 44 BCE.
"""

import re
from calendar import isleap, monthrange
from contextlib import suppress
from datetime import date, timedelta
from typing import Literal

from msgspec import Struct

_W3C = re.compile(r"(-?\d{1,6})(?:-(\d\d?)(?:-(\d\d?))?)?(?:[T ]\d.*|Z|[+-]\d\d:\d\d)?")
_YEARLESS = re.compile(r"--(\d\d)?(?:-(\d\d))?(?:--)?(?:[TZ+].*)?")
_ISO_BASIC = re.compile(r"(\d{4})(\d\d)(\d\d)")
_ISO_ORDINAL = re.compile(r"(\d{4})-?(\d{3})")


class Day(Struct, frozen=True, order=True, array_like=True):
    """A day, a month or a year of the Gregorian calendar. A part that is not known is 0."""

    year: int
    month: int = 0
    day: int = 0

    def __str__(self) -> str:
        """As in `@when`."""
        year = f"{'-' * (self.year < 0)}{abs(self.year):04}" if self.year else "-" if self.month else "--"
        return "-".join([year, *(f"{part:02}" for part in (self.month, self.day) if part)])

    @classmethod
    def checked(cls, year: int, month: int = 0, day: int = 0) -> "Day":
        """Without a month or day that does not exist, such as the zeros of 1850-00-00."""
        if not 1 <= month <= 12:
            return cls(year)
        # Julian dates are often given as if they were Gregorian, so every fourth year may be a leap year.
        is_leap = isleap(astronomical_year(year)) or year % 4 == 0
        return cls(year, month, day if day <= monthrange(2000 if is_leap else 2001, month)[1] else 0)


class Dating(Struct, frozen=True, omit_defaults=True):
    """When something was. It may have only words, and then cannot be sorted."""

    words: str = ""
    """As the edition words it."""
    start: Day | None = None
    end: Day | None = None
    """The same as `start` for a single date. Either is None if only the other limit is known."""
    kind: Literal["within", "lasting"] = "within"
    """At some time within the limits (`@notBefore`), or from one to the other (`@from`)."""
    is_approximate: bool = False
    """Whether the title that it was read from says "about" or the like."""
    is_of_source: bool = False
    """Whether it only dates the book that a text was taken from."""

    @property
    def day(self) -> Day | None:
        """The date by which it is sorted and cited: the first limit that has a year."""
        return next((limit for limit in (self.start, self.end) if limit and limit.year), None)

    @property
    def when(self) -> str:
        return str(self.day or "")

    @property
    def until(self) -> str:
        """The last limit, if it is not `when`."""
        return str(self.end) if self.end and self.end.year and self.end != self.day else ""

    @property
    def sort_key(self) -> tuple[bool, Day, Day]:
        """Earliest first, and those without a year last."""
        first = self.day or Day(0)
        return self.day is None, first, self.end or first


def astronomical_year(year: int) -> int:
    return year + 1 if year < 0 else year


def historical_year(astronomical: int) -> int:
    return astronomical - 1 if astronomical <= 0 else astronomical


def numbers_of(value: str) -> tuple[int, int, int] | None:
    """The year, month and day of a value in the form of `@when`, whatever its calendar."""
    match = _W3C.fullmatch(value.strip())
    return (int(match[1]), int(match[2] or 0), int(match[3] or 0)) if match else None


def parse_w3c(value: str) -> Day | None:
    """The year 0000 does not exist here; editions write it for "unknown"."""
    if match := _YEARLESS.fullmatch(value.strip()):
        month, day = int(match[1] or 0), int(match[2] or 0)
        if month:
            return found if (found := Day.checked(0, month, day)).month else None
        return Day(0, 0, day) if 1 <= day <= 31 else None
    numbers = numbers_of(value)
    if numbers is None:
        return _parse_other_iso(value.strip())
    return Day.checked(*numbers) if numbers[0] else None


def parse_iso(value: str) -> tuple[Day | None, Day | None]:
    """The limits of an ISO 8601 date, century or interval. Here 0000 is 1 BCE, and -0043 is 44 BCE."""
    first, slash, last = value.strip().partition("/")
    if re.fullmatch(r"\d\d", first) and not slash:
        return Day(historical_year(int(first) * 100)), Day(int(first) * 100 + 99)
    start = _parse_iso_day(first)
    if not slash:
        return start, start
    if start and (years := re.fullmatch(r"P(\d{1,4})Y", last)):
        # 1301/P100Y ends with the year 1400.
        end = astronomical_year(start.year) + int(years[1]) - (not start.month)
        return start, Day.checked(historical_year(end), start.month, start.day)
    if start and re.fullmatch(r"\d\d(-\d\d)?", last):
        last = first[: -len(last)] + last
    return start, _parse_iso_day(last)


def _parse_iso_day(value: str) -> Day | None:
    value = value.partition("T")[0].removeprefix("+").rstrip("?~%")
    if other := _parse_other_iso(value):
        return other
    if numbers := numbers_of(value):
        return Day.checked(historical_year(numbers[0]), *numbers[1:])
    return parse_w3c(value)


def _parse_other_iso(value: str) -> Day | None:
    """18530415, the 105th day 1853-105, and the week date 1853-W15-5."""
    if match := _ISO_BASIC.fullmatch(value):
        return Day.checked(*map(int, match.groups())) if int(match[1]) else None
    with suppress(ValueError, OverflowError):
        if match := _ISO_ORDINAL.fullmatch(value):
            found = date(int(match[1]), 1, 1) + timedelta(int(match[2]) - 1)
        else:
            found = date.fromisoformat(value)
        return Day(found.year, found.month, found.day)
    return None
