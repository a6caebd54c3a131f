"""Finds the declarations that apply to each element, and to what is drawn before and after it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import tinycss2

from bifolium.books.css.nodes import Node
from bifolium.books.css.rules import Declaration, Rule, read_declarations, read_rules

Style = dict[str, str]
"""In the order of the cascade, so that a shorthand and its longhands keep their effect."""
Styles = dict[str, Style]
"""Under "" that of the element, and under "before" and "after" those of its pseudo-elements."""

_MOST_NESTED_VARIABLES = 12


class Cascade:
    def __init__(self, levels: Sequence[Sequence[str]]) -> None:
        """Each level is a list of stylesheets. A later level wins, whatever the specificity."""
        ranked = [
            (level, rule)
            for level, sheets in enumerate(levels)
            for css in sheets
            for rule in read_rules(css)
            if rule.selector.pseudo_element in ("", "before", "after")
        ]
        ranked.sort(key=lambda one: (one[0], one[1].selector.specificity))
        self._rules: list[Rule] = [rule for _, rule in ranked]

    def styles(self, nodes: Sequence[Node]) -> dict[Node, Styles]:
        """`nodes` are a whole tree in document order. Variables are replaced by their values."""
        index = self._index(set().union(*(node.keys for node in nodes)))
        scopes: dict[Node | None, _Scope] = {None: _Scope({})}
        # Most elements match the same few rules.
        known: dict[object, tuple[_Scope, Styles]] = {}
        candidates: dict[object, list[int]] = {}
        found = {}
        for node in nodes:
            if (kind := (node.keys, node.above)) not in candidates:
                numbers = sorted({number for key in ("", *node.keys) for number in index.get(key, ())})
                candidates[kind] = [one for one in numbers if self._rules[one].selector.may_match_below(node)]
            matched = tuple(one for one in candidates[kind] if self._rules[one].selector.matches(node))
            key = (matched, node.element.get("style", ""), scopes[node.parent])
            if key not in known:
                known[key] = self._combine(*key)
            scopes[node], found[node] = known[key]
        return found

    def _index(self, present: set[str]) -> dict[str, list[int]]:
        index = defaultdict(list)
        for number, rule in enumerate(self._rules):
            if rule.selector.may_match(present):
                for key in rule.selector.compounds[-1].index_keys or ("",):
                    index[key].append(number)
        return index

    def _combine(self, matched: Iterable[int], inline: str, outer: "_Scope") -> tuple["_Scope", Styles]:
        declared: dict[str, list[Declaration]] = {"": []}
        for rule in (self._rules[number] for number in matched):
            declared.setdefault(rule.selector.pseudo_element, []).extend(rule.declarations)
        declared[""] += read_declarations(inline)
        styles = {side: _winners(declarations) for side, declarations in declared.items()}
        variables = {name: value for name, value in styles[""].items() if name.startswith("--")}
        scope = _Scope({**outer.variables, **variables}) if variables else outer
        return scope, {side: scope.resolved(style) for side, style in styles.items()}


def _winners(declarations: list[Declaration]) -> Style:
    style: Style = {}
    for name, value, _ in sorted(declarations, key=lambda one: one.is_important):
        if name == "all":
            style = {kept: style[kept] for kept in style if kept.startswith("--")}
        else:
            style.pop(name, None)
            style[name] = value
    return style


class _Scope:
    def __init__(self, variables: Mapping[str, str]) -> None:
        self.variables = variables

    def resolved(self, style: Style) -> Style:
        values = {name: self._value(value, 0) for name, value in style.items() if not name.startswith("--")}
        return {name: value for name, value in values.items() if value}

    def _value(self, value: str, depth: int) -> str:
        if "(" not in value:
            return value
        return self._tokens(tinycss2.parse_component_value_list(value), depth)

    def _tokens(self, tokens: Iterable[Any], depth: int) -> str:
        return "".join(
            self._function(token, depth) if token.type == "function" else token.serialize()
            for token in tokens
        ).strip()

    def _function(self, token: Any, depth: int) -> str:
        arguments = token.arguments
        comma = next((index for index, one in enumerate(arguments) if one == ","), len(arguments))
        if token.lower_name == "light-dark":
            return self._tokens(arguments[:comma], depth)
        if token.lower_name != "var":
            return f"{token.name}({self._tokens(arguments, depth)})"
        value = self.variables.get(tinycss2.serialize(arguments[:comma]).strip())
        if value is None or depth == _MOST_NESTED_VARIABLES:
            return self._tokens(arguments[comma + 1 :], depth)
        return self._value(value, depth + 1)
