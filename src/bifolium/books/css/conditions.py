"""The attribute selectors and pseudo-classes that can hold in a book, where nothing is hovered or focused."""

from collections.abc import Callable, Sequence
from typing import Any

import tinycss2
from tinycss2.nth import parse_nth

from bifolium.books.css.nodes import Node

Test = Callable[[Node], bool]

_OPERATORS: dict[str, Callable[[str, str], bool]] = {
    "=": lambda value, wanted: value == wanted,
    "~=": lambda value, wanted: wanted in value.split(),
    "|=": lambda value, wanted: f"{value}-".startswith(f"{wanted}-"),
    "^=": lambda value, wanted: bool(wanted) and value.startswith(wanted),
    "$=": lambda value, wanted: bool(wanted) and value.endswith(wanted),
    "*=": lambda value, wanted: bool(wanted) and wanted in value,
}


def _has_no_like(node: Node, others: Sequence[Node]) -> bool:
    return all(other.element.tag != node.element.tag for other in others)


PSEUDO_CLASSES: dict[str, Test] = {
    "root": lambda node: node.parent is None,
    "empty": lambda node: not (node.children or node.element.text),
    "first-child": lambda node: node.position == 0,
    "last-child": lambda node: node is node.siblings[-1],
    "only-child": lambda node: len(node.siblings) == 1,
    "first-of-type": lambda node: _has_no_like(node, node.siblings[: node.position]),
    "last-of-type": lambda node: _has_no_like(node, node.siblings[node.position + 1 :]),
}


def attribute_test(tokens: Sequence[Any]) -> tuple[str, Test | None]:
    """The key that a node must have, and the test of its value."""
    words = [str(getattr(token, "value", "")) for token in tokens if token.type != "whitespace"]
    name, operator, wanted, flag = [*words, "", "", "", ""][:4]
    if not operator:
        return f"[{name}", None
    compare = _OPERATORS.get(operator, lambda *_: False)
    fold = str.lower if flag == "i" else str
    return f"[{name}", lambda node: compare(fold(node.element.get(name, "")), fold(wanted))


def function_test(token: Any) -> Test | None:
    words = [word.strip(" \"'").lower() for word in tinycss2.serialize(token.arguments).split(",")]
    if token.lower_name == "lang":
        return lambda node: any(_OPERATORS["|="](node.language.lower(), word) for word in words)
    if token.lower_name == "dir":
        return lambda node: node.direction in words
    if token.lower_name == "nth-child" and (nth := parse_nth(token.arguments)):
        return lambda node: _is_nth(node.position + 1, *nth)
    return None


def _is_nth(number: int, step: int, first: int) -> bool:
    if not step:
        return number == first
    return (number - first) % step == 0 and (number - first) // step >= 0
