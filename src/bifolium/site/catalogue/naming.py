"""Gives each item a name that no other has, and the line under it."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from pathlib import PurePosixPath
from urllib.parse import unquote

from bifolium._wording import shortened
from bifolium.site.catalogue.judging import choice_of, is_most
from bifolium.site.model.catalogue import FILE_NAME, Collection, Item
from bifolium.tei.metadata.candidates import OTHER_TITLES
from bifolium.tei.metadata.values import Value

_LONGEST_MARK = 90
_FEWEST_TO_DROP_A_TITLE = 6
_TELLING = ("shelfmark", "siglum", "date", "heading", "author", "language", "number")
# These can be a name without the title before them.
_NAMING = (OTHER_TITLES, "shelfmark", "heading")

_Source = tuple[str, str]
"""A field, and for a further title its origin."""
_Marks = dict[_Source, str]


def name_items(root: Collection, origin_of: Callable[[Item, str], str]) -> None:
    homes = {item: collection for collection in root.walk() for item in collection.own}
    marks: dict[Item, _Marks] = {item: {} for item in homes}
    for group in _grouped(homes, lambda item: item.text("title")):
        _tell_apart(group, marks)
    for collection in root.walk():
        titles = Counter(item.text("title") for item in collection.own)
        for item in collection.own:
            count = titles[item.text("title")]
            item.name = _name(
                item, marks[item], count >= _FEWEST_TO_DROP_A_TITLE and 2 * count > len(collection.own)
            )
        _record(collection, marks, origin_of)
    # A name that was put together may be the title of another item.
    for group in _grouped(homes, lambda item: item.name):
        for item in group if len(group) > 1 else ():
            item.name = f"{item.name} ({_address(item)})"
    for collection in root.walk():
        _add_details(collection.own)


def _key(text: str) -> tuple[str, ...]:
    """A reader takes "Can.6" and "Can. 6" for the same."""
    return tuple(re.findall(r"\w+|[^\s.,;:]", unicodedata.normalize("NFC", text)))


def _grouped(items: Iterable[Item], text_of: Callable[[Item], str]) -> list[list[Item]]:
    groups: defaultdict[tuple[str, ...], list[Item]] = defaultdict(list)
    for item in items:
        groups[_key(text_of(item))].append(item)
    return list(groups.values())


def _mark(item: Item, source: _Source) -> str:
    field, xpath = source
    values = item.candidates.get(field, {}).get(xpath, ()) if xpath else item.fields.get(field, ())
    text = ", ".join(value.text for value in values if not (value.dating and value.dating.is_of_source))
    return "" if _key(text) == _key(item.text("title")) else shortened(text, _LONGEST_MARK)


def _tell_apart(group: list[Item], marks: dict[Item, _Marks]) -> None:
    """By the first source that divides the group at least half as well as any, and so on in each part."""
    if len(group) < 2:
        return
    further = dict.fromkeys(
        (OTHER_TITLES, xpath) for item in group for xpath in item.candidates.get(OTHER_TITLES, ())
    )
    divisions = {}
    for source in (*further, *((field, "") for field in _TELLING)):
        texts = {item: _mark(item, source) for item in group}
        if 2 * sum(map(bool, texts.values())) >= len(group):
            divisions[source] = texts, _grouped(group, texts.__getitem__)
    finest = max((len(parts) for _, parts in divisions.values()), default=0)
    for source, (texts, parts) in divisions.items():
        # What leaves most of them together only makes the names longer.
        if len(parts) > 1 and 2 * len(parts) >= finest and 5 * max(map(len, parts)) <= 4 * len(group):
            for item in group:
                marks[item] |= {source: texts[item]} if texts[item] else {}
            for part in parts:
                _tell_apart(part, marks)
            return
    stems = [PurePosixPath(item.file).stem for item in group]
    are_distinct = len(set(stems)) == len(stems)
    for item, stem in zip(group, stems, strict=True):
        marks[item][FILE_NAME, ""] = stem if are_distinct else _address(item)


def _address(item: Item) -> str:
    return unquote(item.href).removeprefix("texts/").replace("/index.html", "")


def _name(item: Item, marks: _Marks, title_tells_nothing: bool) -> str:
    if not marks:
        return item.text("title")
    first, *others = marks.values()
    if title_tells_nothing and next(iter(marks))[0] in _NAMING and len(first) > 3:
        return f"{first} ({', '.join(others)})" if others else first
    return f"{item.text('title')} ({', '.join(marks.values())})"


def _record(collection: Collection, marks: dict[Item, _Marks], origin_of: Callable[[Item, str], str]) -> None:
    used: defaultdict[str, list[str]] = defaultdict(list)
    for item in collection.own:
        for (field, xpath), text in marks[item].items():
            used[xpath or origin_of(item, field) or FILE_NAME].append(text)
    for xpath, texts in used.items():
        choice = choice_of("name", xpath, ((Value(text),) for text in texts))
        choice.verdict, choice.used = "tells-apart", choice.found
        collection.choices.append(choice)


def _add_details(items: list[Item]) -> None:
    """The subtitle and the shelfmark, unless the name has them or most items share them."""
    counts = Counter(item.text(field) for item in items for field in ("subtitle", "shelfmark"))
    for item in items:
        # A letter is known by its parties and date, not by its archive.
        fields = ("subtitle",) if "correspondent" in item.fields else ("subtitle", "shelfmark")
        texts = [text for field in fields if not is_most(counts[text := item.text(field)], len(items))]
        name = " ".join(_key(item.name))
        new = (text for text in (item.text("title"), *texts) if " ".join(_key(text)) not in name)
        item.detail = " · ".join(dict.fromkeys(new))
