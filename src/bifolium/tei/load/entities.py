"""Fallback text for entities whose DTD is missing or remote."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from html.entities import html5

_REFERENCE = re.compile(r"<!--.*?-->|<!\[CDATA\[.*?\]\]>|&([^\W\d][\w.:-]*);", re.DOTALL)
_PREDEFINED = {"amp", "lt", "gt", "quot", "apos"}


def _iso_greek() -> dict[str, str]:
    """ISOgrk1 and ISOgrk2, the only text sets of ISO 8879 that HTML did not take over."""
    spellings = "a b g d e z ee th i k l m n x o p r sf s t u ph kh ps oh"
    marks = {"": "", "ac": "\u0301", "di": "\u0308", "dia": "\u0308\u0301"}
    found = {}
    for position, spelling in enumerate(spellings.split()):
        for infix, mark in marks.items():
            letter = unicodedata.normalize("NFC", chr(ord("α") + position) + mark)
            if len(letter) == 1:
                found[f"{spelling}{infix}gr"] = letter
                found[f"{spelling.upper()}{infix}gr"] = letter.upper()
    return found


_GREEK = _iso_greek()


def standard_entity(name: str) -> str | None:
    return html5.get(f"{name};") or _GREEK.get(name)


def entity_references(text: str) -> Iterator[tuple[str, int]]:
    """The name and offset of each reference that needs a declaration."""
    if "&" in text:
        for found in _REFERENCE.finditer(text):
            if found[1] and found[1] not in _PREDEFINED:
                yield found[1], found.start()


def fallback_text(name: str) -> str:
    """The replacement text: the standard character, else the reference itself, visible."""
    return "".join(f"&#{ord(character)};" for character in standard_entity(name) or f"&{name};")


def fallback_declarations(names: Iterable[str]) -> str:
    return "".join(f'<!ENTITY {name} "{fallback_text(name).replace("&", "&#38;")}">' for name in names)
