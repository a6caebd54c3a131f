"""Text for elements that have none of their own: `g` through `charDecl`, and values given as attributes."""

import re

from bifolium.tei.editing import slot_before
from bifolium.tei.load.source import Source
from bifolium.tei.marks import GLYPH_IMAGE, LABEL, SHOWN, SHOWN_DIPLOMATIC, VIEWS
from bifolium.tei.names import XML_ID, Element, tags, tei
from bifolium.tei.views import AS_WRITTEN

_NORMALISED = ("normalized", "normalised", "standard", "standardized", "unicode", "composed", "exact")
_DIPLOMATIC = ("diplomatic", "exact", "unicode", "standard", "mufi", "pua")
_VALUED = tags(
    """date time birth death floruit origDate docDate locus height width depth dim measure sex gender age
    biblScope citedRange textLang language num nationality affiliation occupation"""
)


def resolve_glyphs(source: Source) -> None:
    declarations = {
        f"{name}#{declared.get(XML_ID)}": declared
        for name, root in source.files_named_by(tags("g"), "ref").items()
        for declared in root.iter(*tags("char glyph"))
    }
    known: dict[str, dict[str, str]] = {}
    for glyph in source.root.iter(tei("g")):
        reference = glyph.get("ref", "")
        if reference not in known:
            known[reference] = _marks(source, glyph, declarations)
        is_empty = not glyph.text and not len(glyph)
        for name, value in known[reference].items():
            if is_empty or name == LABEL:
                glyph.set(name, value)


def _marks(source: Source, glyph: Element, declarations: dict[str, Element]) -> dict[str, str]:
    pointer = next(iter(source.pointers(glyph, "ref")), None)
    if pointer is None:
        return {}
    declared = declarations.get(str(pointer)) if pointer.file != source.name else source.element_at(pointer)
    if declared is None:
        if not pointer.url:
            source.warn_dangling(glyph, "ref", pointer)
        name = re.split("[#:/]", str(pointer))[-1]
        # The Text Creation Partnership marks a word that is divided at a line end with such a character.
        divides = re.fullmatch("EOL(un)?hyphen", name, re.IGNORECASE)
        return {LABEL: name} | ({"break": "no", VIEWS: AS_WRITTEN} if divides else {})
    named = declared.iterchildren(*tags("charName glyphName desc localProp"))
    names = ("".join(node.itertext()).strip() or node.get("value", "") for node in named)
    marks = {LABEL: " ".join(next(filter(None, names), pointer.fragment).split())}
    mappings = {
        mapping.get("type", "").lower(): _decoded(text)
        for mapping in reversed(declared.findall(tei("mapping")))
        if (text := "".join(mapping.itertext()).strip())
    }
    if mappings:
        first = list(mappings.values())[-1]
        marks[SHOWN] = next((mappings[kind] for kind in _NORMALISED if kind in mappings), first)
        written = next((mappings[kind] for kind in _DIPLOMATIC if kind in mappings), marks[SHOWN])
        if written != marks[SHOWN]:
            marks[SHOWN_DIPLOMATIC] = written
    elif (graphic := declared.find(f".//{tei('graphic')}[@url]")) is not None:
        marks[GLYPH_IMAGE] = graphic.get("url", "")
    return marks


def _decoded(mapping: str) -> str:
    if re.fullmatch(
        r"((U\+|0x)(?!D[89A-F]\w\w|FFF[EF]|00[01]|0[01]\w\b)[0-9A-F]{3,5}\b\s*)+", mapping, re.IGNORECASE
    ):
        return "".join(chr(int(code, 16)) for code in re.findall(r"[+xX](\w{3,5})", mapping))
    return mapping


def show_values(root: Element) -> None:
    """In descriptions, show the attributes of an empty element such as <locus from="1r" to="3v"/>."""
    for element in root.iter(*_VALUED):
        if (
            not element.text
            and not len(element)
            and (value := _value(element))
            and (
                next(element.iterancestors(*tags("teiHeader msDesc standOff person bibl biblStruct")), None)
                is not None
            )
        ):
            element.set(SHOWN, _without_padding(value))
            _add_spaces(element)


def _without_padding(value: str) -> str:
    """The year 850 is encoded as 0850."""
    return "–".join(re.sub(r"^0(?=\d{3}$)0{0,2}", "", end) for end in value.split("–"))


def _add_spaces(element: Element) -> None:
    """Add spaces around the supplied value, since editors write none around an empty element."""
    before = slot_before(element)
    if before.get()[-1:].isalnum() or (before.is_tail and not before.get()):
        before.set(before.get() + " ")
    if (element.tail or "")[:1].isalnum() or (not element.tail and element.getnext() is not None):
        element.tail = " " + (element.tail or "")


def _value(element: Element) -> str:
    for low, high in (("from", "to"), ("notBefore", "notAfter"), ("min", "max"), ("atLeast", "atMost")):
        if element.get(low) or element.get(high):
            return "–".join(dict.fromkeys([element.get(low, ""), element.get(high, "")]))
    names = ("when", "when-iso", "when-custom", "quantity", "value", "mainLang", "ident")
    return next(filter(None, map(element.get, names)), "")
