"""Reading and cutting font files. fontTools is imported late, since most editions need neither."""

import logging
import string
import unicodedata
from collections.abc import Iterable
from io import BytesIO
from pathlib import Path

from bifolium._css import local_references
from bifolium._diagnostics import Diagnostics, Location
from bifolium._suffixes import FONT_SUFFIXES
from bifolium._textfile import read_text
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.shipped_fonts import CARDO, SUPPLEMENTS, Font
from bifolium.site.model.sorting import ethiopic_consonant
from bifolium.site.render.woff2 import woff2

STYLESHEET = "static/fonts.css"
FAMILY = "Bifolium Supplement"

_DESCRIPTORS = {"normal": "", "italic": " font-style: italic;", "bold": " font-weight: bold;"}
_JOINERS = "\u200c\u200d"


def characters_of(font: bytes) -> set[str]:
    from fontTools.ttLib import TTFont

    return set(map(chr, TTFont(BytesIO(font), lazy=True).getBestCmap() or ()))


class SupplyFonts(Job[str], frozen=True):
    characters: str
    stylesheets: list[str]
    """The edition's own, whose fonts count too."""

    def run(self, context: Context) -> str:
        """Writes the fonts that are needed, cut to their characters. Returns those that no font has."""
        lacking = set(self.characters) - characters_of(CARDO.face().read_bytes())
        rules = []
        for font in SUPPLEMENTS:
            visible = {one for one in lacking if unicodedata.category(one)[0] != "Z" and one not in _JOINERS}
            if visible and (taken := visible & characters_of(font.face().read_bytes())):
                rules += _write_font(font, self._with_companions(taken), context)
                lacking -= taken
        if rules:
            context.write(STYLESHEET, "".join(rules))
        for path in _font_files(self.stylesheets, context) if lacking else ():
            lacking -= _own_characters(path, context)
        return "".join(sorted(lacking))

    def _with_companions(self, taken: set[str]) -> set[str]:
        """A browser takes a letter and its marks and joiners from one font. Indexes add their initials."""
        taken = taken | set(filter(None, map(ethiopic_consonant, taken)))
        if not any(unicodedata.category(one)[0] == "M" for one in taken):
            return taken | set(_JOINERS)
        latin = string.ascii_letters + "".join(map(chr, range(0xC0, 0x180)))
        return taken | set(_JOINERS + latin + self.characters)


def cut_font(font: bytes, characters: Iterable[str], features: Iterable[str] = ()) -> bytes:
    """The font with only these characters. `features` are kept beside those that shaping needs."""
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    # The date in the file is kept, so that the same sources give the same bytes.
    face = TTFont(BytesIO(font), lazy=True, recalcTimestamp=False)
    options = Options(name_IDs=["*"], notdef_outline=True)
    options.layout_features = [*options.layout_features, *features]
    subsetter = Subsetter(options)
    subsetter.populate(unicodes=sorted(set(map(ord, characters)) & face.getBestCmap().keys()))
    subsetter.subset(face)
    face.save(data := BytesIO())
    return data.getvalue()


def _write_font(font: Font, characters: set[str], context: Context) -> list[str]:
    """Returns its `@font-face` rules."""
    context.write(f"static/fonts/{font.name}-LICENSE.txt", font.path(font.licence).read_bytes())
    rules = []
    for style in font.faces:
        data = cut_font(font.face(style).read_bytes(), characters)
        kept = sorted(map(ord, characters & characters_of(data)))
        context.write(f"static/fonts/{font.name}-{style}.woff2", woff2(data))
        rules.append(
            f'@font-face {{ font-family: "{FAMILY}"; src: url("fonts/{font.name}-{style}.woff2");'
            f"{_DESCRIPTORS[style]} font-display: swap; unicode-range: {unicode_range(kept)}; }}\n"
        )
    # A browser looks only among the faces of the wanted style, so each style needs every character.
    normal = rules[0]
    for style, descriptor in _DESCRIPTORS.items():
        if style not in font.faces:
            rules.append(normal.replace(" font-display", f"{descriptor} font-display"))
    return rules


def unicode_range(code_points: list[int]) -> str:
    runs: list[list[int]] = []
    for point in code_points:
        if runs and runs[-1][1] == point - 1:
            runs[-1][1] = point
        else:
            runs.append([point, point])
    return ", ".join(f"U+{first:X}" if first == last else f"U+{first:X}-{last:X}" for first, last in runs)


def _font_files(stylesheets: list[str], context: Context) -> list[Path]:
    """The fonts that these stylesheets name, or the ones that they import."""
    paths = list(map(Path, stylesheets))
    for path in paths:
        if path.suffix.lower() == ".css" and context.access.exists(path, Location(str(path))):
            # Its faults are reported when it is published.
            for url, line in local_references(read_text(path, Diagnostics())):
                found = context.access.find(url, Location(str(path), line))
                if found and found not in paths:
                    paths.append(found)
    return [path for path in paths if path.suffix.lower() in FONT_SUFFIXES]


def _own_characters(path: Path, context: Context) -> set[str]:
    data = context.access.read(path)
    try:
        return characters_of(data)
    except Exception:
        # fontTools raises errors of many kinds for a damaged file.
        warn_of_unreadable(path, context)
        return set()


def warn_of_unreadable(font: Path, context: Context) -> None:
    message = "this font cannot be read, so browsers may ignore it too; get the file again"
    context.diagnostics.warn(Location(str(font)), "unreadable-font", message)
