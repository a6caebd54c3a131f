"""Reads a stylesheet as a flat list of rules. Rules for a medium or a width do not concern a book."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import tinycss2

from bifolium.books.css.selectors import Selector, parse_selectors


class Declaration(NamedTuple):
    name: str
    value: str
    is_important: bool


class Rule(NamedTuple):
    selector: Selector
    declarations: list[Declaration]


@lru_cache(64)
def read_rules(css: str) -> list[Rule]:
    return list(_rules(tinycss2.parse_stylesheet(css, True, True), []))


def read_declarations(css: str | Sequence[Any]) -> list[Declaration]:
    return _declarations(tinycss2.parse_blocks_contents(css, True, True))


def font_faces(css: str) -> Iterator[dict[str, str]]:
    for rule in tinycss2.parse_stylesheet(css, True, True):
        if rule.type == "at-rule" and rule.lower_at_keyword == "font-face" and rule.content:
            yield {one.name: one.value for one in read_declarations(rule.content)}


def _declarations(content: Sequence[Any]) -> list[Declaration]:
    return [
        Declaration(
            one.name if one.name.startswith("--") else one.lower_name,
            tinycss2.serialize(one.value).strip(),
            one.important,
        )
        for one in content
        if one.type == "declaration"
    ]


def _rules(content: Sequence[Any], outer: list[Selector]) -> Iterator[Rule]:
    if declarations := _declarations(content):
        yield from (Rule(selector, declarations) for selector in outer)
    for rule in content:
        if rule.type == "qualified-rule":
            selectors = parse_selectors(_with_parent(rule.prelude) if outer else rule.prelude, outer)
        elif rule.type == "at-rule" and rule.lower_at_keyword == "layer" and rule.content:
            selectors = outer
        else:
            continue
        yield from _rules(tinycss2.parse_blocks_contents(rule.content, True, True), selectors)


def _with_parent(prelude: Sequence[Any]) -> Any:
    """A nested selector without `&` begins with one."""
    groups = [""]
    for token in prelude:
        if token == ",":
            groups.append("")
        else:
            groups[-1] += token.serialize()
    return tinycss2.parse_component_value_list(",".join(one if "&" in one else f"& {one}" for one in groups))
