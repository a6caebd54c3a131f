"""The metadata in a document's header, for lists, titles and citations."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from lxml import etree

from bifolium.tei.languages import language_tag
from bifolium.tei.marks import ITEMISED
from bifolium.tei.names import NS, XML_LANG, Element, tags, tei
from bifolium.tei.text.reading import plain_text, read

_SOURCE = "t:fileDesc/t:sourceDesc"
# An index of many letters, such as a CMIF file, is not itself a letter.
_LETTER = "t:profileDesc[not(t:correspDesc[3])]/t:correspDesc"
_PARTIES = f"{_LETTER}/t:correspAction/*[self::t:persName or self::t:orgName or self::t:name]"
_SENT = f"{_LETTER}/t:correspAction[@type='sent']"
# Some editions name both parties in the one action, the sender first.
_SENDERS = f"{_SENT}/*[self::t:persName or self::t:orgName][not(@type) or @type = ../t:persName[1]/@type]"
_DATES = (
    f"{_SENT}/t:date",
    "t:profileDesc/t:creation//t:date",
    f"{_SOURCE}//t:origDate",
    "t:profileDesc/t:settingDesc//t:date",
    f"{_SOURCE}//t:bibl[@type='firstEdition']//t:date",
    "../t:standOff//t:event[@type='print' or @type='written']",
    f"{_SOURCE}//*[self::t:bibl or self::t:imprint or self::t:publicationStmt]/t:date",
)
_TITLES = (
    "/t:title[@type='main']",
    "[@type='main']",
    "[@level='a']",
    "[not(@type='sub' or @type='volume' or @type='series' or @level='s')]",
    "",
)
_NAME_OF_LONE_ENTRY = "t:standOff/*/*[self::t:persName or self::t:placeName or self::t:orgName][1]"
_PUBLISHERS = ("publisher", "authority", "distributor")
_WHEN = ("when", "when-iso", "from", "notBefore", "notBefore-custom", "when-custom", "to", "notAfter")


@dataclass(frozen=True)
class Metadata:
    title: str
    subtitle: str = ""
    authors: tuple[str, ...] = ()
    editors: tuple[str, ...] = ()
    date: str = ""
    """When the text was written, as the edition words it."""
    when: str = ""
    """The same as far as it is known in ISO 8601, for sorting."""
    language: str = ""
    correspondents: tuple[str, ...] = ()
    correspondent_keys: tuple[str, ...] = ()
    """The `@ref` or `@key` of each, if it has one."""
    shelfmark: str = ""
    siglum: str = ""
    publisher: str = ""
    published: str = ""
    licence: str = ""
    licence_url: str = ""


@cache
def _compiled(path: str) -> etree.XPath:
    return etree.XPath(path, namespaces=NS, smart_strings=False)


def _first(header: Element, *paths: str) -> str:
    return next(
        (text for path in paths for node in _compiled(path)(header) if (text := plain_text(node))), ""
    )


def _title(header: Element, *paths: str) -> str:
    """The first title found, with a slash between its lines, as in a catalogue."""
    for node in (node for path in paths for node in _compiled(path)(header)):
        breaks = [one for one in node.iter(tei("lb")) if one.get("break") != "no"]
        if (
            text := " / ".join(read(node, "diplomatic").lines())
            if breaks and len(breaks) == len(node)
            else plain_text(node)
        ):
            return text
    return ""


def _names(header: Element, *paths: str) -> tuple[str, ...]:
    for path in paths:
        if names := tuple(dict.fromkeys(filter(None, map(name_of, _compiled(path)(header))))):
            return names
    return ()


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


def read_metadata(document: Element, fallback_title: str) -> Metadata:
    header = document.find(tei("teiHeader"))
    if header is None:
        title = _first(document, "(.//t:head)[1]", _NAME_OF_LONE_ENTRY)
        return Metadata(title or fallback_title, language=_language(document))
    titles, published = "t:fileDesc/t:titleStmt", "t:fileDesc/t:publicationStmt"
    title = _title(header, *(f"{titles}/t:title{which}" for which in _TITLES))
    identifier = f"({_SOURCE}//t:msIdentifier)[1]"
    shelfmark = (_first(header, f"{identifier}/t:{name}") for name in ("settlement", "repository", "idno"))
    date, when = _date(header)
    parties = {
        name: party.get("ref") or party.get("key", "")
        for party in _compiled(_PARTIES)(header)
        if (name := name_of(party))
    }
    # A member of a corpus is under the corpus's licence unless it states its own.
    terms = "ancestor::*/t:teiHeader/t:fileDesc/t:publicationStmt/t:availability"
    licence = next(reversed(_compiled(f"{terms}/t:licence[1]")(header) or _compiled(terms)(header)), None)
    urls = [] if licence is None else _compiled("descendant-or-self::*/@target")(licence)
    return Metadata(
        title=title or _first(header, f"{identifier}/t:idno") or fallback_title,
        subtitle=subtitle if (subtitle := _first(header, f"{titles}//t:title[@type='sub']")) != title else "",
        authors=_names(header, f"{titles}/t:author", _SENDERS),
        editors=_names(header, f"{titles}/t:editor", f"{titles}/t:principal"),
        date=date,
        when=when,
        language=_language(document),
        correspondents=tuple(parties),
        correspondent_keys=tuple(parties.values()),
        shelfmark=", ".join(part for part in shelfmark if part and "://" not in part),
        siglum=_first(header, f"{identifier}//t:idno[@type='siglum']"),
        publisher=next(iter(_names(header, *(f"{published}/t:{name}" for name in _PUBLISHERS))), ""),
        published=next((_when(node) for node in _compiled(f"{published}/t:date")(header)), ""),
        licence=plain_text(licence),
        licence_url=next((url.split()[0] for url in urls if re.match(r"\s*https?://", url)), ""),
    )


def _date(header: Element) -> tuple[str, str]:
    for path in _DATES:
        for node in _compiled(path)(header):
            when = _when(node)
            if text := when if node.tag == tei("event") else plain_text(node) or when:
                return text, when
    return "", ""


def _when(element: Element) -> str:
    stated = next(filter(None, map(element.get, _WHEN)), "")
    found = re.match(r"-?\d{4}(-\d\d){0,2}", stated) or re.search(
        r"\b\d{4}(-\d\d-\d\d)?\b", plain_text(element)
    )
    return found[0] if found else ""


def _language(document: Element) -> str:
    def stated(*paths: str) -> Iterator[str]:
        return (code for path in paths for code in _compiled(path)(document))

    def codes() -> Iterator[str]:
        yield from stated(
            "t:text/t:body/t:div[1][@type='edition' or @type='translation' or not(../t:div[2])]/@xml:lang",
            "t:text/t:body/@xml:lang",
            "t:text/@xml:lang",
        )
        yield from _prevailing_language(document)
        yield from stated(
            "ancestor-or-self::*[@xml:lang][1]/@xml:lang",
            "t:teiHeader//t:msContents//t:textLang/@mainLang",
            "t:teiHeader//t:langUsage/t:language/@ident",
        )

    return next(filter(None, map(language_tag, codes())), "")


def _prevailing_language(document: Element) -> list[str]:
    """The header's language is often declared for the whole file, and the text's on each paragraph."""
    sizes: Counter[str] = Counter()
    for element in _compiled(
        "t:text/t:body//@xml:lang/parent::*[not(ancestor::*[ancestor::t:body][@xml:lang])]"
    )(document):
        sizes[element.get(XML_LANG)] += len(plain_text(element))
    whole = len(_first(document, "t:text/t:body")) if sizes else 0
    return [code for code, size in sizes.most_common(1) if 2 * size > whole]
