"""This computer's fonts, for the characters that no font of the book has."""

import logging
import shutil
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import typst

from bifolium.site.layers.fonts.report import script_of

_REGULAR = 400
# The bit of OS/2 `fsType` by which a font forbids embedding.
_RESTRICTED = 0x0002


class SystemFont(NamedTuple):
    family: str
    characters: str
    """Those that it supplies."""


def copy_system_fonts(characters: set[str], folder: Path) -> list[SystemFont]:
    """Only these are copied, so that no other font of the computer can change the book."""
    wanted, scripts = set(characters), set(map(script_of, characters))
    copied: list[SystemFont] = []
    for font in sorted(installed_fonts(), key=lambda font: _rank(font, scripts)):
        if font.path and (supplied := wanted & _embeddable_characters(font.path, font.index)):
            own = folder / f"system-{len(copied):03}"
            own.mkdir(parents=True)
            shutil.copyfile(font.path, own / "font.otf")
            copied.append(SystemFont(font.family, "".join(sorted(supplied))))
            wanted -= supplied
        if not wanted:
            break
    return copied


def installed_fonts() -> list[typst.FontInfo]:
    """Without the fonts that macOS keeps for itself, one of which has a sign for every character."""
    fonts = typst.Fonts(True, False).fonts()
    return [font for font in fonts if not font.family.startswith((".", "LastResort", "Last Resort"))]


def of_lacking_scripts(characters: Iterable[str], lacking: str) -> set[str]:
    """The letters of scripts that the fonts mostly lack. Cardo's few Coptic ones would not match the rest."""
    scripts = {one: script_of(one) for one in characters if one.isalpha()}
    used, missed = Counter(scripts.values()), Counter(scripts.get(one) for one in lacking)
    return {one for one, script in scripts.items() if 2 * missed[script] > used[script]}


def _rank(font: typst.FontInfo, scripts: set[str]) -> tuple[object, ...]:
    """A regular face that is named after one of the scripts comes first, and a serif before others."""
    words = font.family.split()
    is_regular = font.style == "normal" and font.weight == _REGULAR and font.stretch == 1
    is_named = not scripts.isdisjoint(words) or "CJK" in words
    return not is_regular, "Mono" in words, not is_named, "Serif" not in words, font.family, font.path


def _embeddable_characters(path: str, index: int) -> set[str]:
    from fontTools.ttLib import TTFont

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    try:
        with TTFont(path, fontNumber=index, lazy=True) as face:
            is_restricted = "OS/2" in face and face["OS/2"].fsType & 0xF == _RESTRICTED
            return set() if is_restricted else set(map(chr, face.getBestCmap() or ()))
    except Exception:
        # fontTools raises errors of many kinds for a damaged file.
        return set()
