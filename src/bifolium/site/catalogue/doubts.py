"""Warns of guesses that are probably wrong, and of fields that find nothing."""

from collections import Counter
from pathlib import Path

from bifolium._config import CONFIG_FILE, Config
from bifolium._diagnostics import Diagnostics, Location
from bifolium._wording import shortened
from bifolium._xpath import XPathSetting
from bifolium.site.catalogue.judging import is_most
from bifolium.site.catalogue.settings import configured_fields
from bifolium.site.model.catalogue import CONFIGURED, FILE_NAME, Collection, Item

_FEWEST_TO_WARN = 6
# A later date that most documents share is probably that of the encoding.
_FIRST_YEAR_OF_TEI = 1987


def warn_of_doubts(collection: Collection, folder: Path, diagnostics: Diagnostics) -> None:
    items = collection.own
    table = "[fields]" if collection.position is None else "[collection.fields]"

    def advise(item: Item, cause: str, field: str, remedy: str = "") -> None:
        advice = f"{remedy}set `{field}` under {table} in {CONFIG_FILE} to the XPath of a better one"
        diagnostics.warn(Location(str(folder / item.file)), "doubtful-field", f"{cause}; {advice}")

    for choice in collection.choices:
        if choice.xpath == FILE_NAME and choice.field == "name" and choice.used >= _FEWEST_TO_WARN:
            title = Counter(item.text("title") for item in items).most_common(1)[0][0]
            example = next(item for item in items if item.text("title") == title)
            cause = f'{choice.used} documents such as "{shortened(title, 60)}" differ only by file name'
            advise(example, cause, "title")
        is_guessed_date = choice.field == "date" and choice.verdict in ("first", "fallback")
        if (
            is_guessed_date
            and is_most(choice.commonest_count, len(items))
            and is_most(choice.used, len(items))
        ):
            year = choice.commonest[:4]
            if year.isdigit() and int(year) >= _FIRST_YEAR_OF_TEI:
                cause = f"{choice.commonest_count} documents are dated {choice.commonest}"
                advise(items[0], f"{cause}, which may be when they were encoded", "date")
    unsorted = [item for item in items if (dating := item.dating()) and not dating.day]
    if len(items) >= _FEWEST_TO_WARN and 5 * len(unsorted) > len(items):
        cause = (
            f'{len(unsorted)} dates such as "{shortened(unsorted[0].text("date"), 60)}" have no year '
            "of a known calendar, so they sort last and the filter by year misses them"
        )
        advise(unsorted[0], cause, "date", "add @when, or @notBefore and @notAfter, or ")


def warn_of_idle_fields(items: list[Item], config: Config, folder: Path, diagnostics: Diagnostics) -> None:
    has_found: dict[XPathSetting, bool] = {}
    for item in items if config.fields or config.collection else ():
        for name, field in configured_fields(config, folder, item.file).items():
            values = item.candidates.get(name, {}).get(CONFIGURED)
            has_found[field.xpath] = has_found.get(field.xpath, False) or bool(values)
    for setting in (setting for setting, found in has_found.items() if not found):
        fault = setting.fault(
            "finds nothing in any document; check its names, and begin it with //"
        ).diagnostic
        diagnostics.warn(fault.location, fault.kind, fault.message)
