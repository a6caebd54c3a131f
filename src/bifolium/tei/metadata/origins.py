"""Where each built-in field is looked for, best first.

The paths start at the `TEI` element. Each means the same in XPath 1.0 and 3.1, so that without its
prefixes it can be pasted into the configuration.
"""

import re
from functools import cache
from typing import Literal, NamedTuple

Trust = Literal["stated", "inherited", "words", "source"]


@cache
def _without_prefixes(path: str) -> str:
    return re.sub(r"\bt:", "", path)


class Origin(NamedTuple):
    path: str
    trust: Trust = "stated"
    """`inherited` may describe the file rather than its text, `words` is read out of a title, and
    `source` is the date of the book that the text was taken from."""

    @property
    def xpath(self) -> str:
        """As an editor writes it."""
        return _without_prefixes(self.path)


TITLES = "t:teiHeader/t:fileDesc/t:titleStmt"
_SOURCE = "t:teiHeader/t:fileDesc/t:sourceDesc"
_PROFILE = "t:teiHeader/t:profileDesc"
_IDENTIFIER = f"({_SOURCE}//t:msIdentifier)[1]"
# An index of many letters, such as a CMIF file, is not itself a letter.
ACTION = f"{_PROFILE}[not(t:correspDesc[3])]/t:correspDesc/t:correspAction"
_SENT = f"{ACTION}[@type='sent']"
CORRESPONDENTS = "*[self::t:persName or self::t:orgName or self::t:name]"
# The date at the head of one of many divisions is not that of the whole.
_ONE_PIECE = "t:text/t:body[not(t:div[2] or t:div/t:div[2] or t:div1[2])]"
_OPENING = f"{_ONE_PIECE}/descendant::*[self::t:p or self::t:head][1]"
_HEADERLESS = "self::*[not(t:teiHeader)]"
_IS_ISO_DATE = "translate(normalize-space(), '123456789', '000000000') = '0000-00-00'"
_ONE_DIVISION = "t:div[1][@type='edition' or @type='original' or @type='translation' or not(../t:div[2])]"

PREVAILING_LANGUAGE = Origin(
    "let $all := text/body//*[@xml:lang][not(ancestor::*[ancestor::body][@xml:lang])], "
    "$whole := string-length(normalize-space(text/body)) "
    "return for $code in distinct-values($all/@xml:lang) "
    "return $code[2 * sum($all[@xml:lang = $code] ! string-length(normalize-space(.))) > $whole]"
)
"""The language of more than half of the text. The guess itself is made in Python, which is faster."""

SHELFMARK_AS_TITLE = Origin(f"{_IDENTIFIER}/t:idno")


def _stated(*paths: str) -> tuple[Origin, ...]:
    return tuple(map(Origin, paths))


ORIGINS: dict[str, tuple[Origin, ...]] = {
    "title": _stated(
        f"{TITLES}/t:title/t:title[@type='main']",
        f"{TITLES}/t:title[@type='main']",
        f"{TITLES}/t:title[@level='a']",
        f"{TITLES}/t:title[not(@type='sub' or @type='volume' or @type='series' or @level='s')]",
        f"{TITLES}/t:title",
        SHELFMARK_AS_TITLE.path,
        f"{_HEADERLESS}/descendant::t:head[1]",
        f"{_HEADERLESS}/t:standOff/*/*[self::t:persName or self::t:placeName or self::t:orgName][1]",
    ),
    "subtitle": _stated(f"{TITLES}//t:title[@type='sub']"),
    "author": _stated(
        f"{TITLES}/t:author",
        # Some editions name both parties in the one action, the sender first.
        f"{_SENT}/*[self::t:persName or self::t:orgName][not(@type) or @type = ../t:persName[1]/@type]",
    ),
    "editor": _stated(f"{TITLES}/t:editor", f"{TITLES}/t:principal"),
    "date": (
        *_stated(
            f"{_SENT}/t:date",
            f"{_PROFILE}/t:creation//t:date",
            f"{_SOURCE}//t:origDate",
            f"{_PROFILE}/t:creation//t:origDate",
            f"{_SOURCE}//t:history/t:origin",
            f"{_PROFILE}/t:settingDesc//t:date",
            f"{_SOURCE}//t:bibl[@type='firstEdition']//t:date",
            "t:standOff//t:event[@type='print' or @type='written']",
            f"{TITLES}/t:title[@when or @when-iso or {_IS_ISO_DATE}]",
            f"{_ONE_PIECE}/descendant::t:dateline[1]//t:date",
            f"{_OPENING}/t:date[@when][not(preceding-sibling::node()[normalize-space()])]",
            "t:text/t:front//t:docDate",
        ),
        Origin(f"{TITLES}/t:title//t:date", "words"),
        Origin(f"{TITLES}/t:title[1]", "words"),
        Origin(f"{_SOURCE}//*[self::t:bibl or self::t:imprint or self::t:publicationStmt]/t:date", "source"),
    ),
    "language": (
        *_stated(f"t:text/t:body/{_ONE_DIVISION}/@xml:lang", "t:text/t:body/@xml:lang", "t:text/@xml:lang"),
        PREVAILING_LANGUAGE,
        Origin("t:teiHeader//t:msContents//t:textLang/@mainLang"),
        Origin("ancestor-or-self::*[@xml:lang][1]/@xml:lang", "inherited"),
        Origin("(t:teiHeader//t:langUsage/t:language/@ident)[1]", "inherited"),
    ),
    "correspondent": _stated(f"{ACTION}/{CORRESPONDENTS}"),
    "recipient": _stated(f"{ACTION}[@type='received']/{CORRESPONDENTS}"),
    "place": _stated(
        f"{_SENT}/*[self::t:placeName or self::t:settlement]", f"{_PROFILE}/t:creation//t:placeName"
    ),
    "origin": _stated(f"({_SOURCE}//t:origPlace)[1]"),
    "shelfmark": _stated(_IDENTIFIER),
    "repository": _stated(_IDENTIFIER),
    "siglum": _stated(f"{_IDENTIFIER}//t:idno[@type='siglum']"),
    "material": _stated(f"{_SOURCE}//t:supportDesc/@material", f"{_SOURCE}//t:support//t:material"),
    "object": _stated(f"{_SOURCE}//t:support//t:objectType"),
    "keywords": _stated(f"{_PROFILE}/t:textClass/t:keywords//t:term"),
    "category": _stated(f"{_PROFILE}/t:textClass/t:catRef/@target"),
    "series": _stated(
        f"{TITLES}/t:title[@type='collection' or @type='series' or @level='s']",
        "t:teiHeader/t:fileDesc/t:seriesStmt/t:title[1]",
    ),
    "heading": _stated("t:text/t:body/descendant::t:head[1]"),
    "number": _stated(
        "@n",
        "t:text/@n",
        f"{_ONE_PIECE}/t:div/@n",
        "t:teiHeader/t:fileDesc/t:publicationStmt/t:idno[not(contains(., '/'))][1]",
    ),
}

TRUST = {origin.xpath: origin.trust for origins in ORIGINS.values() for origin in origins}
"""By XPath."""
