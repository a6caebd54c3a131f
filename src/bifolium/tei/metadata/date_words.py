"""Finds the date in words such as "21 March 1884", where no attribute gives it."""

import re
from functools import cache

from babel.dates import get_month_names

from bifolium.tei.metadata.dates import Day

_MONTH_LANGUAGES = ("en", "fr", "de", "it", "es", "nl")
_NUMERIC = re.compile(r"(?<![\d-])(\d{3,4})-(\d\d)-(\d\d)(?!\d)")
_DOTTED = re.compile(r"\b(\d\d?)\. ?(\d\d?)\. ?(\d{4})\b")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
_YEARS = re.compile(r"(?<![\d.,])(\d{3,4})(?:[-–/](\d\d)(?![\d-]))?(?!\d|s\b)")
_ORDINAL = r"(?:st|nd|rd|th|er|e|ème|\.)"
_CENTURIES = re.compile(
    rf"\b(?:(\d\d?){_ORDINAL}? ?(?:[-–/]|to|or|bis) ?)?(\d\d?){_ORDINAL}[ -]?(?:cent|c\.|jahrh|jh|si[eè]cle)"
)
_ENGLISH_ORDINALS = """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
    thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"""
_ROMAN_ORDINALS = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_NUMBERS = {
    word: number
    for words in (_ENGLISH_ORDINALS, _ROMAN_ORDINALS)
    for number, word in enumerate(words.split(), 1)
}
_SAECULUM = re.compile(r"\bs(?:aec)?\. ?([ivx]+)(?:[-–/]([ivx]+))?(?:in|ex|med)?(?![a-z])")
_BEFORE_CHRIST = re.compile(r"\bb\.? ?c\b|\bbce\b|\bv\. ?chr|\bav(?:ant|\.)? j|\ba\. ?c\.")
_AFTER_CHRIST = re.compile(r"\ba\.? ?d\b|(?<!b\.)\bc\.?e\b|\bn\. ?chr|\bapr?(?:ès|\.)? j|\bd\. ?c\.")
_OTHER_ERA = re.compile(r"\ba\.? ?h\b|\d ?h\b|hijr|[sś]aka|sa[mṃ]vat|\bv\.?s\b|anno mundi|\ba\.?u\.?c\b")
_HEDGE = re.compile(
    r"\?|\b(?:about|probably|before|after|circa|ca\.|um|vor|nach|wohl|vers|avant|après)(?!\w)"
)


def is_hedged(words: str) -> bool:
    return bool(_HEDGE.search(words.casefold()))


def days_in(words: str) -> list[Day]:
    """The dates that have at least a month and a year, earliest first."""
    numeric = [Day.checked(*map(int, found)) for found in _NUMERIC.findall(words)]
    if not _YEAR.search(words):
        return sorted(day for day in numeric if day.year and day.day)
    numeric += [Day.checked(*map(int, reversed(found))) for found in _DOTTED.findall(words)]
    return sorted([day for day in numeric if day.year and day.day] or _named_days(words.casefold()))


def limits_in(words: str) -> tuple[Day, Day] | None:
    """The limits of words that are known to be a date: days, years or centuries."""
    words = words.casefold()
    is_before, is_after = _BEFORE_CHRIST.search(words), _AFTER_CHRIST.search(words)
    if not is_before and (days := days_in(words)) and not (_OTHER_ERA.search(words) and len(days) > 1):
        return days[0], days[-1]
    if _OTHER_ERA.search(words) or (is_before and is_after):
        return None
    years = [year for century in _centuries(words) for year in (century * 100 - 99, century * 100)]
    if not years and (is_before or is_after):
        years = [int(year) for year in re.findall(r"(?<!\d)\d{1,4}(?![\d\w]|\. ?[^\W\d]{3})", words)]
    if not years:
        for year, short in _YEARS.findall(words):
            years += [int(year), max(int(year), int(year[:-2] + short) if short else 0)]
        # Beside a year of four digits, a shorter number is a page or the like.
        years = [year for year in years if year >= 1000] or years
    years = sorted(-year if is_before else year for year in years if 0 < year < 2200)
    return (Day(years[0]), Day(years[-1])) if years else None


def _centuries(words: str) -> list[int]:
    """Of "16th-18th century", "fourteenth century", "XIIIe siècle" and "s. XIV"."""

    def as_figures(match: re.Match[str]) -> str:
        number = _NUMBERS.get(match[0]) or _NUMBERS.get(match[0].removesuffix("e"))
        return f"{number}th" if number else match[0]

    roman = [_NUMBERS[one] for found in _SAECULUM.findall(words) for one in found if one in _NUMBERS]
    pairs = _CENTURIES.findall(re.sub(r"\b[a-z]+\b", as_figures, words))
    return roman or [int(one) for pair in pairs for one in pair if one]


def _named_days(words: str) -> list[Day]:
    """From right to left, since "28 March and 2 April 1884" gives the year only once."""
    months, pattern = _month_names()
    days, year = [], 0
    for match in reversed(list(pattern.finditer(words))):
        day = match["before"] or match["after"]
        year = int(match["year"] or year)
        if year and (day or match["year"]):
            for number in (day or "0", *filter(None, [match["earlier"]])):
                days.append(Day.checked(year, months[match["month"]], int(number)))
    return days


@cache
def _month_names() -> tuple[dict[str, int], re.Pattern[str]]:
    months = {
        name.casefold().rstrip("."): number
        for language in _MONTH_LANGUAGES
        for width in ("abbreviated", "wide")
        for number, name in get_month_names(width, locale=language).items()
    }
    names = "|".join(sorted(months, key=len, reverse=True))
    joint = r"(?: ?[-–/] ?|,? (?:and|or|und|oder|bis|et|ou|au)\b\D{1,25})"
    before = rf"(?:\b(?P<earlier>\d\d?){_ORDINAL}?{joint})?\b(?P<before>\d\d?){_ORDINAL}? (?:of |de )?"
    after = rf"(?: (?P<after>\d\d?){_ORDINAL}?(?!\d))?(?:,? (?:de )?(?P<year>\d{{4}})(?!\d))?"
    return months, re.compile(rf"(?:{before})?\b(?P<month>{names})\b\.?{after}")
