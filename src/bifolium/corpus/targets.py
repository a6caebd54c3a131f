"""Resolve stand-off pointers to token ranges."""

import re
from functools import cached_property
from itertools import islice

from bifolium.corpus.resolver import AnnotationResolver
from bifolium.tei.load.source import RANGE, Pointer
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.prepare.string_ranges import STRING_RANGE
from bifolium.tei.text.tokens import MADE_ID, Tokens

SPANS = tags("span annotation")

_POINTERS = re.compile(r"[^\s(]*\([^()]*\)|\S+")
_CHARACTERS = re.compile(r"\S|(?<=\S)\s")
_MAX_DEPTH = 20


def pointers_in(element: Element, attribute: str) -> list[str]:
    """Like splitting at spaces, except inside the brackets of a pointer scheme."""
    value = element.get(attribute, "")
    return _POINTERS.findall(value) if "(" in value else value.split()


class Targets:
    """A pointer into another file gives no tokens. A dangling pointer into this text is reported."""

    def __init__(self, resolver: AnnotationResolver, tokens: Tokens) -> None:
        self._resolver, self._tokens = resolver, tokens
        self._spans: dict[Element, list[range]] = {}
        self._depth = 0

    def of_span(self, span: Element) -> list[range]:
        if span not in self._spans:
            self._spans[span] = []
            self._depth += 1
            if self._depth <= _MAX_DEPTH:
                self._spans[span] = merged(self._between(span) + self.of_attribute(span, "target"))
            self._depth -= 1
        return self._spans[span]

    def of_attribute(self, element: Element, attribute: str) -> list[range]:
        pointers = (self._resolver.pointer(element, value) for value in pointers_in(element, attribute))
        return [found for pointer in pointers for found in self.of_pointer(element, attribute, pointer)]

    def of_pointer(self, element: Element, attribute: str, pointer: Pointer) -> list[range]:
        if not self._resolver.is_into_text(pointer):
            file = self._resolver.source_of(element)
            target = file.element_at(pointer)
            return self.of_span(target) if target is not None and target.tag in SPANS else []
        found = self._named(pointer.fragment) if pointer.fragment else []
        if found is None and (found := self._by_scheme(pointer.fragment)) is None:
            self._warn(element, attribute, pointer)
        return found or []

    def _between(self, span: Element) -> list[range]:
        last_attribute = "targetEnd" if span.tag == tei("note") else "to"
        first = self.of_attribute(span, "target" if span.tag == tei("note") else "from")
        last = self.of_attribute(span, last_attribute)
        if not first or not last:
            return first
        if last[-1].stop < first[0].start + bool(first[0]):
            message = "this span ends before it begins and is read the other way; exchange its two ends"
            self._resolver.source.warn(span, "reversed-span", message)
            first, last = last, first
        return [range(first[0].start, last[-1].stop)]

    def _named(self, name: str) -> list[range] | None:
        element = self._resolver.source.ids.get(name)
        if element is None:
            index = self._tokens.positions.get(name) if MADE_ID.fullmatch(name) else None
            return None if index is None else [range(index, index + 1)]
        if element.tag in SPANS and (element.get("from") or element.get("target")):
            return self.of_span(element)
        return [self._tokens.of(element)] if element in self._tokens.reading.spans else []

    def _by_scheme(self, fragment: str) -> list[range] | None:
        if match := RANGE.fullmatch(fragment):
            first, last = map(self._named, match.groups())
            return [range(first[0].start, last[-1].stop)] if first and last else None
        match = STRING_RANGE.fullmatch(fragment)
        element = self._resolver.source.ids.get(match[1] or match[2]) if match else None
        if match is None or element not in self._tokens.reading.spans:
            return None
        offset, last_number = int(match[3]), int(match[4])
        return self._characters(element, offset, last_number if self._gives_ends else offset + last_number)

    def _characters(self, element: Element, start: int, end: int) -> list[range] | None:
        """Taggers often count a run of spaces as one character; the count that gives whole words is used."""
        tokens = self._tokens
        first, last = tokens.reading.spans[element]
        if not start < end <= last - first:
            return None
        as_written = tokens.within(first + start, first + end)
        if not self._are_whole(as_written, first + start, first + end):
            counted = [
                match.start() for match in islice(_CHARACTERS.finditer(tokens.reading.text, first, last), end)
            ]
            ends = (counted[start], counted[-1] + 1) if len(counted) == end else (first, first)
            if self._are_whole(found := tokens.within(*ends), *ends):
                return [found]
        return [as_written]

    def _are_whole(self, found: range, start: int, end: int) -> bool:
        return bool(found) and (self._tokens.starts[found[0]], self._tokens.ends[found[-1]]) == (start, end)

    @cached_property
    def _gives_ends(self) -> bool:
        """Whether `string-range` has an end offset in place of a length, as some taggers write it."""
        spans = self._resolver.source.root.iter(*SPANS)
        ranges = [
            m for span in spans for m in STRING_RANGE.finditer(span.get("from") or span.get("target", ""))
        ]
        return len(ranges) > 2 and all(int(match[4]) > int(match[3]) for match in ranges)

    def _warn(self, element: Element, attribute: str, pointer: Pointer) -> None:
        if "(" not in pointer.fragment or RANGE.match(pointer.fragment):
            self._resolver.warn_dangling(element, attribute, pointer)
            return
        message = (
            f"@{attribute} has a pointer that cannot be followed, #{pointer.fragment}; point to ids of words"
        )
        self._resolver.source.warn(element, "unknown-pointer", message)


def merged(stretches: list[range]) -> list[range]:
    """Sort the ranges, merge those that touch, and drop the empty ones."""
    found: list[range] = []
    for stretch in sorted(filter(None, stretches), key=lambda one: one.start):
        if found and stretch.start <= found[-1].stop:
            found[-1] = range(found[-1].start, max(found[-1].stop, stretch.stop))
        else:
            found.append(stretch)
    return found
