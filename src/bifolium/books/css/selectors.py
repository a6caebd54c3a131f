"""Matches CSS selectors. cssselect cannot: the theme nests whole selectors in :is(), :not() and :has()."""

from collections.abc import Callable, Iterator, Sequence, Set
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from bifolium.books.css.conditions import PSEUDO_CLASSES, Test, attribute_test, function_test
from bifolium.books.css.nodes import Node

_ID, _CLASS, _TAG = 1_000_000, 1_000, 1


@dataclass
class Compound:
    combinator: str = " "
    """How it relates to the compound before it."""
    keys: set[str] = field(default_factory=set)
    """A node must have all of these."""
    one_of: set[str] = field(default_factory=set)
    """If there are any, a node must have one of these."""
    tests: list[Test] = field(default_factory=list)

    def matches(self, node: Node) -> bool:
        return self.may_match(node.keys) and all(test(node) for test in self.tests)

    def may_match(self, keys: Set[str]) -> bool:
        return self.keys <= keys and (not self.one_of or not self.one_of.isdisjoint(keys))

    @property
    def index_keys(self) -> set[str]:
        """Every node that it matches has one of these. Empty if nothing is known."""
        classes = sorted(key for key in self.keys if key[0] == ".")
        return set(classes[:1]) or self.one_of or set(sorted(self.keys)[:1])


@dataclass
class Selector:
    compounds: list[Compound] = field(default_factory=list)
    specificity: int = 0
    pseudo_element: str = ""

    def matches(self, node: Node) -> bool:
        return self._matches(node, len(self.compounds) - 1)

    def _matches(self, node: Node, last: int) -> bool:
        compound = self.compounds[last]
        if not compound.matches(node):
            return False
        return not last or any(self._matches(one, last - 1) for one in _before(node, compound.combinator))

    def is_found_from(self, node: Node, first: int = 0) -> bool:
        """As the argument of :has()."""
        compound, is_last = self.compounds[first], first == len(self.compounds) - 1
        return any(
            compound.matches(one) and (is_last or self.is_found_from(one, first + 1))
            for one in _after(node, compound.combinator)
        )

    def may_match(self, keys: set[str]) -> bool:
        """In a tree whose nodes have these keys."""
        return all(one.may_match(keys) for one in self.compounds)

    def may_match_below(self, node: Node) -> bool:
        """The same for all nodes that have its keys, and whose ancestors have the same keys too."""
        ancestors = (outer for outer, inner in pairwise(self.compounds) if inner.combinator in " >")
        return self.compounds[-1].may_match(node.keys) and all(one.may_match(node.above) for one in ancestors)


def _before(node: Node, combinator: str) -> Iterator[Node]:
    if combinator in "+~":
        first = max(node.position - 1, 0) if combinator == "+" else 0
        yield from (node.siblings[index] for index in reversed(range(first, node.position)))
        return
    while node.parent:
        yield (node := node.parent)
        if combinator == ">":
            return


def _after(node: Node, combinator: str) -> Iterator[Node]:
    if combinator in "+~":
        yield from node.siblings[node.position + 1 : node.position + 2 if combinator == "+" else None]
        return
    pending = list(node.children)
    while pending:
        yield (found := pending.pop())
        if combinator == " ":
            pending += found.children


def parse_selectors(tokens: Sequence[Any], outer: Sequence[Selector] = ()) -> list[Selector]:
    """`outer` is what `&` stands for. What is not understood matches nothing."""
    groups: list[list[Any]] = [[]]
    for token in tokens:
        if token == ",":
            groups.append([])
        elif token.type != "comment":
            groups[-1].append(token)
    return [selector for group in groups if (selector := _parse(group, outer)).compounds]


def _parse(tokens: Sequence[Any], outer: Sequence[Selector]) -> Selector:
    selector, combinator, prefix = Selector(), " ", ""
    for token in tokens:
        if token.type == "whitespace" or token in (">", "+", "~"):
            combinator = (combinator or " ") if token.type == "whitespace" else token.value
            continue
        if combinator:
            selector.compounds.append(Compound(combinator))
            combinator = ""
        if token in (".", ":"):
            prefix += token.value
        else:
            _add(selector, prefix, token, outer)
            prefix = ""
    return selector


def _add(selector: Selector, prefix: str, token: Any, outer: Sequence[Selector]) -> None:
    compound = selector.compounds[-1]
    name = token.lower_value if token.type == "ident" else ""
    if prefix == "::" or (prefix == ":" and name in ("before", "after")):
        selector.pseudo_element = name or "unknown"
    elif name and prefix != ":":
        compound.keys.add(f".{token.value}" if prefix else name)
        selector.specificity += _CLASS if prefix else _TAG
    elif token == "&":
        _add_list(selector, "is", outer)
    elif token.type == "function" and token.lower_name in ("is", "where", "not", "has"):
        _add_list(selector, token.lower_name, parse_selectors(token.arguments, outer))
    elif token.type == "[] block":
        key, test = attribute_test(token.content)
        compound.keys.add(key)
        compound.tests += [test] if test else []
        selector.specificity += _CLASS
    elif token.type == "hash":
        compound.tests.append(lambda node: node.element.get("id") == token.value)
        selector.specificity += _ID
    elif token != "*":
        test = function_test(token) if token.type == "function" else PSEUDO_CLASSES.get(name)
        compound.tests.append(test or (lambda _: False))
        selector.specificity += _CLASS


def _add_list(selector: Selector, name: str, inner: Sequence[Selector]) -> None:
    compound = selector.compounds[-1]
    tests: list[Callable[[Node], bool]] = [
        one.is_found_from if name == "has" else one.matches for one in inner
    ]
    compound.tests.append(lambda node: any(test(node) for test in tests) != (name == "not"))
    if name != "where":
        selector.specificity += max((one.specificity for one in inner), default=0)
    keys = [one.compounds[-1].index_keys for one in inner]
    if name in ("is", "where") and all(keys) and not compound.one_of:
        compound.one_of = set().union(*keys)
