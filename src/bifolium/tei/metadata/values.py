"""The values of a field, from what an XPath has selected."""

from collections.abc import Iterable
from typing import Any

from lxml import etree
from msgspec import Struct

from bifolium.tei.languages import language_tag
from bifolium.tei.metadata.datable import parse_dating, read_dating
from bifolium.tei.metadata.dates import Dating
from bifolium.tei.metadata.wording import (
    label_text,
    name_of,
    place_text,
    repository_text,
    shelfmark_text,
    title_text,
)
from bifolium.tei.names import Element, tags, tei

SINGLE = frozenset(("title", "subtitle", "date", "shelfmark", "siglum", "heading", "number"))
"""The fields that take only the first value."""

_PEOPLE = tags("author editor principal persName orgName name publisher authority distributor")
_PLACES = tags("placeName origPlace pubPlace settlement")
_DATES = tags("date origDate docDate")
_POINTERS = ("key", "ref", "target", "ana", "corresp")


class Value(Struct, frozen=True, array_like=True, omit_defaults=True):
    text: str
    """Empty for a code or a date that has no words yet."""
    key: str = ""
    """A code, a language tag, or the `@ref` or `@key` of a name."""
    dating: Dating | None = None


Values = tuple[Value, ...]


def values_of(field: str, selected: Iterable[Any], is_date: bool = False) -> Values:
    """`selected` are prepared elements, or strings and other atomic values."""
    values: dict[Value, None] = {}
    for item in selected:
        if isinstance(item, etree._Element):
            values |= dict.fromkeys(_of_element(field, item, is_date or field == "date"))
        else:
            values |= dict.fromkeys(_of_text(field, _as_text(item), is_date or field == "date"))
        if values and field in SINGLE:
            return (next(iter(values)),)
    return tuple(values)


def _as_text(item: object) -> str:
    if isinstance(item, float) and item.is_integer():
        return str(int(item))
    return str(item).lower() if isinstance(item, bool) else " ".join(str(item).split())


def _of_text(field: str, text: str, is_date: bool) -> list[Value]:
    if is_date:
        return _of_dating(parse_dating(text))
    if field == "language":
        return [Value("", language_tag(text) or text)] if text not in ("", "und") else []
    if text.startswith("#") or (field == "category" and "#" in text):
        return _codes(text)
    return [Value(text)] if text else []


def _of_element(field: str, element: Element, is_date: bool) -> list[Value]:
    if is_date or (element.tag in _DATES and field not in SINGLE):
        return _of_dating(read_dating(element))
    if field == "language":
        return _of_text(field, element.get("ident") or element.get("mainLang") or label_text(element), False)
    key = ""
    if element.tag == tei("msIdentifier"):
        text = repository_text(element) if field == "repository" else shelfmark_text(element)
    elif element.tag in _PEOPLE | _PLACES:
        text = name_of(element) if element.tag in _PEOPLE else place_text(element)
        key = element.get("ref") or element.get("key", "")
    else:
        text = title_text(element) if field == "title" else label_text(element)
    if text:
        return [Value(text, key)]
    if field in SINGLE or element.tag in _PEOPLE | _PLACES:
        return []
    name, pointer = next(((name, element.get(name, "")) for name in _POINTERS if element.get(name)), ("", ""))
    return [Value("", pointer)] if name == "key" else _codes(pointer)


def _codes(pointers: str) -> list[Value]:
    return [Value("", code) for one in pointers.split() if "#" in one and (code := one.rpartition("#")[2])]


def _of_dating(dating: Dating | None) -> list[Value]:
    return [Value(dating.words, dating=dating)] if dating else []
