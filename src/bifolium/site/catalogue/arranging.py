"""The order, columns and facets of each collection: the editor's, or else those that help a reader."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import partial
from typing import Any

from bifolium._config import Config
from bifolium._config_tables import inherited_setting
from bifolium.site.catalogue.settings import is_chosen, levels
from bifolium.site.catalogue.time_views import choose_time_views
from bifolium.site.model.catalogue import FEWEST_TO_FILTER, Collection, Item
from bifolium.site.model.paths import natural_order
from bifolium.site.model.sorting import SortKey, sort_keys
from bifolium.tei.metadata.origins import ORIGINS

_MOST_COLUMNS, _MOST_FACETS = 3, 6
_ALWAYS_USEFUL = ("collection", "author", "correspondent", "language")
_FACETS = (
    *_ALWAYS_USEFUL,
    "document",
    "place",
    "origin",
    "repository",
    "material",
    "object",
    "keywords",
    "category",
    "series",
)


def arrange(collection: Collection, config: Config, texts: Mapping[str, str]) -> None:
    """Children first, since a collection lists their items too."""
    for child in collection.children:
        arrange(child, config, texts)
    tables = [
        table for _, table in levels(config, () if collection.position is None else [collection.position])
    ]
    columns, facets, sort = (inherited_setting(tables, key) for key in ("columns", "facets", "sort"))
    inner = [item for child in collection.children for item in child.items]
    direct = collection.items
    collection.sort = _usual_order(direct) if sort is None else list(sort)
    if sort is None:
        collection.items = list(dict.fromkeys([*inner, *_sorted(direct, collection)]))
    else:
        collection.items = _sorted(list(dict.fromkeys([*inner, *direct])), collection)
    own = set(collection.own)
    collection.own = [item for item in collection.items if item in own]
    added = [
        name
        for table in tables
        for name, setting in table.fields.items()
        if setting.xpath and name not in ORIGINS
    ]
    collection.facets = _useful_facets(collection, added) if facets is None else list(dict.fromkeys(facets))
    columns = _useful_columns(collection, added) if columns is None else columns
    choose_time_views(collection, tables)
    collection.columns = [name for name in dict.fromkeys(columns) if name != "title"]
    for name in ("title", *collection.columns, *collection.facets):
        # The whole edition may list a field that only one collection defines.
        settings = [
            one.fields[name] for one in (*reversed(tables), *(config.collection or ())) if name in one.fields
        ]
        own_settings = (
            settings if name not in ORIGINS else settings[: sum(name in one.fields for one in tables)]
        )
        label = next(filter(None, (setting.label_in(config.language) for setting in own_settings)), "")
        collection.labels[name] = label or texts.get(f"column.{name}") or name.replace("_", " ").capitalize()


def _usual_order(items: list[Item]) -> list[str]:
    """Letters, and files that are each dated to the day, go by date. Others go as the files are named."""
    letters = sum("correspondent" in item.fields for item in items)
    days = {dating.day for item in items if (dating := item.dating()) and dating.day and dating.day.day}
    is_one_to_a_file = len({item.file for item in items}) == len(items)
    return (
        ["date"]
        if 2 * letters > len(items) or (is_one_to_a_file and 2 * len(days) > len(items))
        else ["file"]
    )


def _sorted(items: list[Item], collection: Collection) -> list[Item]:
    """Items without a value go last, in either direction."""
    items = sorted(items, key=partial(_file_key, collection))
    for entry in reversed(collection.sort):
        field = entry.removeprefix("-")
        if field == "file":
            keys = {item: _file_key(collection, item) for item in items}
        else:
            collated = sort_keys(_text(item, field) for item in items if not item.dating(field))
            keys = {item: _sort_key(item, field, collated) for item in items}
        known = [item for item in items if keys[item] is not None]
        known.sort(key=keys.__getitem__, reverse=entry.startswith("-"))
        items = known + [item for item in items if keys[item] is None]
    return items


def _file_key(collection: Collection, item: Item) -> Any:
    """In the order of the patterns, so that a list of files is an order too."""
    patterns = collection.files if len(collection.files) > 1 else ()
    rank = next((number for number, one in enumerate(patterns) if is_chosen(item.file, (one,))), 0)
    return rank, natural_order(item.top_file)


def _text(item: Item, field: str) -> str:
    return item.name if field == "title" else item.text(field)


def _sort_key(item: Item, field: str, collated: Mapping[str, SortKey]) -> Any:
    if dating := item.dating(field):
        return (0, dating.sort_key) if dating.day else None
    text = _text(item, field)
    if re.fullmatch(r"-?\d{1,15}(\.\d+)?", text):
        return 1, float(text)
    return (2, collated[text]) if text else None


def _useful_facets(collection: Collection, added: list[str]) -> list[str]:
    fields = [
        name for name in dict.fromkeys((*added, *_FACETS)) if name != "collection" or collection.children
    ]
    useful, divisions = [], []
    for field in fields:
        values = [item.texts(field) for item in collection.items]
        # The series often only repeats the collection.
        division = _division(values)
        if _divides(field, values) and (field != "series" or division not in divisions):
            useful.append(field)
            divisions.append(division)
    return [name for name in useful if not any(item.dating(name) for item in collection.items)][:_MOST_FACETS]


def _division(values: list[list[str]]) -> list[int]:
    numbers: dict[tuple[str, ...], int] = {}
    return [numbers.setdefault(tuple(own), len(numbers)) for own in values]


def _divides(field: str, values: list[list[str]]) -> bool:
    """Enough items have a value, no value is that of nearly all, and most values are shared."""
    counts = Counter(text for own in values for text in own)
    if len(counts) < 2 or len(set(map(tuple, filter(None, values)))) < 2:
        return False
    if field in _ALWAYS_USEFUL:
        return True
    having = [own for own in values if own]
    sharing = sum(any(1 < counts[text] < 0.95 * len(values) for text in own) for own in having)
    return 4 * len(having) >= len(values) and 2 * sharing >= len(having)


def _useful_columns(collection: Collection, added: list[str]) -> list[str]:
    """In a long list, a column that is nearly empty or nearly always the same is left out."""
    items, columns = collection.items, []
    divided = [name for name in ("place", "origin", "collection") if name in collection.facets]
    for field in dict.fromkeys(("author", "date", *added, "language", *divided)):
        counts = Counter(text for item in items if (text := item.text(field)))
        is_telling = 10 * counts.total() >= len(items) and max(counts.values(), default=0) < 0.95 * len(items)
        if counts and (len(items) < FEWEST_TO_FILTER or is_telling):
            columns.append(field)
    return columns[: _MOST_COLUMNS + bool(added)]
