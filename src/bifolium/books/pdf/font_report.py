"""The warnings about characters that the book's own fonts lack."""

from collections.abc import Sequence

from bifolium._config import CONFIG_FILE
from bifolium._diagnostics import Location
from bifolium._wording import listed
from bifolium.books.pdf.engine.system_fonts import SystemFont
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.fonts.report import outside_system_fonts, script_of, shown

_EXAMPLES = 4


def warn_of_system_fonts(fonts: Sequence[SystemFont], source: Location, context: Context) -> None:
    """Not for the scripts that `system_fonts` names."""
    taken = {font.family: outside_system_fonts(font.characters, context.config) for font in fonts}
    if scripts := sorted({script_of(one) for characters in taken.values() for one in characters}):
        families = listed([family for family, characters in taken.items() if characters], _EXAMPLES)
        setting = ", ".join(f'"{script}"' for script in scripts)
        message = (
            f"for characters that its fonts lack, the book takes this computer's {families}, "
            "so another computer may make another PDF; add a font with @font-face in custom.css, "
            f"or, to accept this, set system_fonts = [{setting}] in {CONFIG_FILE}"
        )
        context.diagnostics.warn(source, "system-font", message)


def warn_of_boxes(lacking: str, source: Location, context: Context) -> None:
    if lacking:
        # One of each script comes first, so that a large alphabet does not hide a single sign.
        firsts = {script_of(one): one for one in reversed(lacking)}
        examples = [shown(one) for one in dict.fromkeys([*sorted(firsts.values()), *lacking])]
        message = (
            f"no font of the book or of this computer has {listed(examples, _EXAMPLES)}, printed as boxes; "
            f"install a font for {', '.join(sorted(firsts))}, such as one of Noto, "
            "or add one with @font-face in custom.css"
        )
        context.diagnostics.warn(source, "missing-glyph", message)
