"""The words of a title, a name or a shelfmark, as plain text on one line."""

import re

from bifolium.tei.marks import ITEMISED
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.reading import BOUNDARY, plain_text, read

_RAISED = re.compile(r"\bsup(er(script)?)?\b|exposant|hoch")
_RAISED_DIGITS = str.maketrans("0123456789+-/", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁄")
_COORDINATES = tags("geo location")
_PLACES = ("placeName", "settlement", "region", "country")
_SPACES = re.compile(f"[ \t\n{BOUNDARY}]+")


def label_text(element: Element, without: frozenset[str] = _COORDINATES) -> str:
    """Raised digits stay raised, since "s. XIV1" would be misread."""
    special = [*element.iterdescendants(tei("hi"), *without)] if len(element) else []
    if not special:
        return plain_text(element)
    reading = read(element)
    letters = list(reading.text)
    for inner in special:
        start, end = reading.spans.get(inner, (0, 0))
        own = reading.text[start:end]
        if inner.tag in without:
            letters[start:end] = " " * len(own)
        elif re.fullmatch(r"[\d+/-]+", own) and _is_raised(inner) and letters[start] != " ":
            letters[start:end] = own.translate(_RAISED_DIGITS)
    return _SPACES.sub(" ", "".join(letters)).strip(" ")


def _is_raised(element: Element) -> bool:
    return any(_RAISED.search(element.get(name, "")) for name in ("rend", "rendition", "style"))


def title_text(element: Element) -> str:
    """With a slash between its lines, as in a catalogue."""
    breaks = [one for one in element.iter(tei("lb")) if one.get("break") != "no"]
    if breaks and len(breaks) == len(element):
        return " / ".join(read(element, "diplomatic").lines())
    return label_text(element)


def name_of(element: Element) -> str:
    """A person's name, without the identifiers and affiliations that may stand beside it."""
    while (inner := next(element.iterchildren(*tags("persName name orgName")), None)) is not None:
        if (element.text or "").strip():
            break
        element = inner
    parts = [
        plain_text(part)
        for name in ("forename", "nameLink", "surname")
        for part in element.findall(tei(name))
    ]
    in_order = " ".join(parts)
    is_alphabetic = all(ord(letter) < 0x2E80 for letter in in_order)
    return in_order if len(parts) > 1 and is_alphabetic and element.get(ITEMISED) else plain_text(element)


def place_text(element: Element) -> str:
    """Of a list of names for one place, such as town, region and country, the most exact."""
    own_words = (element.text or "") + "".join(child.tail or "" for child in element)
    if any(map(str.isalpha, own_words)):
        return label_text(element)
    names = (label_text(child) for name in _PLACES for child in element.iterchildren(tei(name)))
    return next(filter(None, names), "") or label_text(element).strip(" ,;")


def repository_text(identifier: Element) -> str:
    """The town and the library of an `msIdentifier`."""
    library = _part(identifier, "repository") or _part(identifier, "institution")
    town = _part(identifier, "settlement") or _part(identifier, "repository/settlement")
    return ", ".join(filter(None, (town, library)))


def shelfmark_text(identifier: Element) -> str:
    paths = ("idno[@type='shelfmark']", "collection/idno", "idno")
    number = next(filter(None, (_part(identifier, path) for path in paths)), "")
    # A bare number means nothing without its collection.
    if number[:1].isdigit() and (collection := _part(identifier, "collection")):
        number = f"{collection} {number}"
    return ", ".join(filter(None, (repository_text(identifier), number)))


def _part(identifier: Element, path: str) -> str:
    inside = tags("geo location settlement country region address idno")
    found = identifier.iterfind("/".join(map(tei, path.split("/"))))
    texts = (label_text(element, inside).strip(" ,") for element in found)
    return next((text for text in texts if text and "://" not in text), "")
