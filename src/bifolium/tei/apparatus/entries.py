"""What an apparatus entry prints before its variants: its place in the text, and its lemma."""

from bifolium.tei.apparatus.witnesses import lemma_starts, readings_of
from bifolium.tei.elements import BLOCKS
from bifolium.tei.marks import AFTER_VERSE, BASE, CALL, LABEL, QUOTE, STAND_OFF, is_aside
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.reading import Reading, plain_text, read

_APP, _VERSE, _LINE = tei("app"), tei("l"), tei("lb")


def describe_entries(root: Element) -> None:
    if next(root.iter(_APP), None) is not None:
        _number_entries(root)
        _quote_lemmas(read(root))


def _number_entries(root: Element) -> None:
    """Label each called entry with a number that the reader finds in the text, if there is one."""
    verse = line = ""
    for element in root.iter(_APP, _LINE, *BLOCKS):
        if element.tag == _APP:
            if element.get(CALL) is not None:
                _number(element, verse, line)
        elif not any(map(is_aside, element.iterancestors())):
            verse = element.get(LABEL, "") if element.tag == _VERSE else verse
            line = element.get("n", "") if element.tag == _LINE else ""


def _number(app: Element, last_verse: str, last_line: str) -> None:
    verses = [verse.get(LABEL) for verse in (*app.iterancestors(_VERSE), *app.iter(_VERSE))]
    sections = [one.get("n") for one in app.iterancestors(*tags("p ab seg s"))]
    section = ".".join(filter(None, [*reversed(sections), last_line]))
    if label := next(filter(None, (*verses, app.get("loc"), section, app.get("n"))), ""):
        app.set(LABEL, label)
    elif verses and last_verse:
        app.set(AFTER_VERSE, last_verse)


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
        app.set(QUOTE, " ".join([*words[:2], "…", *words[-2:]] if len(words) > 8 else words))
