"""Finds in a style sheet the elements that look different in one view.

The view switch is offered from these, so that a new rule for a view needs no entry in any list.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import tinycss2

NAMES_A_VIEW = re.compile(r"\[\s*data-view(?![\w-])")


def view_selectors(css: str) -> list[str]:
    """Plain selectors that match at least the elements to which a rule for a view applies."""
    if not NAMES_A_VIEW.search(css):
        return []
    found = _nested_selectors(tinycss2.parse_stylesheet(css, True, True), [])
    # The rules that obey `data-views` itself are allowed for by reading that attribute.
    wanted = (one for one in found if NAMES_A_VIEW.search(one) and "[data-views" not in one)
    plain = (one for selector in wanted for one in _simplified(_tokens(selector)))
    # Ancestors that every element has would only slow the search.
    return list(dict.fromkeys(re.sub(r"^((\*|\.bf) (?![>+~]))+", "", " ".join(one.split())) for one in plain))


def _tokens(selector: str) -> Any:
    return tinycss2.parse_component_value_list(selector.strip(), skip_comments=True)


def _nested_selectors(rules: Sequence[Any], parents: list[str]) -> Iterator[str]:
    """The whole selector of each rule that declares something."""
    if any(rule.type == "declaration" for rule in rules):
        yield from parents
    for rule in rules:
        if rule.type in ("qualified-rule", "at-rule") and rule.content:
            own = parents if rule.type == "at-rule" else _joined(parents, _alternatives(rule.prelude))
            if NAMES_A_VIEW.search(" ".join(own) + tinycss2.serialize(rule.content)):
                yield from _nested_selectors(tinycss2.parse_blocks_contents(rule.content, True, True), own)


def _joined(parents: list[str], selectors: list[str]) -> list[str]:
    return [
        selector.replace("&", parent) if "&" in selector else f"{parent} {selector}".strip()
        for parent in parents or [""]
        for selector in selectors
    ]


def _alternatives(tokens: Sequence[Any]) -> list[str]:
    found = [""]
    for token in tokens:
        if token == ",":
            found.append("")
        else:
            found[-1] += token.serialize()
    return [one.strip() for one in found]


def _simplified(tokens: Sequence[Any]) -> list[str]:
    """Spell out `:is()` and `:where()`, and drop the view and all other pseudo-classes."""
    choices: list[list[str]] = []
    opens_compound, is_pseudo = True, False
    for token in tokens:
        if token == ":":
            is_pseudo = True
            continue
        if is_pseudo or NAMES_A_VIEW.match(token.serialize()):
            choices.append(_in_place_of(token, opens_compound))
        else:
            choices.append([token.serialize()])
        opens_compound, is_pseudo = token.type == "whitespace" or token in (">", "+", "~"), False
    return ["".join(chosen) for chosen in product(*choices)]


def _in_place_of(token: Any, opens_compound: bool) -> list[str]:
    if token.type == "function" and token.lower_name in ("is", "where"):
        inner = [one for selector in _alternatives(token.arguments) for one in _simplified(_tokens(selector))]
        if opens_compound or all(re.fullmatch(r"[.\[]\S+", one) for one in inner):
            return list(dict.fromkeys(inner))
    return ["*" if opens_compound else ""]
