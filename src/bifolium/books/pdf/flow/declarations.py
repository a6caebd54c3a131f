"""The CSS declarations of an element as longhands, over what a browser knows of its tag."""

from collections.abc import Iterator

import tinycss2

from bifolium.books.css.drawing import style_of
from bifolium.tei.names import Element

Declarations = dict[str, list[str]]
"""The words of each value. A string keeps its quotation marks."""

_BLOCKS = """address article aside blockquote caption dd details div dl dt figcaption figure footer
    h1 h2 h3 h4 h5 h6 header hr main nav ol p pre section summary table td th ul"""
_DEFAULTS = {
    _BLOCKS: {"display": "block"},
    "li": {"display": "list-item"},
    "ul": {"list-style-type": "disc"},
    "ol": {"list-style-type": "decimal"},
    "dd ol ul": {"padding-left": "1.6em"},
    "dl figure p pre": {"margin-block": "0.6em"},
    "h1 h2 h3 h4 h5 h6": {"margin-block": "1.2em 0.6em"},
    "hr": {"margin-block": "1em", "-bf-rule": "centre"},
    "cite dfn em i var": {"font-style": "italic"},
    "b strong th": {"font-weight": "bold"},
    "code kbd pre samp": {"font-family": "monospace"},
    "pre": {"white-space": "pre-wrap", "text-align": "start", "hyphens": "none"},
    "small": {"font-size": "0.85em"},
    "sup": {"font-size": "0.72em", "vertical-align": "super"},
    "sub": {"font-size": "0.72em", "vertical-align": "sub"},
    "ins u": {"text-decoration-line": "underline"},
    "del s": {"text-decoration-line": "line-through"},
    "bdi": {"unicode-bidi": "plaintext"},
}
_SIDES = ("top", "right", "bottom", "left")
_ALIASES = {
    "block-start": "top",
    "block-end": "bottom",
    "inline-start": "left",
    "inline-end": "right",
    "page-break-before": "break-before",
    "page-break-after": "break-after",
    "font-variant-caps": "font-variant",
    "list-style": "list-style-type",
}


def declarations_of(element: Element) -> Declarations:
    defaults = (one for tags, own in _DEFAULTS.items() if element.tag in tags.split() for one in own.items())
    found: Declarations = {}
    for name, value in (*defaults, *style_of(element).items()):
        tokens = tinycss2.parse_component_value_list(value, skip_comments=True)
        shown = (token for token in tokens if token.type != "whitespace")
        words = [one.serialize() if one.type == "string" else one.serialize().lower() for one in shown]
        if words and words != ["revert"]:
            found.update(_longhands(name, words))
    return {name: words for name, words in found.items() if words != ["inherit"]}


def _longhands(name: str, words: list[str]) -> Iterator[tuple[str, list[str]]]:
    """Left and right stand for the start and the end of the line."""
    box, _, side = name.partition("-")
    if name in ("margin", "padding"):
        four = [*words, words[1]] if len(words) == 3 else (words * 4)[:4]
        yield from ((f"{box}-{one}", [word]) for one, word in zip(_SIDES, four, strict=True))
    elif box in ("margin", "padding") and side in ("block", "inline"):
        yield from _longhands(f"{name}-start", words[:1])
        yield from _longhands(f"{name}-end", words[-1:])
    elif box in ("margin", "padding"):
        yield f"{box}-{_ALIASES.get(side, side)}", words
    elif name == "font":
        sizes = [word for word in words if word[0] in "0123456789." and not word[-1].isdecimal()]
        yield from (("font-size", [size]) for size in sizes[:1])
        yield from ((f"font-{part}", words) for part in ("style", "weight", "variant", "family"))
    elif name == "text-decoration":
        yield from ((f"{name}-{part}", words) for part in ("line", "style"))
    else:
        yield _ALIASES.get(name, name), words
