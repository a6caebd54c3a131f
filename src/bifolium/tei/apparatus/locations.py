"""Finds the verse, line or paragraph that the `@loc` of an apparatus entry names."""

import re
from collections.abc import Callable
from functools import cached_property

from bifolium.tei.elements import DIVISIONS, DOCUMENTS
from bifolium.tei.names import XML_ID, Element, has_ancestor, tags, tei

OUTSIDE_THE_TEXT = tags("listApp standOff teiHeader note")
_EDITORIAL_DIVISIONS = {"apparatus", "bibliography", "commentary", "translation"}
_RANGE_END = re.compile(r"(?<=\w)\s*[-–]\s*[\w.]+$")


def is_editorial(element: Element) -> bool:
    """Whether this is a division that accompanies the edited text, such as its translation."""
    return element.tag in DIVISIONS and element.get("type") in _EDITORIAL_DIVISIONS


class Lines:
    """Finds the verse or line that a location such as "2.14", "WBP 1" or "1r5-6" names."""

    def __init__(self, root: Element) -> None:
        self._root = root

    def find(self, app: Element, has_lemma: Callable[[Element], bool]) -> Element | None:
        """None if no line has the number, or if nothing decides between several that have it."""
        location = app.get("loc", "").strip().lstrip("#")
        steps = re.split(r"[\s.,:]+", _RANGE_END.sub("", location))
        for key in (location, *(".".join(steps[skip:]) for skip in range(len(steps)))):
            if found := self._index.get(key):
                found = _likeliest(found, app, has_lemma)
                return found[0] if len(found) == 1 else None
        return None

    @cached_property
    def _index(self) -> dict[str, list[Element]]:
        index: dict[str, list[Element]] = {}
        for element in self._root.iter(*tags("l p ab seg s lb")):
            for key in _keys(element):
                index.setdefault(key, []).append(element)
        return index


def _keys(element: Element) -> list[str]:
    if has_ancestor(element, OUTSIDE_THE_TEXT | tags("rdg")) or _is_quoted(element):
        return []
    numbers = [n for node in element.iterancestors(*DIVISIONS, *tags("p lg")) if (n := node.get("n"))]
    path = [*reversed(numbers), number] if (number := element.get("n")) else []
    return [*filter(None, [element.get(XML_ID)]), *(".".join(path[skip:]) for skip in range(len(path)))]


def _is_quoted(element: Element) -> bool:
    return any(app.get("loc") or app.get("from") for app in element.iterancestors(tei("app")))


def _likeliest(lines: list[Element], app: Element, has_lemma: Callable[[Element], bool]) -> list[Element]:
    """Apply each preference in turn, unless it would leave no line."""
    document = next(app.iterancestors(*DOCUMENTS), None)
    divisions = set(app.iterancestors(*DIVISIONS))
    numbers = {division.get("n") for division in divisions} - {None}
    preferences: list[Callable[[Element], bool]] = [
        lambda line: next(line.iterancestors(*DOCUMENTS), None) is document,
        lambda line: not any(map(is_editorial, line.iterancestors())),
        lambda line: not has_ancestor(line, tags("front back")),
        lambda line: next(line.iterancestors(*DIVISIONS), None) in divisions,
        lambda line: any(node.get("n") in numbers for node in line.iterancestors(*DIVISIONS)),
        has_lemma,
        lambda line: line.tag == tei("l"),
        lambda line: line.tag == tei("lb"),
        # Both sides of a `choice` may have the same line break.
        lambda line: not has_ancestor(line, tags("corr reg expan")),
    ]
    for is_preferred in preferences:
        if len(lines) > 1:
            lines = list(filter(is_preferred, lines)) or lines
    return lines
