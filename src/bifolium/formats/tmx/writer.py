"""Writes TMX 1.4."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lxml import etree

from bifolium import __version__
from bifolium._diagnostics import InputError
from bifolium.formats.interface import ConvertOptions
from bifolium.formats.tmx.kept import KeptAttributes
from bifolium.tei.load.source import Source
from bifolium.tei.names import XML_LANG, Element, inherited, locate, tags, tei
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import read


class UnitVariant(NamedTuple):
    """One version's side of a translation unit."""

    language: str
    text: str
    notes: Sequence[str] = ()


class Unit(NamedTuple):
    variants: Sequence[UnitVariant]
    attributes: Mapping[str, str]


def write_tmx(units: Iterable[Unit], header: Mapping[str, str]) -> bytes:
    """`header` must have `srclang`. The units are numbered if none has a `tuid`."""
    tmx = etree.Element("tmx", version="1.4")
    usual = {"creationtool": "Bifolium", "creationtoolversion": __version__, "segtype": "sentence"}
    usual |= {"o-tmf": "TEI", "adminlang": "en", "datatype": "plaintext"}
    etree.SubElement(tmx, "header", {**usual, **header})
    body = etree.SubElement(tmx, "body")
    filled = [unit for unit in units if unit.variants]
    has_ids = any("tuid" in unit.attributes for unit in filled)
    for number, unit in enumerate(filled, 1):
        element = etree.SubElement(body, "tu", {} if has_ids else {"tuid": str(number)})
        element.attrib.update(dict(unit.attributes))
        for variant in unit.variants:
            side = etree.SubElement(element, "tuv", {XML_LANG: variant.language})
            for note in variant.notes:
                etree.SubElement(side, "note").text = note
            etree.SubElement(side, "seg").text = variant.text
    return etree.tostring(tmx, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def tei_to_tmx(source: Source, options: ConvertOptions) -> bytes:
    """A unit for each `link`, with the passages that it joins."""
    linked = {link: list(_linked_passages(source, link)) for link in source.root.iter(tei("link"))}
    every = [pair for passages in linked.values() for pair in passages]
    if not every:
        message = "TMX needs linked passages with xml:lang; for whole versions use `bifolium align --to tmx`"
        raise InputError(locate(source.root), message)
    kept = KeptAttributes(source.root)
    # Read these first: preparing removes the line ends by which `read_tmx` recognises verse numbers.
    segments = {one: _as_segment(language, one) for language, one in every if _was_segment(one)}
    prepare(source, options.witness)

    def variant(language: str, passage: Element) -> UnitVariant:
        return segments.get(passage) or UnitVariant(language, "\n".join(read(passage, options.view).lines()))

    units = [Unit([variant(*pair) for pair in pairs], kept.of_unit(link)) for link, pairs in linked.items()]
    return write_tmx(units, {"srclang": every[0][0], **kept.header})


def _linked_passages(source: Source, link: Element) -> Iterator[tuple[str, Element]]:
    """The language and the element of each target of the link."""
    for pointer in source.pointers(link, "target") or source.pointers(link, "targets"):
        passage = source.element_at(pointer)
        if passage is None and pointer.file == source.name:
            source.warn_dangling(link, "target", pointer)
        elif passage is None:
            message = f"{pointer} is in another file and is left out; use `bifolium align --to tmx`"
            source.warn(link, "not-carried", message)
        elif language := inherited(passage, XML_LANG):
            yield language, passage
        else:
            source.warn(passage, "not-carried", "this linked passage is left out; give it xml:lang")


def _was_segment(passage: Element) -> bool:
    """Whether it holds only what `read_tmx` makes of a segment."""
    return passage.tag == tei("ab") and all(
        child.tag in tags("pb metamark note") or (child.tag == tei("lb") and child.get("type") == "verse")
        for child in passage
    )


def _as_segment(language: str, passage: Element) -> UnitVariant:
    pieces = [passage.text or ""]
    for child in passage:
        number = child.get("n", "")
        marks = {tei("pb"): f"[{number}]" * bool(number), tei("lb"): number, tei("note"): ""}
        pieces += [marks.get(str(child.tag), child.text or ""), child.tail or ""]
    notes = ["".join(note.itertext()) for note in passage.iterchildren(tei("note"))]
    return UnitVariant(language, "".join(pieces), notes)
