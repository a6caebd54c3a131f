"""XPath 2.0 by `elementpath`, without the functions that read files, and with a limit on its time."""

import locale
from collections.abc import Iterator, Mapping
from time import process_time
from typing import Any, cast

from elementpath import (
    ElementNode,
    ElementPathError,
    TextNode,
    XPath2Parser,
    XPathContext,
    XPathNode,
    XPathToken,
    get_node_tree,
)
from elementpath.tdop import Parser

from bifolium._xpath import BY_CODE_POINT
from bifolium.tei.editing import Slot
from bifolium.tei.load.pointers.syntax import PointerError
from bifolium.tei.names import Element

MAX_SECONDS = 5.0
"""Processor time for one expression."""
MAX_OVERRUNS = 3
"""After so many expressions have run out of time, no more are tried on this tree."""

_FUNCTIONS = """
    boolean concat contains count empty ends-with exists false id lang last local-name lower-case name
    namespace-uri normalize-space not number position root starts-with string string-length substring
    substring-after substring-before translate true upper-case"""
_LOOPS = ("for", "some", "every", "to", "$")
_TOO_SLOW = "has an XPath that takes too long; make it simpler, or point to an id"


class _Context(XPathContext):
    """Looks at the clock whenever the evaluation moves to another node."""

    deadline = 0.0

    def __setattr__(self, name: str, value: object) -> None:
        if name == "item" and process_time() > _Context.deadline:
            raise TimeoutError
        super().__setattr__(name, value)


class TimedXPath:
    def __init__(self, root: Element) -> None:
        self._document = get_node_tree(cast(Any, root.getroottree()))
        self._overruns = 0
        self._parsed: dict[tuple[str, ...], XPathToken] = {}

    def select(self, expression: str, namespaces: Mapping[str, str]) -> list[Element | Slot]:
        return list(_nodes(iter(self._items(expression, namespaces))))

    def evaluate(
        self,
        expression: str,
        namespaces: Mapping[str, str],
        context: Element | None,
        position: int,
        size: int,
    ) -> list[Element | str]:
        return list(
            map(_value, self._items(expression, namespaces, item=context, position=position, size=size))
        )

    def _items(self, expression: str, namespaces: Mapping[str, str], **focus: Any) -> list[object]:
        if len(expression) > 2000:
            raise PointerError("has an XPath of more than 2,000 characters; point to an id")
        if self._overruns >= MAX_OVERRUNS:
            raise PointerError(_TOO_SLOW)
        try:
            key = (expression, *namespaces, *namespaces.values())
            if key not in self._parsed:
                self._parsed[key] = _parse(expression, namespaces)
            _Context.deadline = process_time() + MAX_SECONDS
            return list(self._parsed[key].select(_Context(self._document, **focus)))
        except TimeoutError:
            self._overruns += 1
            raise PointerError(_TOO_SLOW) from None
        except (
            ElementPathError,
            locale.Error,
            ArithmeticError,
            RecursionError,
            TypeError,
            ValueError,
        ) as error:
            cause = getattr(error, "message", "") or error
            raise PointerError(f"has an XPath that cannot be read ({cause}); correct it") from None


def _parse(expression: str, namespaces: Mapping[str, str]) -> XPathToken:
    parser = XPath2Parser(dict(namespaces), compatibility_mode=True, default_collation=BY_CODE_POINT)
    # The subclass's `parse` would evaluate constant parts before they are checked.
    parsed: XPathToken = Parser.parse(parser, expression)
    _check(parsed)
    return parsed


def _value(item: object) -> Element | str:
    if isinstance(item, ElementNode):
        return cast(Element, item.value)
    if isinstance(item, XPathNode):
        return item.string_value
    return str(int(item) if isinstance(item, float) and item.is_integer() else item)


def _check(parsed: XPathToken) -> None:
    for token in parsed.iter():
        is_call = "function" in str(token.label)
        if token.symbol in _LOOPS or (is_call and token.symbol not in _FUNCTIONS.split()):
            raise PointerError(
                f"uses `{token.symbol}`, and that is not supported in a pointer; point to an id"
            )


def _nodes(items: Iterator[object]) -> Iterator[Element | Slot]:
    for item in items:
        if isinstance(item, ElementNode):
            yield cast(Element, item.value)
        elif isinstance(item, TextNode) and isinstance(item.parent, ElementNode):
            siblings = item.parent.children
            index = siblings.index(item)
            yield Slot(cast(Element, (siblings[index - 1] if index else item.parent).value), index > 0)
        else:
            raise PointerError("selects something other than elements or text; point to an element")
