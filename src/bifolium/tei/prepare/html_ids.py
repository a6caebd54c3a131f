"""An HTML id for every `xml:id`, verse, paragraph and division."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from bifolium.tei.elements import DIVISIONS, DOCUMENTS
from bifolium.tei.load.source import Source
from bifolium.tei.marks import DATA_IN_TEXT, ID, LABEL, SHOWS_NUMBER
from bifolium.tei.names import XML_ID, Element, locate, tags, tei

_NUMBERED = DIVISIONS | tags("text")
_NOT_COUNTED = DOCUMENTS | tags("teiHeader standOff note rdg epigraph w")
_PARAGRAPHS = tags("p ab")
_UNSAFE = re.compile(r"[^\w.-]+")
_OWN_PREFIX = "bf-"


def html_id(element: Element) -> str:
    return element.get(ID) or element.get(XML_ID, "")


def line_id(line: Element) -> str:
    """The HTML id that a numbered `lb` should have, such as "l4" or "la.4"."""
    parts = (node for node in line.iterancestors(*DIVISIONS) if node.get("type") == "textpart")
    path = [own for part in parts if (own := part.get("n"))]
    return "l" + ".".join([*reversed(path), line.get("n", "").strip()])


class HtmlIds:
    """Makes HTML ids that no other element of the file has."""

    def __init__(self, source: Source) -> None:
        self._given, self._made = source.ids, set[str]()
        self._repeats: Counter[str] = Counter()
        for element in source.identified:
            own = element.get(XML_ID, "")
            first, alias = source.ids.get(own.strip(), element), source.aliases.get(element)
            if first is not element and not alias:
                there = locate(first)
                file = (
                    "" if there.file == locate(element).file else f" of {source.access.name_of(there.file)}"
                )
                message = f"the id {own} is also on line {there.line}{file}, where links go; rename one"
                source.warn(element, "duplicate-id", message)
            is_invalid = own.startswith(_OWN_PREFIX) or own.split() != [own]
            if alias and not is_invalid:
                element.set(ID, alias)
            elif first is not element or is_invalid:
                element.set(ID, self._unused("_" * own.startswith(_OWN_PREFIX) + own))

    def ensure(self, element: Element, wanted: str) -> str:
        """The element's HTML id, which is made from `wanted` if it has none."""
        if not html_id(element):
            element.set(ID, self._unused(wanted))
        return html_id(element)

    def _unused(self, wanted: str) -> str:
        candidate = stem = _UNSAFE.sub("_", wanted) or "_"
        while candidate in self._made or candidate in self._given:
            self._repeats[stem] += 1
            candidate = f"{stem}-{self._repeats[stem] + 1}"
        self._made.add(candidate)
        return candidate


def number_verses(document: Element, html_ids: HtmlIds, continued: Mapping[Element, Element]) -> None:
    """Label verses and divisions, and make their HTML ids from the editor's numbers where there are any.

    `continued` has the earlier piece of each verse that is chained to one.
    """
    verses: list[tuple[Element, str, str]] = []
    _number(document, [], verses, html_ids)
    is_unique = len({number for _, _, number in verses}) == len(verses)
    previous = ""
    for verse, path, number in verses:
        if verse in continued and not verse.get("n"):
            number = continued[verse].get(LABEL, number)
        html_ids.ensure(verse, f"v{number}" if is_unique or not path else f"v{path}.{number}")
        digits = re.search(r"0*(\d+[a-z]?)$", number)
        label = digits[1] if digits and len(number) > 7 else number
        verse.set(LABEL, label)
        if _shows_number(label, previous):
            verse.set(SHOWS_NUMBER, "yes")
        previous = label


def _shows_number(label: str, previous: str) -> bool:
    """As in print: every fifth number, and any that is out of sequence. The first verse has no `previous`."""
    if label == previous or (label == "1" and not previous):
        return False
    in_sequence = label.isdecimal() and previous.isdecimal() and int(label) in (int(previous) + 1, 1)
    return not in_sequence or int(label) % 5 == 0


def _number(
    scope: Element, path: list[str], verses: list[tuple[Element, str, str]], html_ids: HtmlIds
) -> None:
    verse = paragraph = division = 0
    for element in _numbered_children(scope):
        own = element.get("n", "").strip()
        if element.tag == tei("l"):
            continues = element.get("part") in ("M", "F")
            verse = int(own) if own.isdecimal() and len(own) < 9 else verse + (not continues)
            verses.append((element, ".".join(path), own or str(verse)))
            continue
        if element.tag in _PARAGRAPHS:
            paragraph += 1
            html_ids.ensure(element, "p" + ".".join([*path, own or str(paragraph)]))
            continue
        division += 1
        # The outermost text and an edition's wrapper would only lengthen every id.
        is_wrapper = scope.tag in DOCUMENTS or own.startswith("urn:") or element.get("type") == "edition"
        step = [] if is_wrapper else [own if 0 < len(own) <= 12 else str(division)]
        if step:
            html_ids.ensure(element, "d" + ".".join(path + step))
        _number(element, path + step, verses, html_ids)


def _numbered_children(scope: Element) -> Iterator[Element]:
    for child in scope:
        if child.tag in _NUMBERED or child.tag == tei("l"):
            yield child
        elif child.tag not in _NOT_COUNTED or child.get(DATA_IN_TEXT) is not None:
            if child.tag in _PARAGRAPHS:
                yield child
            if child.tag not in _PARAGRAPHS or next(child.iter(*_NUMBERED, tei("l")), None) is not None:
                yield from _numbered_children(child)
