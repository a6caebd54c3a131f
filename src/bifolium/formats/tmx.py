"""Translation Memory eXchange: versions 1.1 to 1.4 are read, 1.4 is written."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from lxml import etree

from bifolium import __version__
from bifolium._diagnostics import InputError
from bifolium.formats.interface import ConvertOptions
from bifolium.formats.plaintext import LETTERED_FOLIO
from bifolium.tei.editing import Slot
from bifolium.tei.load.source import Source
from bifolium.tei.names import (
    XML_ID,
    XML_LANG,
    Element,
    add,
    file_of,
    inherited,
    local_name,
    locate,
    new_root,
    set_line,
    tags,
    tei,
)
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.skeleton import add_header, new_document
from bifolium.tei.text.reading import read

# These hold the markup of the program that the text came from, not text.
_NATIVE_CODES = {"bpt", "ept", "it", "ph", "ut"}
_FOLIO = r"\[(?:f(?:ol)?\.?\s*)?(?P<folio>\d+\s*[rv]?[a-d]?)\]"
_SIGN = r"(?<!\S)(?P<sign>[#§¶]+)(?!\S)"
_VERSE_NUMBER = r"(?<![^\s\]])(?P<verse>\d{1,6})(?![^\s\[])"


class UnitVariant(NamedTuple):
    """One version's side of a translation unit."""

    language: str
    text: str


def is_tmx(root: Element) -> bool:
    return local_name(root).lower() == "tmx"


def read_tmx(tmx: Element, title: str) -> Element:
    """A corpus with one member for each language, and the units as links between their paragraphs."""
    units = list(tmx.iter("{*}tu"))
    corpus = new_root("teiCorpus", file_of(tmx))
    add_header(corpus, title)
    links = add(add(corpus, "standOff"), "linkGrp", type="alignment")
    is_numbered = _has_verse_numbers(tmx)
    # In any other file, [2] and § are ordinary text.
    is_transcription = is_numbered or any(
        re.search(LETTERED_FOLIO, _text(segment)) for segment in tmx.iter("{*}seg")
    )
    marks = [_FOLIO, _SIGN] * is_transcription + [_VERSE_NUMBER] * is_numbered
    bodies: dict[str, tuple[str, Element]] = {}
    for number, unit in enumerate(units, 1):
        targets: list[str] = []
        for variant in unit.iterchildren("{*}tuv"):
            language = (variant.get(XML_LANG) or variant.get("lang") or "").strip().replace("_", "-")
            if not language:
                raise InputError(locate(variant), "this <tuv> names no language; give it xml:lang")
            if language.lower() not in bodies:
                member, body = new_document(f"{title} ({language})", language=language, parent=corpus)
                name = re.sub(r"^(?![^\W\d])|[^\w-]", "_", language)
                member.attrib.update({XML_ID: name, "n": language})
                bodies[language.lower()] = name, body
            name, body = bodies[language.lower()]
            repeats = sum(target.startswith(f"#{name}.") for target in targets)
            block = add(body, "ab", id=f"{name}.{number}" + f".{repeats + 1}" * bool(repeats))
            set_line(block, variant.sourceline)
            _fill(block, unit, variant, marks, is_first=not targets)
            targets.append(f"#{block.get(XML_ID)}")
        add(links, "link", target=" ".join(targets), n=unit.get("tuid", ""))
    if not bodies:
        raise InputError(locate(tmx), "this TMX file has no translation unit; add one, or remove the file")
    return corpus


def _text(element: Element) -> str:
    text = element.text or ""
    for child in element:
        tail = child.tail or ""
        # A placeholder between two letters stands for a line break or an image.
        parts_words = local_name(child) == "ph" and text[-1:].isalnum() and tail[:1].isalnum()
        text += (" " * parts_words if local_name(child) in _NATIVE_CODES else _text(child)) + tail
    return text


def _has_verse_numbers(tmx: Element) -> bool:
    """Numbers count verses only if they are frequent and mostly follow each other."""
    by_language: dict[str | None, list[str]] = {}
    for variant in tmx.iter("{*}tuv"):
        texts = by_language.setdefault(variant.get(XML_LANG) or variant.get("lang"), [])
        texts += map(_text, variant.iterchildren("{*}seg"))
    for texts in by_language.values():
        numbers = [int(number) for text in texts for number in re.findall(_VERSE_NUMBER, text)]
        steps = sum(0 <= b - a <= 5 for a, b in pairwise(numbers))
        opens_a_line = any(re.search(r"(?m)^\s*\d+\s+\S", text) for text in texts)
        is_frequent = 40 * len(numbers) >= sum(len(text.split()) for text in texts)
        has_folios = any(re.search(_FOLIO, text) for text in texts)
        if opens_a_line and is_frequent and (steps or has_folios) and 2 * steps >= len(numbers) - 1:
            return True
    return False


def _fill(block: Element, unit: Element, variant: Element, marks: list[str], is_first: bool) -> None:
    text = "".join(map(_text, variant.iterchildren("{*}seg"))).strip()
    if _VERSE_NUMBER in marks:
        block.set("type", "verse")
        _take_over_number(block)
    slot, position = Slot(block[0], True) if len(block) else Slot(block, False), 0
    for mark in re.finditer("|".join(marks), text) if marks else ():
        slot.set(text[position : mark.start()])
        if mark.lastgroup == "sign":
            element = add(block, "metamark", mark["sign"])
        elif mark.lastgroup == "folio":
            element = add(block, "pb", n=mark["folio"])
        else:
            element = add(block, "lb", n=mark["verse"], type="verse")
        slot, position = Slot(element, True), mark.end()
    slot.set(text[position:])
    remarks = [*(unit.iterchildren("{*}note") if is_first else ()), *variant.iterchildren("{*}note")]
    for remark in [*variant.iter("{*}sub"), *remarks]:
        add(block, "note", _text(remark))


def _take_over_number(block: Element) -> None:
    """A segment may end with the number of the verse that opens the next."""
    previous = block.getprevious()
    last = previous[-1] if previous is not None and len(previous) else None
    if last is not None and last.tag == tei("lb") and not last.tail:
        block.append(last)


def write_tmx(units: Iterable[Sequence[UnitVariant]], source_language: str) -> bytes:
    tmx = etree.Element("tmx", version="1.4")
    header = {"creationtool": "Bifolium", "creationtoolversion": __version__, "segtype": "sentence"}
    header |= {"o-tmf": "TEI", "adminlang": "en", "srclang": source_language, "datatype": "plaintext"}
    etree.SubElement(tmx, "header", header)
    body = etree.SubElement(tmx, "body")
    for number, variants in enumerate(filter(None, units), 1):
        unit = etree.SubElement(body, "tu", tuid=str(number))
        for variant in variants:
            etree.SubElement(
                etree.SubElement(unit, "tuv", {XML_LANG: variant.language}), "seg"
            ).text = variant.text
    return etree.tostring(tmx, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def tei_to_tmx(source: Source, options: ConvertOptions) -> bytes:
    """A unit for each `link`, with the passages that it joins."""
    units = [list(_linked_passages(source, link)) for link in source.root.iter(tei("link"))]
    if not any(units):
        message = "TMX needs linked passages with xml:lang; for whole versions use `bifolium align --to tmx`"
        raise InputError(locate(source.root), message)
    # Read these first: preparing removes the line ends by which `read_tmx` recognises verse numbers.
    marked = {one: _with_marks(one) for unit in units for _, one in unit if _was_segment(one)}
    prepare(source, options.witness)

    def text(passage: Element) -> str:
        return marked[passage] if passage in marked else "\n".join(read(passage, options.view).lines())

    variants = [[UnitVariant(language, text(one)) for language, one in unit] for unit in units]
    return write_tmx(variants, next(filter(None, variants))[0].language)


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


def _with_marks(passage: Element) -> str:
    pieces = [passage.text or ""]
    for child in passage:
        number = child.get("n", "")
        marks = {tei("pb"): f"[{number}]" * bool(number), tei("lb"): number, tei("note"): ""}
        pieces += [marks.get(str(child.tag), child.text or ""), child.tail or ""]
    return "".join(pieces)
