"""The text that the CSS property `content` draws."""

from functools import cache
from typing import Any

import tinycss2

from bifolium.books.css.counters import numeral
from bifolium.books.css.nodes import Node

# What browsers take from the Unicode CLDR for `quotes: auto`: the outer pair, then the inner one.
_QUOTES = {
    language: marks
    for marks, languages in {
        "„“‚‘": "bs cs de et hr is sk sl",
        "„“„“": "bg lt",
        "«»«»": "fr hy",
        "«»“”": "ca el es it pt-pt",
        "«»„“": "be ru uk",
        "«»‘’": "nb nn no",
        "«»‹›": "am de-ch fa fr-ch",
        "„”«»": "pl",
        "„”»«": "hu",
        "“”«»": "ro",
        "””’’": "fi he sv",
        "”“’‘": "ar ur",
        "‘’‘’": "nl",
        "「」『』": "ja zh-hant",
    }.items()
    for language in languages.split()
}


@cache
def _tokens(value: str) -> list[Any]:
    tokens = [one for one in tinycss2.parse_component_value_list(value, True) if one.type != "whitespace"]
    # What follows a slash is only for screen readers.
    return tokens[: next((index for index, one in enumerate(tokens) if one == "/"), len(tokens))]


class Content:
    """Asked in document order, since it keeps count of the open quotations."""

    def __init__(self) -> None:
        self._depth = 0

    def text(self, value: str, node: Node, quotes: str) -> str:
        """`quotes` is the value of that property."""
        return "".join(self._piece(token, node, quotes) for token in _tokens(value))

    def _piece(self, token: Any, node: Node, quotes: str) -> str:
        if token.type == "string":
            return str(token.value)
        if token.type == "ident" and token.lower_value.endswith("-quote"):
            return self._quote(token.lower_value, _marks(quotes, node.language.lower()))
        if token.type != "function":
            return ""
        words = [one.value for one in token.arguments if one.type == "ident"]
        if token.lower_name == "attr" and words:
            return node.element.get(words[0], "")
        if token.lower_name == "counter" and words[:1] == ["list-item"]:
            return numeral(node.position + 1, words[-1])
        return ""

    def _quote(self, keyword: str, marks: list[str]) -> str:
        closes = "close" in keyword
        if closes and not self._depth:
            return ""
        level = self._depth - closes
        self._depth += -1 if closes else 1
        if keyword.startswith("no-") or len(marks) < 2:
            return ""
        return marks[2 * min(level, len(marks) // 2 - 1) + closes]


def _marks(quotes: str, language: str) -> list[str]:
    if quotes != "auto":
        return [token.value for token in _tokens(quotes) if token.type == "string"]
    return list(_QUOTES.get(language) or _QUOTES.get(language.partition("-")[0], "“”‘’"))
