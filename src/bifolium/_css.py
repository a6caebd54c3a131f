"""CSS as tokens that know their place in the text, so that what an editor wrote can be kept as written.

tinycss2 does the parsing. It is imported late, because most editions have no CSS.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from bifolium._access import is_remote

_CLOSERS = {"function": ")", "() block": ")", "[] block": "]", "{} block": "}"}
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_IMAGE_SETS = ("image-set", "-webkit-image-set")


class Token(NamedTuple):
    kind: str
    """The type in tinycss2, such as "ident", "string" or "{} block". For a sign, such as ";", the sign."""
    value: str
    """With its escapes resolved: the text of a name, a string or a URL, or the kind of an error."""
    start: int
    end: int
    line: int
    children: list["Token"]
    """The content of a block or a function."""

    @property
    def is_blank(self) -> bool:
        return self.kind in ("whitespace", "comment")

    def is_named(self, kind: str, *names: str) -> bool:
        return self.kind == kind and self.value.lower() in names


def tokenise(css: str) -> list[Token]:
    """The top-level tokens. Together they cover the whole text."""
    from tinycss2 import parse_component_value_list

    # tinycss2 gives lines and columns, and ends a line at any of these.
    line_starts = [0, *accumulate(map(len, re.findall(r"[^\n\r\f]*(?:\r\n|[\n\r\f])", css + "\n")))]
    # It also cannot convert a number of thousands of digits, which no browser would use.
    nodes = parse_component_value_list(re.sub(r"[0-9]{1000,}", lambda digits: "_" * len(digits[0]), css))
    tokens: list[Token] = []
    # A list of work and not recursion, since brackets may be nested to any depth.
    pending: list[tuple[Sequence[Any], int, list[Token]]] = [(nodes, len(css), tokens)]
    while pending:
        nodes, last, siblings = pending.pop()
        starts = [line_starts[node.source_line - 1] + node.source_column - 1 for node in nodes]
        for node, start, end in zip(nodes, starts, [*starts[1:], last], strict=False):
            kind = node.value if node.type == "literal" else node.type
            siblings.append(token := Token(kind, _value(node), start, end, node.source_line, []))
            if kind in _CLOSERS:
                content = node.arguments if kind == "function" else node.content
                pending.append((content, end - (css[end - 1] == _CLOSERS[kind]), token.children))
    return tokens


def _value(node: Any) -> str:
    value = node.name if node.type == "function" else node.kind if node.type == "error" else None
    value = getattr(node, "value", "") if value is None else value
    # An escape can stand for a character that neither XML nor a file name can hold.
    return _NOT_XML.sub("\ufffd", value) if isinstance(value, str) else ""


def descendants(tokens: Sequence[Token]) -> Iterator[Token]:
    """The tokens and all that they contain, in the order of the text."""
    pending = list(reversed(tokens))
    while pending:
        yield (token := pending.pop())
        pending += reversed(token.children)


def without_blanks(tokens: Sequence[Token]) -> list[Token]:
    return [token for token in tokens if not token.is_blank]


def split(tokens: Sequence[Token], separator: str) -> list[list[Token]]:
    groups: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind == separator:
            groups.append([])
        else:
            groups[-1].append(token)
    return groups


def declarations(css: str) -> Iterator[tuple[str, list[Token]]]:
    """The property, in lower case, and the value of each declaration in a list such as `@style`."""
    for tokens in split(tokenise(css), ";"):
        opening = without_blanks(tokens)[:2]
        if [token.kind for token in opening] == ["ident", ":"]:
            name, colon = opening
            yield name.value.lower(), [token for token in tokens if token.start >= colon.end]


def url_of(token: Token) -> str | None:
    """The URL of a `url()`, with or without quotation marks; None for any other token."""
    if token.kind == "url":
        return token.value
    arguments = without_blanks(token.children) if token.is_named("function", "url") else []
    return arguments[0].value if arguments and arguments[0].kind == "string" else None


def local_references(css: str) -> Iterator[tuple[str, int]]:
    """Those of `references` that are relative to the stylesheet, without their query and fragment."""
    for reference, line in references(css):
        url = re.split("[?#]", reference)[0]
        if url and not is_remote(url) and not url.startswith("/"):
            yield url, line


def references(css: str) -> Iterator[tuple[str, int]]:
    """The URL and the line of each file that a stylesheet names."""
    follows_import = False
    for token in descendants(tokenise(css)):
        if (url := url_of(token)) is not None:
            yield url, token.line
        elif token.kind == "string" and follows_import:
            yield token.value, token.line
        elif token.is_named("function", *_IMAGE_SETS):
            yield from ((one.value, one.line) for one in token.children if one.kind == "string")
        if not token.is_blank:
            follows_import = token.is_named("at-keyword", "import")


_DECORATION = re.compile(r"(?<![^\s;])text-decoration\s*:([^;]*)", re.IGNORECASE)
_DECORATION_PARTS = {
    "line": re.compile("none|underline|overline|line-through"),
    "style": re.compile("solid|double|dotted|dashed|wavy"),
    "thickness": re.compile(r"auto|from-font|[\d.].*"),
    "color": re.compile(r"#?\w+|(rgb|hsl)a?\([^()]*\)"),
}


def with_decoration_longhands(css: str) -> str:
    """WebKit drops a `text-decoration` that names more than the line, so each part gets its own property."""

    def longhands(declaration: re.Match[str]) -> str:
        parts: dict[str, list[str]] = {}
        for word in re.findall(r"[^\s(]+(?:\([^()]*\))?|\(", declaration[1].lower()):
            part = next((name for name, words in _DECORATION_PARTS.items() if words.fullmatch(word)), None)
            if part is None:
                return declaration[0]
            parts.setdefault(part, []).append(word)
        if "line" not in parts or len(parts) == 1:
            return declaration[0]
        return "; ".join(f"text-decoration-{part}: {' '.join(words)}" for part, words in parts.items())

    return _DECORATION.sub(longhands, css)
