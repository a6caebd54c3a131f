"""What the markup of one name or term says: what it points to, of what kind, and whether it is a mention."""

import re
from collections import Counter
from typing import NamedTuple
from urllib.parse import unquote

from bifolium._config_tables import Registers
from bifolium.site.layers.registers.entries import BOOKS, KIND_OF, KINDS, brief
from bifolium.site.model.paths import web_address
from bifolium.tei.elements import NAMES, has_running_text
from bifolium.tei.load.source import Pointer
from bifolium.tei.marks import ENTRY, ITEMISED, LINK, SHOWN
from bifolium.tei.metadata.wording import label_text, name_of, repository_text
from bifolium.tei.names import XML_ID, Element, has_ancestor, tag_of, tags, tei
from bifolium.tei.text.reading import plain_text

LINKS = tags("ref ptr")
_NAMING = NAMES | BOOKS | LINKS | tags("title")
_NAMED_IF_EMPTY = tags("editor principal witness msName repository institution collection origPlace pubPlace")
POINTING = _NAMING | _NAMED_IF_EMPTY | tags("term")

_KIND_OF_TYPE = {
    "pers": "people",
    "plac": "places",
    "geo": "places",
    "topo": "places",
    "org": "organisations",
    "work": "bibliography",
    "term": "terms",
}
_PAGES = tags("citedRange biblScope")
_CREDITS = tags(
    """respStmt editor principal funder sponsor editionStmt publicationStmt seriesStmt encodingDesc
    revisionDesc recordHist"""
)
_CONTENTS_OF_MANUSCRIPT = tags("msContents physDesc history")
_PROPER_NAME_WEIGHT = 1000


class Referent(NamedTuple):
    value: str
    """A pointer as it is written; empty if there is only a key."""
    key: str
    attribute: str
    """Where it was read: an attribute's name, or "text" for a plain term, or "geo" for a library."""


def referents(element: Element) -> list[Referent]:
    parent = element.getparent()
    if parent is not None and parent.get(ENTRY) and element.tag not in LINKS:
        return []
    if element.tag in tags("ref ptr term") and (targets := element.get("target", "").split()):
        return [Referent(targets[0], element.get("key", "").strip(), "target")]
    if element.tag == tei("repository") and element.find(f".//{tei('geo')}") is not None:
        # Many libraries have the same name.
        library = "" if parent is None else repository_text(parent)
        return [Referent("", library, "geo")] if library else []
    if element.tag in _NAMED_IF_EMPTY and (not is_empty(element) or element.get(XML_ID) or element.get("n")):
        return []
    keys = [key.removeprefix("#") for key in element.get("key", "").split()]
    if keys and not all(map(is_code, keys)):
        keys = [" ".join(keys)]
    attribute = _pointing_attribute(element, bool(keys))
    values = element.get(attribute, "").split()
    # A second URL is most often another authority for the same entry.
    values = values[:1] if any(map(web_address, values)) else values
    if values:
        only_key = keys[0] if len(values) == len(keys) == 1 else ""
        return [Referent(value, only_key, attribute) for value in values]
    if keys or element.tag != tei("term"):
        return [Referent("", key, "key") for key in keys]
    is_free = is_mention(element) and not any(node.get(LINK) for node in element.iterancestors())
    return [Referent("", text, "text")] if is_free and (text := plain_text(element).casefold()) else []


def _pointing_attribute(element: Element, has_key: bool) -> str:
    """On a name that has words, `@corresp` is as often its counterpart in a translation."""
    if element.tag in BOOKS:
        return "corresp"
    is_last_resort = not has_key and not element.get("ref") and (element.tag in LINKS or is_empty(element))
    return "corresp" if is_last_resort else "ref"


def has_numbered_id(element: Element, referent: Referent) -> bool:
    """Whether its HTML id is one of name, name-2… To count further elements would change those addresses."""
    if element.tag in LINKS:
        return referent.attribute == "target"
    return element.tag in BOOKS or (element.tag in _NAMING and referent.attribute != "corresp")


def is_empty(element: Element) -> bool:
    return not len(element) and not (element.text or "").strip() and element.get(SHOWN) is None


def is_code(key: str) -> bool:
    return any(map(str.isdigit, key))


def bare_identifier(pointer: str) -> str:
    """MS7015 for `../mss/MS7015.xml`, and p1 for `people.xml#p1`."""
    last = re.split(r"[#/\\]", pointer.rstrip("#/"))[-1]
    return re.sub(r"(?i)\.(xml|tei)$", "", unquote(last))


def kind_of(element: Element, settings: Registers) -> str:
    if element.tag == tei("repository") and len(element):
        return "places"
    if kind := KIND_OF.get(tag_of(element)):
        return kind
    if not (stated := element.get("type", "")):
        return ""
    chosen = (kind for kind in KINDS if stated in settings.of(kind).types)
    guessed = (kind for prefix, kind in _KIND_OF_TYPE.items() if stated.lower().startswith(prefix))
    return next(chosen, "") or next(guessed, "")


def is_mention(element: Element) -> bool:
    """Not an entry itself, the header's credits and keywords, or the larger place that a `location` names."""
    if element.get(ENTRY):
        return False
    around = {element.tag, *map(tag_of, element.iterancestors())}
    if tei("location") in around and has_ancestor(element, tags("place org")):
        return False
    if tei("teiHeader") not in around:
        return True
    if element.tag == tei("term"):
        return False
    return around.isdisjoint(_CREDITS) or not around.isdisjoint(_CONTENTS_OF_MANUSCRIPT)


def wording(element: Element, pointer: Pointer | None) -> Counter[str]:
    """What this name would call an entry of its own. A proper name outweighs any "her brother"."""
    if pointer and pointer.fragment and _only_cites_pages(element):
        return Counter([pointer.fragment])
    text = brief(name_of(element) if element.get(ITEMISED) else label_text(element))
    is_proper = element.tag != tei("rs") or element.find(tei("surname")) is not None or text[:1].isupper()
    return Counter({text: _PROPER_NAME_WEIGHT if is_proper else 1} if text else {})


def has_proper_name(wordings: Counter[str]) -> bool:
    return any(weight >= _PROPER_NAME_WEIGHT and not text[0].islower() for text, weight in wordings.items())


def _only_cites_pages(element: Element) -> bool:
    return (
        element.tag in BOOKS and not has_running_text(element) and {child.tag for child in element} <= _PAGES
    )
