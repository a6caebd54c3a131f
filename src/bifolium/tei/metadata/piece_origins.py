"""Where the fields of a piece are looked for, best first. The paths start at the piece's element."""

from bifolium.tei.metadata.candidates import Candidates, compiled, named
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

# A letter among others in one file points to its own description in the header.
_DESCRIPTION = (
    "ancestor::*/t:teiHeader//t:correspDesc[@xml:id][contains($pointers, concat('#', @xml:id, ' '))]"
)
_IN_CORRESPONDENCE = {
    "author": f"t:correspAction[@type='sent']/{CORRESPONDENTS}",
    "recipient": f"t:correspAction[@type='received']/{CORRESPONDENTS}",
    "correspondent": f"t:correspAction/{CORRESPONDENTS}",
    "date": "t:correspAction[@type='sent']/t:date",
    "place": "t:correspAction[@type='sent']/*[self::t:placeName or self::t:settlement]",
}


def _pointers(piece: Element) -> str:
    """Each is followed by a space."""
    return "".join(f"{one} " for name in ("decls", "corresp") for one in piece.get(name, "").split())


def guess_fields(piece: Element, document: Element) -> Candidates:
    """Each field has only the first origin that gives it a value. The tree is prepared."""
    candidates: Candidates = {}
    for field, path in _IN_CORRESPONDENCE.items() if (pointers := _pointers(piece)) else ():
        if values := values_of(field, compiled(f"{_DESCRIPTION}/{path}")(piece, pointers=pointers)):
            shown = f"let $pointers := concat(@decls, ' ', @corresp, ' ') return {_DESCRIPTION}/{path}"
            candidates[field] = {Origin(shown).xpath: named(field, values, document)}
    for field, paths in _PATHS.items():
        for path in () if field in candidates else paths:
            if values := values_of(field, compiled(path)(piece)):
                candidates[field] = {Origin(path).xpath: named(field, values, document)}
                break
    return candidates
