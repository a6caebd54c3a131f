"""Walks the levels of a declaration through one document."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import zip_longest

from bifolium.corpus.citing.model import DeclarationError, Level, Scheme, Unit
from bifolium.corpus.citing.selecting import Selection
from bifolium.tei.names import Element, tags

_MILESTONES = tags("milestone pb cb lb gb anchor")
_TEXT_PARTS = tags("front body back text sourceDoc")
_URI = re.compile(r"urn:|https?://")
_SOMEWHERE_AFTER = re.compile(r"(?:\.?//?|following(?:-sibling)?::)?([\w:]*\w(?:\[@[^\[\]]*\])*)")
_LONGEST_PART = 200
_MOST_UNITS_PER_ELEMENT = 3

_Match = tuple[Element, Level, int, int]
"""An element, its level, and its position among so many matches of that level."""


class UnitFinder:
    def __init__(self, selection: Selection, document: Element, declaration: Element) -> None:
        self._selection, self._document = selection, document
        self.scheme = Scheme(declaration)
        self.matched: set[Level] = set()
        self.unnamed: list[Unit] = []
        """Those for which `@use` gives nothing."""
        self._in_container: dict[tuple[Level, Element], list[Element]] = {}
        self._left = _MOST_UNITS_PER_ELEMENT * int(document.xpath("count(.//*)"))

    def walk(self, levels: Sequence[Level], parent: Unit | None = None) -> None:
        matches: list[_Match] = []
        for level in levels:
            found = (
                self._inside(level, parent) if parent else self._selection.outermost(level, self._document)
            )
            matches += [(element, level, position, len(found)) for position, element in enumerate(found, 1)]
            self._left -= len(found)
            if self._left < 0:
                raise DeclarationError(level.declared_by, "matches the same elements many times; narrow it")
        if len(levels) > 1:
            matches.sort(key=lambda match: self._selection.order[match[0]])
        for match, following in zip_longest(matches, matches[1:]):
            if (unit := self._unit(match, parent)) is None:
                continue
            if unit.element.tag in _MILESTONES:
                self._set_end(unit, parent, following[0] if following else None)
            if unit.level.children:
                self.walk(unit.level.children, unit)

    def _unit(self, match: _Match, parent: Unit | None) -> Unit | None:
        element, level, position, size = match
        value = self._selection.value(level, level.use, element, position, size)[:_LONGEST_PART]
        if level.reword and not (value := level.reword(value)):
            return None
        self.matched.add(level)
        unit = Unit(element, parent.reference if parent else "", level, parent.depth + 1 if parent else 0)
        unit.numbers = parent.numbers if parent else ""
        if level.children and (_URI.match(value) or _only_groups(level, value)):
            self.scheme.prefixes += [value] if value else []
            return unit
        if not value:
            self.unnamed.append(unit)
            return None
        # An id is unique as it is, so those of the outer levels would only lengthen it.
        unit.is_id = level.use.endswith("@xml:id") and not level.delimiter and not level.reword
        if unit.is_id:
            unit.reference = value
            unit.numbers = ".".join(filter(None, (unit.numbers, element.get("n", "").strip())))
        elif unit.reference:
            unit.reference += (level.delimiter or (", " if level.use == "head" else "")) + value
        else:
            unit.reference = (level.delimiter if any(map(str.isalnum, level.delimiter)) else "") + value
        if level.title:
            unit.title = self._title(match)
        if level.is_cited:
            self.scheme.units.append(unit)
        return unit

    def _title(self, match: _Match) -> str:
        """A title is a help, and the references do not need it."""
        element, level, position, size = match
        try:
            return self._selection.value(level, level.title, element, position, size)[:_LONGEST_PART]
        except DeclarationError:
            level.title = ""
            return ""

    def _set_end(self, unit: Unit, parent: Unit | None, following: Element | None) -> None:
        if parent is None:
            unit.container = next(unit.element.iterancestors(*_TEXT_PARTS), self._document)
        else:
            unit.container = parent.element if parent.container is None else parent.container
        unit.end = parent.end if following is None and parent else following

    def _inside(self, level: Level, parent: Unit) -> list[Element]:
        match = f".{level.match}" if level.match.startswith("/") else level.match
        if parent.container is None:
            return self._selection.elements(level, match, parent.element)
        # A milestone holds nothing: its units are those between it and the next.
        if step := _SOMEWHERE_AFTER.fullmatch(match):
            key = level, parent.container
            if key not in self._in_container:
                self._in_container[key] = self._selection.elements(level, f".//{step[1]}", parent.container)
            found = self._in_container[key]
        else:
            found = self._selection.elements(level, match, parent.element)
        place = self._selection.order.__getitem__
        last = parent.container
        while len(last):
            last = last[-1]
        stop = place(last) + 1 if parent.end is None else min(place(parent.end), place(last) + 1)
        return found[
            bisect_right(found, place(parent.element), key=place) : bisect_left(found, stop, key=place)
        ]


def _only_groups(level: Level, value: str) -> bool:
    """A level with no `@unit`, whose units have one and are not joined to it, is a heading above them."""
    if level.unit or level.reword:
        return False
    return not value or all(child.unit and not child.delimiter for child in level.children)
