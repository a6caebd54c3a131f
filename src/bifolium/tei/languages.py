"""Language codes as editions write them, turned into the tags and directions of HTML."""

import re
from functools import cache
from itertools import islice

import regex
from babel import Locale, UnknownLocaleError
from babel.core import get_global

from bifolium.tei.marks import DIR, LANG
from bifolium.tei.names import XML_LANG, Element, tei

_TAG = re.compile(r"([a-z]{2,3})(?:-([a-z]{4}))?(?:-([a-z]{2}|\d{3}))?(?:-|$)")
_RIGHT_TO_LEFT = {
    "Arab",
    "Aran",
    "Hebr",
    "Syrc",
    "Syre",
    "Syrj",
    "Syrn",
    "Thaa",
    "Nkoo",
    "Samr",
    "Mand",
    "Phnx",
}
_STRONG = regex.compile(r"\p{Bidi_Class=L}|(\p{Bidi_Class=R}|\p{Bidi_Class=AL})")


@cache
def language_tag(code: str) -> str:
    """The BCP 47 tag for "lat", "de_DE" or "Greek"; empty if the language is unknown."""
    code = code.strip().lower().replace("_", "-")
    names = Locale("en").languages
    if not (match := _TAG.match(code)):
        return next((str(tag) for tag, name in names.items() if name.lower() == code and "_" not in tag), "")
    language = get_global("language_aliases").get(match[1], match[1]).partition("_")[0]
    if language not in names and language not in get_global("likely_subtags"):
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
    return str(interface_locale(interface).languages.get(language, language))


def direction(tag: str, text: str) -> str:
    """By the script subtag if there is one, else by the letters, since Arabic may be romanised."""
    if script := re.search("-([A-Z][a-z]{3})", tag):
        return "rtl" if script[1] in _RIGHT_TO_LEFT else "ltr"
    strong = _STRONG.findall(" ".join(text.split())[:200])
    return "rtl" if 2 * sum(map(bool, strong)) > len(strong) else "ltr"


def mark_languages(root: Element) -> None:
    for element in {
        *root.xpath("descendant-or-self::*[@xml:lang]"),
        *root.iter(tei("text"), tei("teiHeader")),
    }:
        declared = next(
            (code for node in (element, *element.iterancestors()) if (code := node.get(XML_LANG))), ""
        )
        if tag := language_tag(declared) if declared else "":
            element.set(LANG, tag)
        sample = "".join(islice(filter(str.strip, element.itertext()), 40))[:2000]
        element.set(DIR, direction(tag, sample) if max(sample, default="") >= "\u0590" else "ltr")
