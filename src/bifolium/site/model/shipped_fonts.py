"""The fonts that come with Bifolium. Each is a package of its own, under the SIL Open Font License."""

from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple


class Font(NamedTuple):
    name: str
    package: str
    licence: str
    faces: dict[str, str]
    """The file of each style: "normal", and maybe "italic" and "bold"."""

    def path(self, name: str) -> Path:
        spec = find_spec(self.package)
        assert spec and spec.origin, "the font is a dependency"
        return Path(spec.origin).parent / name

    def face(self, style: str = "normal") -> Path:
        return self.path(self.faces[style])

    def files(self) -> list[Path]:
        return list(map(self.face, self.faces))


CARDO = Font(
    "Cardo",
    "fontpkg_cardo",
    "LICENSE",
    {"normal": "files/Cardo-Regular.ttf", "italic": "files/Cardo-Italic.ttf", "bold": "files/Cardo-Bold.ttf"},
)

SUPPLEMENTS = (
    Font(
        "NotoSerif",
        "fontpkg_noto_serif",
        "LICENSE",
        {"normal": "files/NotoSerif[wdth,wght].ttf", "italic": "files/NotoSerif-Italic[wdth,wght].ttf"},
    ),
    Font(
        "Amiri",
        "fontpkg_amiri",
        "LICENSE",
        {"normal": "files/Amiri-Regular.ttf", "bold": "files/Amiri-Bold.ttf"},
    ),
    Font(
        "NotoSansEthiopic",
        "justmytype_intl_africa",
        "fonts/ofl/notosansethiopic/OFL.txt",
        {"normal": "fonts/ofl/notosansethiopic/NotoSansEthiopic[wdth,wght].ttf"},
    ),
    Font(
        "NotoSansDevanagari",
        "fontpkg_noto_sans_devanagari",
        "LICENSE",
        {"normal": "files/NotoSansDevanagari[wdth,wght].ttf"},
    ),
)
"""A character that Cardo lacks is taken from the first of these that has it."""
