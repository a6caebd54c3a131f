"""Language codes as editions write them, turned into the tags and directions of HTML."""

import re
from collections.abc import Iterator
from functools import cache

import regex
from babel import Locale, UnknownLocaleError
from babel.core import get_global

from bifolium.tei.census import Census
from bifolium.tei.marks import BLOCK, CALL, DIR, HOLDS_BLOCKS, LANG, is_aside
from bifolium.tei.names import XML_LANG, Element, inherited, tags, tei

_TAG = re.compile(r"([a-z]{2,3})(?:-([a-z]{4}))?(?:-([a-z]{2}|\d{3}))?(?:-|$)")
_SCRIPT = re.compile("-([A-Z][a-z]{3})")
_RIGHT_TO_LEFT_SCRIPTS = """Adlm Arab Aran Armi Avst Chrs Cprt Elym Hatr Hebr Hung Khar Lydi Mand Mani Mend
    Merc Mero Narb Nbat Nkoo Orkh Ougr Palm Phli Phlp Phnx Prti Rohg Samr Sarb Sogd Sogo Syrc Syre Syrj Syrn
    Thaa Yezi"""
_RIGHT_TO_LEFT = frozenset(_RIGHT_TO_LEFT_SCRIPTS.split())
_STRONG = regex.compile(r"\p{Bidi_Class=L}|(\p{Bidi_Class=R}|\p{Bidi_Class=AL})")
MAYBE_RIGHT_TO_LEFT = re.compile(
    "[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc"
    "\U00010800-\U00010fff\U0001e800-\U0001efff]"
)
"""The blocks of the scripts that run from right to left, and the controls for that direction."""
_SAMPLE_LETTERS = 2000
# A paragraph that begins in its own script may quote much in another, without marking it.
_OVERWHELMING = 0.9


@cache
def language_tag(code: str) -> str:
    """The BCP 47 tag for "lat", "de_DE" or "Greek"; empty if the language is unknown."""
    code = code.strip().lower().replace("_", "-")
    names = Locale("en").languages
    if not (match := _TAG.match(code)):
        return next((str(tag) for tag, name in names.items() if name.lower() == code and "_" not in tag), "")
    language = get_global("language_aliases").get(match[1], match[1]).partition("_")[0]
    if language not in names and language not in get_global("likely_subtags") and not _iso_name(language):
        return ""
    script, region = (match[2] or "").title(), (match[3] or "").upper()
    is_script = script in Locale("en").scripts
    return "-".join(
        filter(None, (language, script * is_script, region * (region in Locale("en").territories)))
    )


@cache
def interface_locale(language: str) -> Locale:
    try:
        return Locale.parse(language_tag(language), sep="-")
    except (UnknownLocaleError, ValueError):
        return Locale("en")


def language_name(tag: str, interface: str) -> str:
    language = tag.partition("-")[0]
    return str(interface_locale(interface).languages.get(language) or _iso_name(language) or tag)


def is_usual_language_name(name: str, tag: str) -> bool:
    """Whether it is simply what the language is called, in itself or in a common language of headers."""
    names = (
        interface_locale(speaker).languages.get(tag, "") for speaker in ("en", "de", "fr", "it", "es", tag)
    )
    return any(name.casefold() == str(usual).casefold() for usual in names)


@cache
def _iso_name(code: str) -> str:
    """The English name in ISO 639, which has the old and small languages that Babel lacks."""
    if not re.fullmatch("[a-z]{3}", code):
        return ""
    # Imported here because it takes a tenth of a second.
    from iso639 import Lang, is_language

    return str(Lang(code).name) if is_language(code, ("pt3", "pt2b", "pt5")) else ""


def direction(tag: str, text: str) -> str:
    """By the script subtag if there is one, else by the letters, since Arabic may be romanised."""
    if script := _SCRIPT.search(tag):
        return "rtl" if script[1] in _RIGHT_TO_LEFT else "ltr"
    strong = _STRONG.findall(" ".join(text.split())[:200])
    return "rtl" if 2 * sum(map(bool, strong)) > len(strong) else "ltr"


def language_holders(census: Census) -> list[Element]:
    """The elements that `mark_languages` may give a language."""
    return [*census.having(XML_LANG), *census.named(*tags("text teiHeader"))]


def mark_languages(census: Census) -> None:
    for element in language_holders(census):
        if tag := language_tag(inherited(element, XML_LANG)):
            element.set(LANG, tag)
        element.set(DIR, "ltr")
    if MAYBE_RIGHT_TO_LEFT.search(census.text):
        # In document order, since an element falls back on the direction around it.
        for element in census.root.iter():
            if element.get(DIR) or _may_stand_alone(element):
                element.set(DIR, _own_direction(element))


def _may_stand_alone(element: Element) -> bool:
    """A note is shown away from its place, and a block may be, in a parallel cell or a quotation."""
    if element.tag == tei("note") and element.get(CALL):
        return True
    return element.get(BLOCK) == "yes" and element.tag not in tags("row app")


def _own_direction(element: Element) -> str:
    """By the element's own language and letters. Notes and passages in other languages have no say."""
    language = language_tag(inherited(element, XML_LANG))
    is_declared = element.get(XML_LANG) is not None or element.tag == tei("text")
    if is_declared and _SCRIPT.search(language):
        return direction(language, "")
    around = next((found for node in element.iterancestors() if (found := node.get(DIR))), "ltr")
    expected = _usual_direction(language) if language else around
    letters = _letter_directions(element, language)
    if not letters and is_declared and language:
        return expected
    # All its words may be marked as foreign.
    if not (letters := letters or _letter_directions(element, None)):
        return around
    other = "ltr" if expected == "rtl" else "rtl"
    by_majority = letters[0] == other or (element.get(HOLDS_BLOCKS) and not language)
    share = letters.count(other) / len(letters)
    return other if share > (0.5 if by_majority else _OVERWHELMING) else expected


@cache
def _usual_direction(tag: str) -> str:
    if _SCRIPT.search(tag):
        return direction(tag, "")
    likely = get_global("likely_subtags").get(tag.partition("-")[0], "")
    return "ltr" if _RIGHT_TO_LEFT.isdisjoint(likely.split("_")) else "rtl"


def _letter_directions(element: Element, language: str | None) -> list[str]:
    """The direction of each of the first letters that are in the language, or with None in any."""
    letters: list[str] = []
    for text in _texts(element, language):
        letters += ["rtl" if is_turned else "ltr" for is_turned in _STRONG.findall(text)]
        if len(letters) >= _SAMPLE_LETTERS:
            break
    return letters


def _texts(element: Element, language: str | None) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        is_foreign = language is not None and child.get(XML_LANG) and child.get(LANG, "") != language
        if not (is_foreign or is_aside(child)):
            yield from _texts(child, language)
        yield child.tail or ""
