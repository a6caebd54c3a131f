"""Finds the characters of a file that may need a further font, and where each first stands."""

import re

from bifolium._diagnostics import Location
from bifolium.site.read.file_context import FileContext
from bifolium.tei.marks import SHOWN, SHOWN_DIPLOMATIC
from bifolium.tei.names import locate, tei

# Cardo has all of these, so an edition that keeps to them needs no font to be opened.
COMMON = re.compile("[\x00-\u017f\u2010-\u2016\u2018-\u2026]+")

Places = dict[str, Location]
"""The first place of each character."""


def uncommon(text: str) -> set[str]:
    return set(COMMON.sub("", text))


def collect(file: FileContext) -> Places | None:
    root, places = file.source.root, Places()
    if not file.summary.documents:
        return None
    wanted = uncommon(file.census.text)
    for element in root.iter() if wanted else ():
        for text in (element.text, element.tail):
            if text and not text.isascii() and (found := wanted.intersection(text)):
                places |= dict.fromkeys(sorted(found), locate(element))
                wanted -= found
        if not wanted:
            break
    for glyph in file.census.named(tei("g")):
        for character in sorted(uncommon(glyph.get(SHOWN, "") + glyph.get(SHOWN_DIPLOMATIC, ""))):
            if character not in places:
                places[character] = locate(glyph)
    return places or None
