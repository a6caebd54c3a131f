"""The attributes of MathML that a page may have. None of them can link, load or script."""

import re

from bifolium.tei.names import Element

_LENGTH = r"[+-]?(\d+\.?\d*|\.\d+)(em|ex|px|pt|pc|in|cm|mm|%)|0"
_BOOLEAN = "true|false"
_COLOUR = r"#([0-9a-fA-F]{3}){1,2}|[a-zA-Z]+"
_ON_ALL = {
    "dir": "ltr|rtl",
    "displaystyle": _BOOLEAN,
    "scriptlevel": r"[+-]?\d",
    "mathcolor": _COLOUR,
    "mathbackground": _COLOUR,
    "mathsize": _LENGTH,
}
_BOX = dict.fromkeys(("width", "height", "depth"), _LENGTH)
_BY_ELEMENT = {
    "mo": {
        "form": "prefix|infix|postfix",
        **dict.fromkeys(
            ("fence", "separator", "stretchy", "symmetric", "largeop", "movablelimits"), _BOOLEAN
        ),
        **dict.fromkeys(("lspace", "rspace", "minsize", "maxsize"), _LENGTH),
    },
    "mfrac": {"linethickness": _LENGTH},
    "mspace": _BOX,
    "mpadded": {**_BOX, "lspace": _LENGTH, "voffset": _LENGTH},
    "mover": {"accent": _BOOLEAN},
    "munder": {"accentunder": _BOOLEAN},
    "munderover": {"accent": _BOOLEAN, "accentunder": _BOOLEAN},
    "mtd": {"columnspan": r"[1-9]\d?", "rowspan": r"[1-9]\d?"},
}
_SPACES = ("veryverythin", "verythin", "thin", "medium", "thick", "verythick", "veryverythick")
_NAMED_LENGTHS = {
    **{f"{name}mathspace": f"{size / 18:.3f}em" for size, name in enumerate(_SPACES, 1)},
    **{f"negative{name}mathspace": f"-{size / 18:.3f}em" for size, name in enumerate(_SPACES, 1)},
    "thin": "50%",
    "thick": "200%",
    "small": "75%",
    "big": "150%",
}


def core_attributes(source: Element, name: str) -> dict[str, str]:
    """Those of the source's attributes that the Core element `name` may have."""
    kept = {}
    for attribute, pattern in (_ON_ALL | _BY_ELEMENT.get(name, {})).items():
        value = source.get(attribute, "").strip()
        if pattern == _LENGTH:
            value = _NAMED_LENGTHS.get(value, value)
        # In MathML 3, a signed size of `mpadded` is a change of size, which Core cannot express.
        is_change = name == "mpadded" and attribute in _BOX and value.startswith(("+", "-"))
        if re.fullmatch(pattern, value) and not is_change:
            kept[attribute] = value
    return kept


def variant_of(source: Element) -> str:
    """The `@mathvariant` of a token, which it may inherit, or its equivalent in MathML 1."""
    for node in (source, *source.iterancestors("{*}mstyle", "{*}math")):
        if variant := node.get("mathvariant"):
            return variant.strip()
        if node.get("fontweight") == "bold":
            return "bold-italic" if node.get("fontstyle") == "italic" else "bold"
        if variant := node.get("fontstyle"):
            return variant
    return ""


def cell_classes(cell: Element, table: Element, row: int, column: int) -> str:
    """A cell's alignment and rules, which Core leaves to CSS."""

    def nth(values: str, position: int) -> str:
        words = values.split() or [""]
        return words[min(position, len(words) - 1)]

    stated = (node.get("columnalign") for node in (cell, cell.getparent(), table) if node is not None)
    classes = []
    if (alignment := nth(next(filter(None, stated), ""), column)) in ("left", "right"):
        classes.append(f"bf-align-{alignment}")
    if row and nth(table.get("rowlines", ""), row - 1) in ("solid", "dashed"):
        classes.append("bf-enclose-top")
    if column and nth(table.get("columnlines", ""), column - 1) in ("solid", "dashed"):
        classes.append("bf-enclose-left")
    return " ".join(classes)
