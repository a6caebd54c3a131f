"""Numbers and markers in the styles of CSS lists, such as `lower-roman`."""

import string

_BULLETS = {"disc": "•", "circle": "◦", "square": "▪", "none": ""}
_ALPHABETS = {
    "alpha": string.ascii_lowercase,
    "latin": string.ascii_lowercase,
    "greek": "αβγδεζηθικλμνξοπρστυφχψω",
}
_ROMAN = {"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90, "l": 50, "xl": 40}
_ROMAN |= {"x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1}


def marker(number: int, kind: str) -> str:
    """`kind` is a value of `list-style-type`."""
    if kind.startswith('"'):
        return kind.strip('" ')
    return _BULLETS[kind] if kind in _BULLETS else f"{numeral(number, kind)}."


def numeral(number: int, kind: str) -> str:
    case, _, system = kind.partition("-")
    text = ""
    if system == "roman" and 0 < number < 4000:
        for letters, value in _ROMAN.items():
            count, number = divmod(number, value)
            text += letters * count
    while system in _ALPHABETS and number > 0:
        number, position = divmod(number - 1, len(_ALPHABETS[system]))
        text = _ALPHABETS[system][position] + text
    return (text.upper() if case == "upper" else text) or str(number)
