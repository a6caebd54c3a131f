"""Rewrites declarations in the CSS that e-readers understand, and leaves out the site's page layout."""

import re
from collections.abc import Iterator

from bifolium.books.css.cascade import Style

_KEPT = re.compile(
    r"(margin|padding|border|font|text-decoration|text-emphasis|list-style|page-break)(-.*)?"
    r"|text-(align|indent|transform|underline-offset|orientation|combine-upright)|(letter|word)-spacing"
    r"|(background-)?color|(min-|max-)?width|height|line-height|vertical-align|white-space|display|float|clear"
    r"|overflow-wrap|hyphens|writing-mode|fill|stroke(-.*)?|paint-order"
)
_UNSUPPORTED = re.compile(r"(?<![\w-])(?!rgba?\(|hsla?\()[\w-]+\(|\d(lh|cq\w+)\b|\brevert|\bunset|-content\b")
_LOGICAL = re.compile(r"(margin|padding|border)-(inline|block)(?:-(start|end))?(-\w+)?")
_FONT = re.compile(
    r"(?P<manner>(?:[a-z-]+ |\d00 )*)(?P<size>[\d.]+[a-z%]+)(?: ?/ ?(?P<height>\S+))? (?P<family>.+)"
)
_REM = re.compile(r"(\d*\.?\d+)rem\b")
# The size of the site's text, which in a book is the reader's own.
_TEXT_SIZE_IN_REM = 1.2
_LARGEST_LABEL_IN_REM = 0.9
_DISPLAYS = {"grid": "block", "flex": "block", "inline-flex": "inline-block", "-webkit-box": "block"}


def for_readers(style: Style, direction: str) -> Style:
    sides = ("right", "left") if direction == "rtl" else ("left", "right")
    plain: Style = {}
    for declared in style.items():
        for name, value in _plain(*declared, sides):
            if _KEPT.fullmatch(name) and not _UNSUPPORTED.search(value):
                plain.pop(name, None)
                plain[name] = _in_em(name, value)
    # Old readers know only the shorthand, which must not undo the longhands for the others.
    line = plain.pop("text-decoration-line", "")
    if line:
        plain.pop("text-decoration", None)
    return {"text-decoration": line, **plain} if line else plain


def _in_em(name: str, value: str) -> str:
    def converted(size: re.Match[str]) -> str:
        # The site's small labels are in a sans-serif, which looks larger than the book's serif.
        is_label = name == "font-size" and float(size[1]) < _LARGEST_LABEL_IN_REM
        return f"{float(size[1]) / (1 if is_label else _TEXT_SIZE_IN_REM):.2f}em"

    return _REM.sub(converted, value)


def _plain(name: str, value: str, sides: tuple[str, str]) -> Iterator[tuple[str, str]]:
    if logical := _LOGICAL.fullmatch(name):
        yield from _physical(logical, value, sides)
    elif name == "font":
        yield from _font_longhands(value)
    elif name in ("text-align", "float", "clear"):
        ends = dict(zip(("start", "end"), sides, strict=True))
        yield name, ends.get(value.removeprefix("inline-"), value)
    elif name == "display":
        yield name, _DISPLAYS.get(value, value)
    elif name == "background" and " " not in value:
        yield "background-color", "transparent" if value == "none" else value
    elif name in ("break-before", "break-after", "break-inside"):
        yield f"page-{name}", "always" if value == "page" else value
    else:
        yield name, value


def _physical(logical: re.Match[str], value: str, sides: tuple[str, str]) -> Iterator[tuple[str, str]]:
    box, axis, end, rest = logical.groups("")
    values = [value] if box == "border" or "(" in value else value.split()
    edges = sides if axis == "inline" else ("top", "bottom")
    for own_end, edge, own in zip(("start", "end"), edges, (values[0], values[-1]), strict=True):
        if end in ("", own_end):
            yield f"{box}-{edge}{rest}", own


def _font_longhands(value: str) -> Iterator[tuple[str, str]]:
    if font := _FONT.fullmatch(value):
        words = font["manner"].split()
        yield "font-style", "italic" if "italic" in words else "normal"
        yield "font-variant", "small-caps" if "small-caps" in words else "normal"
        yield "font-weight", next((one for one in words if one == "bold" or one.isdigit()), "normal")
        yield "font-size", font["size"]
        yield "font-family", font["family"]
        if font["height"]:
            yield "line-height", font["height"]
