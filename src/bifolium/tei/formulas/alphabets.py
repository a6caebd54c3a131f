"""`@mathvariant` as Unicode's mathematical letters, since MathML Core has dropped the attribute."""

import unicodedata
from functools import cache

_STYLES = {
    "bold": "BOLD",
    "italic": "ITALIC",
    "bold-italic": "BOLD ITALIC",
    "double-struck": "DOUBLE-STRUCK",
    "fraktur": "FRAKTUR",
    "bold-fraktur": "BOLD FRAKTUR",
    "script": "SCRIPT",
    "bold-script": "BOLD SCRIPT",
    "sans-serif": "SANS-SERIF",
    "bold-sans-serif": "SANS-SERIF BOLD",
    "sans-serif-italic": "SANS-SERIF ITALIC",
    "sans-serif-bold-italic": "SANS-SERIF BOLD ITALIC",
    "monospace": "MONOSPACE",
}


def in_variant(text: str, variant: str) -> str:
    """A character that has no such form stays as it is."""
    if variant not in _STYLES:
        return text
    return "".join(_styled(character, _STYLES[variant]) for character in text)


@cache
def _styled(character: str, style: str) -> str:
    if (character, style) == ("h", "ITALIC"):
        return "\N{PLANCK CONSTANT}"
    words = unicodedata.name(character, "").split()
    letter = " ".join(word for word in words if word not in ("LATIN", "GREEK", "LETTER"))
    # The letters that Unicode had before the others, such as ℝ and ℭ, have shorter names.
    for name in (f"MATHEMATICAL {style} {letter}", f"{style.replace('FRAKTUR', 'BLACK-LETTER')} {letter}"):
        try:
            return unicodedata.lookup(name)
        except KeyError:
            continue
    return character
