"""What an apparatus entry prints before its variants: its place in the text, and its lemma."""

from typing import NamedTuple

from bifolium.tei.apparatus.readings import lemma_starts, readings_of
from bifolium.tei.editing import parent_of, text_before
from bifolium.tei.elements import DIVISIONS, SECTIONS
from bifolium.tei.marks import (
    AFTER_VERSE,
    ALTERNATIVES,
    BASE,
    BY_LINE,
    CALL,
    LABEL,
    LEMMA_NAME,
    LEMMA_START,
    QUOTE,
    STAND_OFF,
    is_aside,
)
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.reading import Reading, plain_text, read

_APP, _VERSE, _LINE = tei("app"), tei("l"), tei("lb")


def describe_entries(root: Element) -> None:
    if next(root.iter(_APP), None) is not None:
        _number_entries(root)
        _quote_lemmas(read(root))
        _quote_alternatives(root)


def entry_id(app: Element) -> str:
    """The HTML id of the printed entry, if there is one. An entry inside a variant is printed within it."""
    call = next(filter(None, (one.get(CALL) for one in (app, *app.iterancestors(_APP)))), "")
    return f"bf-entry-{call}" if call else ""


class _Place(NamedTuple):
    verse: str
    """The number of the verse that this is in."""
    line: str
    last_verse: str


def _number_entries(root: Element) -> None:
    """Label each called entry with the numbers that the reader finds beside its lemma, if there are any."""
    verse = line = ""
    starts: dict[str | None, _Place] = {}
    for element in root.iter(_APP, _LINE, _VERSE, LEMMA_START, *SECTIONS):
        if element.tag == LEMMA_START:
            starts[element.get(LEMMA_NAME)] = _Place(_verse_around(element), line, verse)
        elif element.tag == _APP:
            if element.get(CALL) is not None and element.get(LABEL) is None:
                here = _Place(_verse_around(element), line, verse)
                _number(element, starts.get(element.get(STAND_OFF), here), here)
        elif _is_in_text(element):
            if element.tag == _VERSE:
                verse = element.get(LABEL, "")
            else:
                line = element.get("n", "") if element.tag == _LINE else ""


def _is_in_text(element: Element) -> bool:
    return not any(map(is_aside, element.iterancestors()))


def _verse_around(element: Element) -> str:
    return next((verse.get(LABEL, "") for verse in element.iterancestors(_VERSE)), "")


def _number(app: Element, start: _Place, end: _Place) -> None:
    inner = [one for one in app.iter(_VERSE, _LINE) if _is_in_text(one)]
    verses = [start.verse, *(one.get(LABEL, "") for one in inner if one.tag == _VERSE), end.verse]
    lines = [start.line, end.line, *(one.get("n", "") for one in inner if one.tag == _LINE)]
    if inner and inner[0].tag == _LINE and _opens_lemma(inner[0]):
        lines = lines[2:]
    is_epidoc = any(node.get("type") == "edition" for node in app.iterancestors(tei("div")))
    # One entry between verses must not make a poem be cited by the lines of its manuscript.
    if any(lines) and not (is_epidoc or any(verses)) and _is_between_verses(app):
        lines = []
    # An inscription is cited by its lines, also where it is in verse.
    is_by_line = is_epidoc and any(lines) and any(verses)
    sections = [one.get("n") for one in app.iterancestors(*tags("p ab seg s"))]
    section = ".".join(filter(None, [*reversed(sections), _range(lines)]))
    own = _own_number(app)
    labels = (
        _range(lines if is_by_line else verses),
        app.get("loc", "").lstrip("#"),
        # The entry's number may make that of its section more exact, as V1U2 does V1.
        own if own.startswith(section) and not own.isdecimal() else section,
        own,
    )
    if label := next(filter(None, labels), ""):
        app.set(LABEL, label)
        if any(lines) and (is_by_line or (label == section and not any(verses))):
            app.set(BY_LINE, "yes")
    elif end.last_verse and next(app.iter(_VERSE), None) is not None:
        app.set(AFTER_VERSE, end.last_verse)
    elif divisions := _division_numbers(app):
        app.set(LABEL, divisions)


def _is_between_verses(app: Element) -> bool:
    """A paragraph that quotes verses does not count."""
    parent = parent_of(app)
    is_division = parent.tag in DIVISIONS or parent.tag == tei("body")
    return parent.tag == tei("lg") or (
        is_division and next(parent.iterchildren(*tags("l lg")), None) is not None
    )


def _division_numbers(app: Element) -> str:
    """A long `@n` is a title or a URN."""
    numbers = [division.get("n", "") for division in app.iterancestors(*DIVISIONS)]
    return ".".join(number for number in reversed(numbers) if 0 < len(number) <= 12)


def _opens_lemma(line_break: Element) -> bool:
    is_first = line_break.getprevious() is None and not text_before(line_break).strip()
    return is_first and parent_of(line_break).get(BASE) is not None


def _own_number(app: Element) -> str:
    """With the numbers of its words, where `@from` and `@to` give those."""
    words = [number for name in ("from", "to") if (number := app.get(name, "")).isdecimal()]
    return "/".join(filter(None, [app.get("n"), _range(words)]))


def _range(numbers: list[str]) -> str:
    known = list(filter(None, numbers))
    return "–".join(dict.fromkeys(known[:1] + known[-1:]))


def _quote_lemmas(reading: Reading) -> None:
    """Give each called entry the words of its lemma, with an ellipsis if there are many."""
    starts = lemma_starts(reading.root)
    for app in reading.root.iterfind(f".//{tei('app')}[@{CALL}]"):
        base = next((r for r in readings_of(app) if r.get(BASE) or r.tag == tei("lem")), None)
        start = starts.get(app.get(STAND_OFF))
        if base is None and start is not None:
            words = reading.text[reading.span(start)[0] : reading.span(app)[0]].split()
        else:
            words = plain_text(base).split()
        app.set(QUOTE, _shortened(words) or _unread_content(base))


def _unread_content(lemma: Element | None) -> str:
    """What stands for a lemma that has no reading text, and yet is no omission."""
    if lemma is None:
        return ""
    if lemma.find(tei("del")) is not None and (deleted := read(lemma, "diplomatic").text.split()):
        return f"⟦{_shortened(deleted)}⟧"
    return "…" if any(child.tag in tags("figure graphic notatedMusic") for child in lemma) else ""


def _quote_alternatives(root: Element) -> None:
    """An undecided witness is shown with the readings that it may have."""
    for detail in root.iter(tei("witDetail")):
        if detail.get(ALTERNATIVES):
            for reading in readings_of(next(detail.iterancestors(_APP))):
                reading.set(QUOTE, _shortened(plain_text(reading).split()))


def _shortened(words: list[str]) -> str:
    return " ".join([*words[:2], "…", *words[-2:]] if len(words) > 8 else words)
