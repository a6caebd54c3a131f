"""Where the fields of a piece are looked for, best first. The paths start at the piece's element."""

from collections import defaultdict
from collections.abc import Collection

from bifolium.tei.load.source import Source
from bifolium.tei.metadata.candidates import Candidates, compiled, named
from bifolium.tei.metadata.correspondence import Tie, find_ties
from bifolium.tei.metadata.origins import CORRESPONDENTS, Origin
from bifolium.tei.metadata.values import values_of
from bifolium.tei.names import Element

# The piece itself, or in a `text` its body and the one division of that.
_ITSELF = "(. | t:body | t:body[not(t:div[2])]/t:div)"
_DATELINES = f"{_ITSELF}/*[self::t:dateline or self::t:opener or self::t:closer]"
_OPENING_DATE = "t:date[not(preceding-sibling::node()[normalize-space()])]"

IS_DATED = f"@when or t:head//t:date or t:docDate or t:dateline or t:opener//t:date or t:p[1]/{_OPENING_DATE}"
"""A predicate for a division."""

_PATHS = {
    "title": (
        "t:head",
        "t:title",
        "t:rubric",
        "t:front/t:head",
        "t:front//t:titlePart",
        f"{_ITSELF}/t:head",
        f"{_ITSELF}/descendant::*[@type='rubric'][1]",
        "t:msIdentifier",
    ),
    "number": ("@n[not(starts-with(., 'urn:'))]",),
    "date": (
        "@when",
        "(. | t:front | t:front/t:titlePage)/t:docDate/t:date",
        "t:docDate | t:front//t:docDate",
        "t:origDate | t:history/t:origin//t:origDate",
        f"{_DATELINES}//t:date | t:front//t:dateline//t:date",
        f"{_ITSELF}/t:head//t:date | t:front/t:head//t:date",
        f"({_ITSELF}/t:p[1] | .)/{_OPENING_DATE}",
    ),
    "author": ("t:author", "t:docAuthor | t:byline/t:docAuthor | t:front//t:docAuthor"),
    "place": (f"({_DATELINES}//t:placeName)[1]",),
    "language": (
        "t:textLang/@mainLang",
        "ancestor-or-self::*[@xml:lang][ancestor::t:body or ancestor::t:group][1]/@xml:lang",
    ),
}

# These start at the letter's own `correspDesc`.
_IN_CORRESPONDENCE = {
    "author": f"t:correspAction[@type='sent']/{CORRESPONDENTS}",
    "recipient": f"t:correspAction[@type='received']/{CORRESPONDENTS}",
    "correspondent": f"t:correspAction/{CORRESPONDENTS}",
    "date": "t:correspAction[@type='sent']/t:date",
    "place": "t:correspAction[@type='sent']/*[self::t:placeName or self::t:settlement]",
}


def guess_fields(source: Source, document: Element, pieces: Collection[Element]) -> dict[Element, Candidates]:
    """Each field has only the first origin that gives it a value. The tree is prepared."""
    ties: defaultdict[Element, list[Tie]] = defaultdict(list)
    for tie in find_ties(source, document, pieces) if pieces else ():
        ties[tie.text].append(tie)
    return {piece: _fields_of(piece, ties[piece], document) for piece in pieces}


def _fields_of(piece: Element, ties: list[Tie], document: Element) -> Candidates:
    candidates: Candidates = {}
    for field, path in _IN_CORRESPONDENCE.items() if ties else ():
        found = [(tie, node) for tie in ties for node in compiled(path)(tie.description)]
        if values := values_of(field, (node for _, node in found)):
            candidates[field] = {f"{found[0][0].xpath}/{Origin(path).xpath}": named(field, values, document)}
    for field, paths in _PATHS.items():
        for path in () if field in candidates else paths:
            if values := values_of(field, compiled(path)(piece)):
                candidates[field] = {Origin(path).xpath: named(field, values, document)}
                break
    return candidates
