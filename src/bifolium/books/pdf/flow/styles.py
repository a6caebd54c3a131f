"""What the declarations of an element come to. Lengths are in ems of the book's type."""

import re
from dataclasses import dataclass, field
from typing import Any

from msgspec import Struct
from msgspec.structs import replace
from tinycss2.color3 import parse_color

from bifolium.books.pdf.flow.declarations import Declarations, declarations_of
from bifolium.tei.names import Element

_LENGTH = re.compile(r"([-+]?\d*\.?\d+)([a-z%]*)")
_EMS = {"rem": 1.0, "px": 1 / 18, "pt": 1 / 12, "mm": 0.25, "cm": 2.5, "in": 6.3, "": 0.0}
_RELATIVE = {"em": 1.0, "ex": 0.45, "ch": 0.5, "lh": 1.3}
_USUAL_LINE = 28
_NAMED_SIZES = {"xx-small": 0.6, "x-small": 0.72, "small": 0.85, "smaller": 0.85, "large": 1.18}
_NAMED_SIZES |= {"larger": 1.18, "x-large": 1.45, "xx-large": 1.9}
_RISES = {"super": 0.36, "sub": -0.16}
_LINE_STYLES = ("dotted", "dashed", "double", "wavy")


class Face(Struct, frozen=True, cache_hash=True):
    """How letters are drawn. The template's function `styled` is given these fields."""

    size: float = 1.0
    italic: bool = False
    bold: bool = False
    small_caps: bool = False
    monospace: bool = False
    rise: float = 0.0
    tracking: float = 0.0
    underline: str = ""
    strike: bool = False
    overline: bool = False
    colour: str = ""
    drawn: str = ""
    """A "dot" under each letter, or a "tie" over all."""
    language: str = ""


@dataclass(eq=False)
class Style:
    face: Face
    is_rtl: bool = False
    declared: Declarations = field(default_factory=dict)
    """With the inherited properties that `face` does not hold."""

    def word(self, name: str, default: str = "") -> str:
        return self.declared[name][0] if name in self.declared else default

    def length(self, name: str) -> float:
        return _length(self.word(name), self.face.size, _USUAL_LINE) if name in self.declared else 0.0

    def inset(self, side: str) -> float:
        return self.length(f"margin-{side}") + self.length(f"padding-{side}")


_INHERITED = ("text-align", "text-transform", "white-space", "hyphens", "list-style-type")


class Styles:
    def __init__(self) -> None:
        self._known: dict[tuple[object, ...], Style] = {}

    def of(self, element: Element, outer: Style) -> Style:
        language, direction = element.get("lang"), element.get("dir")
        key = outer, element.tag, element.get("style"), language, direction
        if key not in self._known:
            self._known[key] = style = _computed(declarations_of(element), outer)
            style.face = replace(style.face, language=outer.face.language if language is None else language)
            style.is_rtl = direction == "rtl" if direction in ("ltr", "rtl") else outer.is_rtl
        return self._known[key]


def _length(text: str, em: float, whole: float) -> float:
    if not (match := _LENGTH.fullmatch(text)):
        return 0.0
    unit = match[2]
    factor = whole / 100 if unit == "%" else _RELATIVE[unit] * em if unit in _RELATIVE else _EMS.get(unit, 0)
    return max(-_USUAL_LINE, min(float(match[1]) * factor, _USUAL_LINE))


def _computed(own: Declarations, outer: Style) -> Style:
    inherited = {name: outer.declared[name] for name in _INHERITED if name in outer.declared}
    words = {name: set(values) for name, values in own.items()}
    style = Style(outer.face, outer.is_rtl, inherited | own)
    style.face = replace(outer.face, **_font(words), **_lines(words), **_metrics(style, outer.face))
    if "color" in own:
        style.face = replace(style.face, colour=_colour(own["color"][0]))
    return style


def _font(words: dict[str, set[str]]) -> dict[str, Any]:
    values = {
        "italic": ("font-style", {"italic", "oblique"}),
        "bold": ("font-weight", {"bold", "bolder", "600", "700", "800", "900"}),
        "small_caps": ("font-variant", {"small-caps", "all-small-caps"}),
        "monospace": ("font-family", {"monospace", "ui-monospace"}),
    }
    return {
        name: bool(words[source] & wanted) for name, (source, wanted) in values.items() if source in words
    }


def _lines(words: dict[str, set[str]]) -> dict[str, Any]:
    """An element adds to the lines of those around it, and cannot remove them."""
    lines, found = words.get("text-decoration-line", set()), dict[str, Any]()
    if "underline" in lines:
        found["underline"] = next(
            (s for s in _LINE_STYLES if s in words.get("text-decoration-style", ())), "solid"
        )
    if "line-through" in lines:
        found["strike"] = True
    if "overline" in lines:
        found["overline"] = True
    if "-bf-drawn" in words:
        found["drawn"] = min(words["-bf-drawn"])
    return found


def _metrics(style: Style, outer: Face) -> dict[str, float]:
    named = style.word("font-size")
    size = outer.size * _NAMED_SIZES.get(named, 0) or _length(named, outer.size, outer.size) or outer.size
    size = max(0.5, min(size, 2.6))
    shift = style.word("vertical-align") if style.word("display", "inline") in ("inline", "run-in") else ""
    rise = outer.rise + (_RISES.get(shift, 0) * outer.size or _length(shift, size, size))
    spacing = style.word("letter-spacing")
    tracking = max(0, min(_length(spacing, size, size), 0.5)) if spacing else outer.tracking
    return {
        "size": round(size, 3),
        "rise": round(max(-0.4, min(rise, 0.6)), 3),
        "tracking": round(tracking, 3),
    }


def _colour(value: str) -> str:
    """Empty for black, also in place of a colour that is too pale for paper."""
    colour = parse_color(value)
    if not isinstance(colour, tuple) or colour[3] < 1:
        return ""
    red, green, blue = (round(255 * max(0, min(part, 1))) for part in colour[:3])
    return f"#{red:02x}{green:02x}{blue:02x}" if 0 < 0.3 * red + 0.6 * green + 0.1 * blue < 170 else ""
