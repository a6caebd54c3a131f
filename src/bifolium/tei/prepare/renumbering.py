"""Where a text's tokens may be numbered otherwise than by Bifolium 0.1, whose ids users have stored.

Stored forms are followed without this (see `tei/text/relocating.py`). It serves pointers that have no form.
Whoever changes how some markup is cut into tokens adds it to `_changed_markup`.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from bifolium._diagnostics import Location
from bifolium.tei.apparatus.readings import readings_of, sigla
from bifolium.tei.load.source import Source
from bifolium.tei.marks import (
    BASE,
    DATA_JOINS,
    DATA_RESTORED,
    FORMAT,
    RENUMBERS,
    STAND_OFF,
    TEXT,
    VIEWS,
    is_aside,
)
from bifolium.tei.names import NS, XML_ID, Element, local_name, locate, tags, tei
from bifolium.tei.text.former_wordbreak import cut_otherwise
from bifolium.tei.text.reading import Reading
from bifolium.tei.text.tokens import MADE_ID, Tokens

UNCHECKED = "unchecked-word-id"

_CHANGED = """//t:restore | //t:addSpan[../t:delSpan or ancestor::t:del] | //t:space[@type]
    | //t:graph | //t:tree | //*[local-name() = 'math'] | //*[@bf:views = 'none'][not(normalize-space())]
    | //t:del[preceding-sibling::*[1]/@break = 'no'][substring(., string-length()) = ' ']
    | //*[@bf:renumbers] | //t:note[@bf:data-in-text] | //t:choice/*[@bf:views = 'normalised']//t:del"""
_FORMER_HYPHENS = "-\u2010=\u2e17¬\u00ad"
_FORMER_SUSPENSION = re.compile(r"(und|oder|bis|and|or|to|et|ou|en|of|og|och|u)\b")


@dataclass
class Renumbering:
    places: list[int]
    """The first token of each stretch that may have been cut otherwise, in order."""
    cause: str
    """The first of them, for a message."""
    warned: set[str] = field(default_factory=set)

    def reaches(self, index: int) -> bool:
        return bool(self.places) and index >= self.places[0]


_known: WeakKeyDictionary[Tokens, Renumbering] = WeakKeyDictionary()


def made_index(source: Source, name: str) -> int | None:
    """The position in the stream that an id such as `w4` stands for; None for any other id."""
    is_made = len(name) < 20 and MADE_ID.fullmatch(name) and name not in source.ids
    return int(name[1:].rstrip("_")) - 1 if is_made else None


def renumbering_of(source: Source, tokens: Tokens) -> Renumbering:
    if tokens not in _known:
        found = {
            _first_token_at(element, tokens): element
            for element in _changed_markup(source, tokens)
            if not any(map(is_aside, element.iterancestors()))
        }
        found |= {index: tokens.element_at(index) for index in cut_otherwise(tokens)}
        first = found[min(found)] if found else source.root
        cause = (
            "the start" if first is source.root else f"the <{local_name(first)}> on line {locate(first).line}"
        )
        _known[tokens] = Renumbering(sorted(found), cause)
    return _known[tokens]


def _first_token_at(element: Element, tokens: Tokens) -> int:
    index = tokens.of(element).start
    if element.get(RENUMBERS):
        # The change begins with the word that touches the element, which may be a compound.
        offset = tokens.reading.span(element)[0]
        while index and tokens.ends[index - 1] == offset:
            index -= 1
            offset = tokens.starts[index]
    return index


def warn_if_renumbered(
    source: Source, tokens: Tokens, name: str, location: Location, is_witness: bool = False
) -> None:
    """Warn, once for each file that points, if the id may have been stored for another word.

    The text of a witness no longer has the entries that shaped it, so all of it is in doubt.
    """
    index = made_index(source, name)
    if index is None or index >= len(tokens):
        return
    renumbering = renumbering_of(source, tokens)
    if (is_witness or renumbering.reaches(index)) and location.file not in renumbering.warned:
        renumbering.warned.add(location.file)
        cause = "its first apparatus entry" if is_witness else renumbering.cause
        message = (
            f"{name} is now “{tokens.forms[index]}”, but Bifolium 0.1 may have numbered the words of "
            f"{source.name} otherwise from {cause}; check this file's pointers from there on, "
            "then set word_ids_checked = true"
        )
        source.diagnostics.warn(location, UNCHECKED, message)


def _changed_markup(source: Source, tokens: Tokens) -> Iterator[Element]:
    root = source.root
    yield from root.xpath(_CHANGED, namespaces=NS)
    for sign in root.iter(*tags("undo redo")):
        targets = map(source.element_at, source.pointers(sign, "target"))
        yield from (target for target in targets if target is not None)
    for element in root.iter(*tags("del add line w")):
        is_chained = element.get("part") and (element.get("next") or element.get("prev"))
        if is_chained or element.get(DATA_RESTORED) or "previous" in element.get(DATA_JOINS, ""):
            yield element
    first_witness = next((witness.get(XML_ID, "") for witness in root.iter(tei("witness"))), "")
    for app in root.iter(tei("app")):
        if app.get(STAND_OFF) is None and (app.get("from") or _has_another_base(app, first_witness)):
            yield app
    if root.get(FORMAT) == "tmx":
        yield root
    spans = tokens.reading.spans
    hyphens = {spans[one][0]: one.text or "" for one in root.iter(TEXT) if one.get(VIEWS) and one in spans}
    for one in root.iter(*tags("lb pb cb")):
        if one in spans and _is_hyphenated_otherwise(one, tokens.reading, hyphens.get(spans[one][0], "")):
            yield one


def _has_another_base(app: Element, first_witness: str) -> bool:
    """Whether the edited text now has another reading than the one that was chosen then."""
    readings = list(readings_of(app))
    lemmas = [one for one in readings if one.tag == tei("lem")]
    revised = [one for one in readings if one.get("varSeq", "").isdecimal()]
    revised.sort(key=lambda one: -int(one.get("varSeq", "")))
    of_first = [one for one in readings if first_witness in sigla(one)]
    is_addition = len(readings) == 1 and first_witness and sigla(readings[0])
    former = [*lemmas, *revised, *of_first, *([] if is_addition else readings)]
    return former[:1] != [one for one in readings if one.get(BASE)]


def _is_hyphenated_otherwise(line_break: Element, reading: Reading, hidden: str) -> bool:
    """Whether the rule for a hyphen before this break gave another result than it does now.

    `hidden` is the hyphen, if it is now left out of the reading.
    """
    offset = reading.spans[line_break][0]
    before, after = reading.text[max(offset - 80, 0) : offset].rstrip(), reading.text[offset : offset + 80]
    letter, sign = (before[-1:], hidden) if hidden else (before[-2:-1], before[-1:])
    if not sign or sign not in _FORMER_HYPHENS or not letter.isalpha() or line_break.get("break") == "yes":
        return bool(hidden)
    after = after.lstrip()
    if sign in "¬\u00ad" or (after[:1].islower() and not _FORMER_SUSPENSION.match(after)):
        return not hidden and line_break.tag == tei("lb") and line_break.get(VIEWS) is not None
    return bool(hidden) or (after[:1].isdigit() and line_break.get("break") == "no")
