"""Finds the place of an apparatus entry that is tied to the text only by a line number and its lemma."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate

from bifolium.tei.editing import Slot, detach, put_after
from bifolium.tei.elements import BLOCKS, DIVISIONS, TOKENS
from bifolium.tei.names import XML_ID, Element, has_ancestor, tags, tei

OUTSIDE_THE_TEXT = tags("listApp standOff teiHeader note")


class Lines:
    """Finds the verse or line that a location such as "2.14" or "WBP 1" names."""

    def __init__(self, root: Element) -> None:
        self._root = root
        self._index: dict[str, list[Element]] | None = None

    def find(self, location: str) -> Element | None:
        if self._index is None:
            self._index = {}
            for element in self._root.iter(*tags("l p ab seg s lb")):
                for key in self._keys(element):
                    self._index.setdefault(key, []).append(element)
        steps = re.split(r"[\s.,:]+", re.sub(r"[-–]\d+$", "", location.strip().lstrip("#")))
        for key in (location.lstrip("#"), *(".".join(steps[skip:]) for skip in range(len(steps)))):
            found = self._index.get(key, [])
            for candidates in ([line for line in found if line.tag == tei("l")], found):
                if len(candidates) == 1:
                    return candidates[0]
        return None

    @staticmethod
    def _keys(element: Element) -> list[str]:
        if has_ancestor(element, OUTSIDE_THE_TEXT | tags("app")):
            return []
        numbers = [n for node in element.iterancestors(*DIVISIONS, *tags("p lg")) if (n := node.get("n"))]
        path = [*reversed(numbers), number] if (number := element.get("n")) else []
        return [*filter(None, [element.get(XML_ID)]), *(".".join(path[skip:]) for skip in range(len(path)))]


def lemma_pattern(app: Element) -> re.Pattern[str] | None:
    """Matches the lemma in any case; an ellipsis in it stands for any words."""
    lemma = app.find(tei("lem"))
    parts = [] if lemma is None else re.split(r"…|\.\.\.|\s[–—]\s", "".join(lemma.itertext()))
    phrases = [r"\s+".join(map(re.escape, part.split())) for part in parts if part.strip()]
    # Only the first and last phrase are kept, so that the search stays quick.
    pattern = ".*?".join(phrases[:1] + phrases[1:][-1:])
    return re.compile(rf"(?<!\w){pattern}(?!\w)", re.IGNORECASE | re.DOTALL) if phrases else None


def line_text(line: Element) -> str:
    return "".join(slot.get() for slot in _slots_of_line(line))


def attach_to_line(app: Element, line: Element, marker: Element) -> int:
    """Put the marker before the lemma and the entry after it, and return how often the lemma occurs."""
    slots, starts = _slots_and_starts(line)
    own = next((starts[n] for n, slot in enumerate(slots) if slot == (app, True)), None)
    pattern = lemma_pattern(app)
    matches = list(pattern.finditer("".join(map(Slot.get, slots)))) if pattern else []
    # For an entry inside the line, prefer the last match before it.
    found = next(
        (match for match in reversed(matches) if own and match.end() <= own), next(iter(matches), None)
    )
    if found is None and own is not None:
        return 0
    detach(app)
    slots, starts = _slots_and_starts(line)
    if found:
        last, first = bisect_left(starts, found.end()) - 1, bisect_right(starts, found.start()) - 1
        _insert_beside_token(slots[last], found.end() - starts[last], app)
        _insert_beside_token(slots[first], found.start() - starts[first], marker)
    elif line.tag == tei("lb"):
        slots[-1].insert(len(slots[-1].get().rstrip()), app)
    else:
        line.append(app)
    return len(matches)


def _slots_and_starts(line: Element) -> tuple[list[Slot], list[int]]:
    slots = list(_slots_of_line(line))
    return slots, [0, *accumulate(len(slot.get()) for slot in slots)]


def _slots_of_line(line: Element) -> Iterator[Slot]:
    """In reading order. The line of an `lb` runs to the next one."""
    is_break = line.tag == tei("lb")
    yield Slot(line, is_break)
    for child in line.itersiblings() if is_break else line:
        if is_break and (child.tag == tei("lb") or child.tag in BLOCKS):
            return
        if child.tag not in tags("app note lb"):
            yield from _slots_of_line(child)
        yield Slot(child, True)


def _insert_beside_token(slot: Slot, offset: int, element: Element) -> None:
    if slot.is_tail or slot.element.tag not in TOKENS or len(slot.element) or 0 < offset < len(slot.get()):
        slot.insert(offset, element)
    elif offset:
        put_after(slot.element, element)
    else:
        slot.element.addprevious(element)
