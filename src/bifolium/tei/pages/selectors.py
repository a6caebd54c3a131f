"""The CSS selectors of `rendition/@selector`, as paths that lxml can search."""

import re
from collections.abc import Sequence

from bifolium._css import Token, split, tokenise, without_blanks
from bifolium.tei.names import tei

_NAME = re.compile(r"[A-Za-z]\w*")


def selector_paths(selectors: str) -> list[str]:
    """A path from `text` for each selector of a list.

    Names, one `[attribute=value]` on each, and the child and descendant combinators are understood.
    Any other selector is left out.
    """
    paths = (_path(selectors, tokens) for tokens in split(tokenise(selectors), ",")) if selectors else ()
    return [path for path in paths if path]


def _path(css: str, tokens: Sequence[Token]) -> str:
    steps: list[str] = []
    axis, previous = "//", ""
    for token in tokens:
        if token.kind == "ident" and _NAME.fullmatch(token.value):
            steps.append(axis + tei(token.value))
            axis = "//"
        elif token.kind == ">" and steps and axis == "//":
            axis = "/"
        elif token.kind == "[] block" and previous == "ident" and (test := _attribute_test(css, token)):
            steps[-1] += test
        elif not token.is_blank:
            return ""
        previous = token.kind
    if axis == "/":
        return ""
    starts_at_text = len(steps) > 1 and steps[0] == f"//{tei('text')}"
    return "".join(steps[1:] if starts_at_text else steps)


def _attribute_test(css: str, brackets: Token) -> str:
    tokens = without_blanks(brackets.children)
    if len(tokens) != 3:
        return ""
    name, sign, given = tokens
    if name.kind != "ident" or not _NAME.fullmatch(name.value) or sign.kind != "=":
        return ""
    if given.kind not in ("ident", "string", "number", "dimension"):
        return ""
    # CSS wants quotation marks in [n=1], but editors leave them out.
    value = given.value if given.kind in ("ident", "string") else css[given.start : given.end]
    quote = next((mark for mark in "'\"" if mark not in value), "")
    return f"[@{name.value}={quote}{value}{quote}]" if quote else ""
