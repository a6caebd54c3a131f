"""Resolve stand-off pointers to token ranges."""

from bifolium.corpus.resolver import AnnotationResolver
from bifolium.tei.load.pointers.syntax import Pointer, split_pointers
from bifolium.tei.names import Element, locate, tags, tei
from bifolium.tei.prepare.passages import PassageTokens
from bifolium.tei.prepare.renumbering import warn_if_renumbered
from bifolium.tei.text.tokens import MADE_ID, Tokens

SPANS = tags("span annotation")

_MAX_DEPTH = 20


def pointers_in(element: Element, attribute: str) -> list[str]:
    return split_pointers(element.get(attribute, ""))


class Targets:
    """A pointer into another file gives no tokens. A dangling pointer into this text is reported."""

    def __init__(self, resolver: AnnotationResolver, tokens: Tokens) -> None:
        self._resolver, self._tokens = resolver, tokens
        self._spans: dict[Element, list[range]] = {}
        self._passages = PassageTokens(resolver.source, tokens)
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
        for name in MADE_ID.findall(pointer.fragment) if pointer.has_scheme else [pointer.fragment]:
            if name[:1] == "w" and name not in self._resolver.source.ids:
                warn_if_renumbered(self._resolver.source, self._tokens, name, locate(element))
        if pointer.has_scheme:
            return self._passages.of_pointer(element, attribute, pointer, self._tokens_of)
        found = self._tokens_of(pointer.fragment) if pointer.fragment else []
        if found is None:
            self._resolver.warn_dangling(element, attribute, pointer)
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

    def _tokens_of(self, target: Element | str) -> list[range] | None:
        """Of an element or an id; None if there is no such id."""
        element = self._resolver.source.ids.get(target, target) if isinstance(target, str) else target
        if isinstance(element, str):
            index = self._tokens.positions.get(element) if MADE_ID.fullmatch(element) else None
            return None if index is None else [range(index, index + 1)]
        if element.tag in SPANS and (element.get("from") or element.get("target")):
            return self.of_span(element)
        return [self._tokens.of(element)] if element in self._tokens.reading.spans else []


def merged(stretches: list[range]) -> list[range]:
    """Sort the ranges, merge those that touch, and drop the empty ones."""
    found: list[range] = []
    for stretch in sorted(filter(None, stretches), key=lambda one: one.start):
        if found and stretch.start <= found[-1].stop:
            found[-1] = range(found[-1].start, max(found[-1].stop, stretch.stop))
        else:
            found.append(stretch)
    return found
