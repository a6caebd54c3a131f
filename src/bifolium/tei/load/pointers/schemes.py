"""TEI's pointer schemes: `xpath`, `left`, `right`, `string-index`, `range`, `string-range` and `match`."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import islice

from bifolium.tei.editing import Slot
from bifolium.tei.load.pointers.counting import Counting, StringRange
from bifolium.tei.load.pointers.patterns import TIMEOUT, compile_pattern
from bifolium.tei.load.pointers.stream import Edge, Passage, Point, TextStream
from bifolium.tei.load.pointers.syntax import ID_ARGUMENT, PointerError, Scheme, parse_schemes, unescaped
from bifolium.tei.names import TEI, Element

_XPATHS = ("xpath", "xpath1", "xpath2", "xpointer")
_POINTS = ("left", "right", "string-index")
_FORMS = {
    "left": "left(ID)",
    "right": "right(ID)",
    "string-index": "string-index(ID,OFFSET)",
    "range": "range(FIRST,LAST)",
    "string-range": "string-range(ID,OFFSET,LENGTH)",
    "match": "match(ID,'PATTERN')",
}

Node = Element | Slot | str


class WrittenText:
    """What the schemes need of a file, beyond its ids."""

    def __init__(self, root: Element) -> None:
        self.stream = TextStream(root)
        self.counting = Counting(self.stream)


class SchemeReader:
    """Follows one pointer into one file."""

    def __init__(self, written: WrittenText | None, find_id: Callable[[str], Element | None]) -> None:
        self.remarks: list[str] = []
        """What was guessed, or is in doubt."""
        self._kept, self._find_id = written, find_id
        self._namespaces = {"": TEI, "tei": TEI}

    def passages(self, fragment: str) -> list[Passage]:
        """As XPointer has it, the first scheme that finds something counts."""
        error = PointerError("is not a well-formed pointer; check its brackets and quotation marks")
        for scheme in self._schemes(fragment):
            try:
                return self._follow(scheme)
            except PointerError as failure:
                error = failure
        raise error

    def string_ranges(self, fragment: str) -> list[StringRange]:
        with suppress(PointerError):
            for scheme in self._schemes(fragment):
                return self._numbers(scheme) if scheme.name == "string-range" else []
        return []

    def _schemes(self, fragment: str) -> Iterable[Scheme]:
        for name, body in parse_schemes(fragment):
            if name == "xmlns":
                prefix, _, uri = unescaped(body).partition("=")
                self._namespaces[prefix.strip()] = uri.strip()
            else:
                # In a pattern, an escaped apostrophe is a character and no quotation mark.
                yield Scheme(name, body if name == "match" else unescaped(body))

    @property
    def _written(self) -> WrittenText:
        if self._kept is None:
            raise PointerError("has a scheme that is not supported in this place; point to an id")
        return self._kept

    def _follow(self, scheme: Scheme) -> list[Passage]:
        if scheme.name in _XPATHS:
            return [
                Passage(self._edge(node, False), self._edge(node, True)) for node in self._select(scheme.body)
            ]
        if scheme.name in _POINTS:
            point = self._point(scheme, is_end=False)
            return [Passage(point, point)]
        if scheme.name == "range":
            if len(ends := scheme.arguments) % 2:
                raise _malformed(scheme)
            pairs = zip(ends[::2], ends[1::2], strict=True)
            return [Passage(self._end(first, False), self._end(last, True)) for first, last in pairs]
        if scheme.name == "string-range":
            readings = [self._written.counting.read(numbers) for numbers in self._numbers(scheme)]
            self.remarks += [remark for _, remark in readings if remark]
            return [self._characters(found) for found, _ in readings]
        if scheme.name == "match":
            return [self._characters(self._match(scheme))]
        raise PointerError(f"has the unsupported scheme {scheme.name}(); use an id or one of TEI's schemes")

    def _end(self, argument: str, is_end: bool) -> Point:
        """One end of a `range`."""
        inner = parse_schemes(argument.removeprefix("#"))
        if len(inner) == 1 and inner[0].name in _POINTS:
            return self._point(inner[0], is_end)
        return self._edge(self._nodes(argument)[-1 if is_end else 0], is_end)

    def _point(self, scheme: Scheme, is_end: bool) -> Point:
        node, *numbers = scheme.arguments
        if len(numbers) != (scheme.name == "string-index"):
            raise _malformed(scheme)
        if not numbers:
            is_right = scheme.name == "right"
            return self._edge(self._nodes(node)[-1 if is_right else 0], is_right)
        offset = self._extent(self._nodes(node)[0]).start + _integer(numbers[0], scheme)
        if not 0 <= offset <= len(self._written.stream.text):
            raise PointerError("is outside the text; correct the offset")
        return self._written.stream.point(offset, is_end)

    def _numbers(self, scheme: Scheme) -> list[StringRange]:
        node, *written = scheme.arguments
        numbers = [_integer(number, scheme) for number in written]
        if not numbers or len(numbers) % 2:
            raise _malformed(scheme)
        extent = self._extent(self._nodes(node)[0])
        return [StringRange(extent, *pair) for pair in zip(numbers[::2], numbers[1::2], strict=True)]

    def _match(self, scheme: Scheme) -> range:
        node, *rest = scheme.arguments
        if len(rest) not in (1, 2) or not re.fullmatch(r"""'[^']*'|"[^"]*\"""", rest[0]):
            raise _malformed(scheme)
        if (index := _integer(rest[1], scheme) if rest[1:] else 1) < 1:
            raise _malformed(scheme)
        extent = self._extent(self._nodes(unescaped(node))[0])
        text = self._written.stream.text[extent.start : extent.stop if extent else None]
        try:
            matches = compile_pattern(unescaped(rest[0][1:-1])).finditer(text, timeout=TIMEOUT)
            found = next(islice(matches, index - 1, None), None)
        except TimeoutError:
            raise PointerError("has a regular expression that takes too long; make it simpler") from None
        if found is None:
            raise PointerError("matches nothing; correct the pattern", "dangling-pointer")
        return range(extent.start + found.start(), extent.start + found.end())

    def _nodes(self, argument: str) -> list[Node]:
        if name := ID_ARGUMENT.fullmatch(argument):
            element = self._find_id(name[1])
            return [name[1] if element is None else element]
        inner = parse_schemes(argument.removeprefix("#"))
        return self._select(inner[0].body if len(inner) == 1 and inner[0].name in _XPATHS else argument)

    def _select(self, expression: str) -> list[Node]:
        if found := self._written.stream.select(expression, self._namespaces):
            return list(found)
        raise PointerError("selects nothing; correct the XPath", "dangling-pointer")

    def _extent(self, node: Node) -> range:
        extent = None if isinstance(node, str) else self._written.stream.extent(node)
        if extent is None:
            raise PointerError("counts from an element that is not there; correct it", "dangling-pointer")
        return extent

    def _edge(self, node: Node, is_after: bool) -> Point:
        if not isinstance(node, Slot):
            return Edge(node, is_after)
        extent = self._extent(node)
        return self._written.stream.point(extent.stop if is_after else extent.start, is_after)

    def _characters(self, found: range) -> Passage:
        start = self._written.stream.point(found.start, is_end=False)
        return Passage(start, self._written.stream.point(found.stop, is_end=True) if found else start)


def _integer(written: str, scheme: Scheme) -> int:
    if not re.fullmatch(r"[-+]?[0-9]{1,9}", written):
        raise _malformed(scheme)
    return int(written)


def _malformed(scheme: Scheme) -> PointerError:
    return PointerError(f"has the wrong arguments; write it as {_FORMS[scheme.name]}")
