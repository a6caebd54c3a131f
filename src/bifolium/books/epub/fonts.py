"""The fonts of a book, cut to its characters: those that come with Bifolium, and the edition's own."""

import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from io import BytesIO

from fontTools.ttLib import TTFont

from bifolium._diagnostics import Location
from bifolium.books.css.cascade import Style
from bifolium.books.epub.archive import Resource
from bifolium.books.stylesheets import own_font_faces
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.fonts.jobs import FAMILY, characters_of, cut_font, warn_of_unreadable
from bifolium.site.layers.fonts.report import left_to_the_site, script_of, shown
from bifolium.site.model.shipped_fonts import CARDO, SUPPLEMENTS

_DESCRIPTORS = {"normal": {}, "italic": {"font-style": "italic"}, "bold": {"font-weight": "bold"}}
# Cutting takes most of a short book's time. With these in every cut, most books of an edition can share one.
_ALWAYS = frozenset(map(chr, (*range(0x20, 0x180), *range(0x200C, 0x2027))))
_EXAMPLES = 6
_FEATURES = ("smcp", "c2sc")
_NO_EMBEDDING, _NO_SUBSETTING = 0x0002, 0x0100

_characters_of = lru_cache(16)(characters_of)


@lru_cache(32)
def _cut(font: bytes, characters: frozenset[str]) -> bytes:
    return cut_font(font, characters, _FEATURES)


class Fonts:
    def __init__(self, text: str, families: str, context: Context) -> None:
        """`families` are all that the book's styles name."""
        self.resources: list[Resource] = []
        self.faces: list[Style] = []
        """The descriptors of each `@font-face`."""
        self._supplements: list[str] = []
        used = set(text + unicodedata.normalize("NFC", text))
        # A style may change the case.
        self._characters = frozenset("".join(one + one.upper() + one.lower() for one in used)) | _ALWAYS
        self._lacking = {one for one in text if unicodedata.category(one) not in ("Zs", "Cc", "Cf")}
        self._add_shipped()
        for descriptors, data in _own_fonts(families, context):
            self._add(descriptors, data)
            self._lacking -= _characters_of(data)

    def warn_of_lacking(self, source: Location, context: Context) -> None:
        if lacking := left_to_the_site(sorted(self._lacking), context.config):
            scripts = ", ".join(f'"{script}"' for script in dict.fromkeys(map(script_of, lacking)))
            examples = ", ".join([*map(shown, lacking[:_EXAMPLES]), *(["…"] if lacking[_EXAMPLES:] else [])])
            message = (
                f"the EPUB's fonts lack {examples}, which readers may see as boxes; add a font with "
                "@font-face in custom.css, or, to rely on the readers' own fonts, "
                f"set system_fonts = [{scripts}]"
            )
            context.diagnostics.warn(source, "missing-glyph", message)

    def family_list(self, value: str) -> str:
        """The site joins its further fonts under one name by `unicode-range`, which old readers ignore."""
        names = (name.strip() for name in value.split(","))
        spelt_out = (self._supplements if name == f'"{FAMILY}"' else [name] for name in names)
        return ", ".join(dict.fromkeys(name for group in spelt_out for name in group)) or "serif"

    def _add_shipped(self) -> None:
        lacking = self._lacking
        for style in CARDO.faces:
            data = CARDO.face(style).read_bytes()
            source = self._add({"font-family": "Cardo", **_DESCRIPTORS[style]}, data)
            if style == "normal":
                self.faces.append({"font-family": '"Cardo Upright"', "src": source})
                lacking -= _characters_of(data)
        for font in SUPPLEMENTS:
            if lacking and (taken := lacking & _characters_of(font.face().read_bytes())):
                lacking -= taken
                self._supplements.append(family := f'"Bifolium {font.name}"')
                for style in font.faces:
                    self._add({"font-family": family, **_DESCRIPTORS[style]}, font.face(style).read_bytes())

    def _add(self, descriptors: Style, font: bytes) -> str:
        """Returns the value of its `src`."""
        wanted = self._characters & _characters_of(font)
        data = font if _embedding_flags(font) & _NO_SUBSETTING else _cut(font, wanted)
        kind = {b"OTTO": "otf", b"wOFF": "woff", b"wOF2": "woff2"}.get(data[:4], "ttf")
        path = f"fonts/{len(self.resources) + 1}.{kind}"
        self.resources.append(Resource(path, f"font/{kind}", data))
        self.faces.append({**descriptors, "src": f'url("{path}")'})
        return self.faces[-1]["src"]


def _own_fonts(families: str, context: Context) -> Iterator[tuple[Style, bytes]]:
    named = {name.strip(" \"'").casefold() for name in families.split(",")}
    for face, paths in own_font_faces(context):
        if not paths or face.get("font-family", "").strip("\"'").casefold() not in named:
            continue
        data = context.access.read(paths[0])
        try:
            flags = _embedding_flags(data)
            _characters_of(data)
        except Exception:
            # fontTools raises errors of many kinds for a damaged file.
            warn_of_unreadable(paths[0], context)
            continue
        if flags & 0xF == _NO_EMBEDDING:
            message = "this font forbids embedding, so the EPUB is without it; use a font that allows it"
            context.diagnostics.warn(Location(str(paths[0])), "book-font", message)
        else:
            yield {name: value for name, value in face.items() if name not in ("src", "font-display")}, data


def _embedding_flags(font: bytes) -> int:
    return int(getattr(TTFont(BytesIO(font), lazy=True).get("OS/2"), "fsType", 0))
