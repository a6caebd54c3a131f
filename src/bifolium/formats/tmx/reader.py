"""Reads TMX into TEI."""

import re
from itertools import pairwise

from bifolium._diagnostics import InputError
from bifolium.formats.plaintext import LETTERED_FOLIO
from bifolium.formats.tmx.kept import keep_header, keep_unit
from bifolium.formats.tmx.segments import segment_text
from bifolium.tei.editing import Slot
from bifolium.tei.names import (
    XML_ID,
    XML_LANG,
    Element,
    add,
    file_of,
    local_name,
    locate,
    new_root,
    set_line,
    tei,
)
from bifolium.tei.skeleton import add_header, new_document

_FOLIO = r"\[(?:f(?:ol)?\.?\s*)?(?P<folio>\d+\s*[rv]?[a-d]?)\]"
# A sign stands alone, or just before a word.
_SIGN = r"(?<![^\s\]])(?P<sign>[#§¶@%*+]+(?![^\s\[])|[#@%*+]+(?=[^\W\d_]))"
_VERSE_NUMBER = r"(?<![^\s\]])(?P<verse>\d{1,6})(?![^\s\[])"


def is_tmx(root: Element) -> bool:
    return local_name(root).lower() == "tmx"


def read_tmx(tmx: Element, title: str) -> Element:
    """A corpus with one member for each language, and the units as links between their paragraphs."""
    units = list(tmx.iter("{*}tu"))
    corpus = new_root("teiCorpus", file_of(tmx))
    add_header(corpus, title)
    kept = keep_header(tmx, corpus[0])
    links = add(add(corpus, "standOff"), "linkGrp", type="alignment")
    is_numbered = _has_verse_numbers(tmx)
    # In any other file, [2] and § are ordinary text.
    is_transcription = is_numbered or any(
        re.search(LETTERED_FOLIO, segment_text(segment)) for segment in tmx.iter("{*}seg")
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
        if targets:
            keep_unit(unit, add(links, "link", target=" ".join(targets), n=unit.get("tuid", "")), kept)
    if not bodies:
        raise InputError(locate(tmx), "this TMX file has no translation unit; add one, or remove the file")
    return corpus


def _has_verse_numbers(tmx: Element) -> bool:
    """Numbers count verses only if they are frequent and mostly follow each other."""
    by_language: dict[str | None, list[str]] = {}
    for variant in tmx.iter("{*}tuv"):
        texts = by_language.setdefault(variant.get(XML_LANG) or variant.get("lang"), [])
        texts += map(segment_text, variant.iterchildren("{*}seg"))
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
    text = "".join(map(segment_text, variant.iterchildren("{*}seg"))).strip()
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
        add(block, "note", segment_text(remark))


def _take_over_number(block: Element) -> None:
    """A segment may end with the number of the verse that opens the next."""
    previous = block.getprevious()
    last = previous[-1] if previous is not None and len(previous) else None
    if last is not None and last.tag == tei("lb") and not last.tail:
        block.append(last)
