"""The one warning about the characters that no font of the site has."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

import regex

from bifolium._config import CONFIG_FILE, Config
from bifolium._toml import toml_location
from bifolium.site.layers.fonts.collect import Places
from bifolium.site.model.edition import Edition

# What is invisible needs no font. Every system has emoji, mathematical signs, arrows and shapes, and the
# Chinese, Japanese and Korean characters up to U+FFFF, whose fonts are too large to publish.
_NEEDS_NO_FONT = regex.compile(
    r"[\p{Z}\p{Cc}\p{Default_Ignorable_Code_Point}\ufffc\p{Emoji_Presentation}"
    r"\p{Math}\u2190-\u22ff\u2460-\u25ff\u3000-\u33ff\uff00-\uffef"
    r"[[\p{Han}\p{Hiragana}\p{Katakana}\p{Hangul}\p{Bopomofo}]&&[\x00-\uffff]]]",
    regex.V1,
)
_EXAMPLES = 6


def warn_of_lacking(edition: Edition, lacking: str, places: Places) -> None:
    by_script: dict[str, list[str]] = {}
    for character in lacking:
        by_script.setdefault(script_of(character), []).append(character)
    # One of each script comes first, so that a large alphabet does not hide a single sign.
    ranked = sorted((rank, one) for group in by_script.values() for rank, one in enumerate(group))
    examples = sorted(one for _, one in ranked[:_EXAMPLES])
    first = min(examples, key=places.__getitem__)
    counts = Counter({script: len(group) for script, group in by_script.items()})
    scripts = ", ".join(f"{count} {script}" for script, count in counts.most_common())
    others = [shown(one) for one in examples if one != first] + ["…"] * (len(lacking) > _EXAMPLES)
    subject = f"{len(lacking)} characters ({scripts})" if len(lacking) > 1 else "a character"
    setting = ", ".join(f'"{script}"' for script in counts)
    message = (
        f"the site's fonts lack {subject}, which readers may see as boxes: "
        f"{', '.join([f'{shown(first)} here', *others])}; add a font with @font-face in custom.css, "
        f"or, to rely on the readers' own fonts, set system_fonts = [{setting}] in {CONFIG_FILE}"
    )
    edition.diagnostics.warn(places[first], "missing-glyph", message)


def left_to_the_site(characters: Iterable[str], config: Config) -> str:
    """Those that neither every system has, nor the scripts of `system_fonts`."""
    return outside_system_fonts((one for one in characters if not _NEEDS_NO_FONT.match(one)), config)


def outside_system_fonts(characters: Iterable[str], config: Config) -> str:
    wanted = list(characters)
    for name in config.system_fonts:
        if pattern := _script_pattern(name):
            wanted = [one for one in wanted if not pattern.match(one)]
    return "".join(wanted)


def check_script_names(edition: Edition) -> None:
    for name in edition.config.system_fonts:
        if not _script_pattern(name):
            message = f'{name} in `system_fonts` is no script; give its Unicode name, such as "Syriac"'
            edition.diagnostics.warn(
                toml_location(edition.folder / CONFIG_FILE, "system_fonts"), "config", message
            )


def _script_pattern(name: str) -> "regex.Pattern[str] | None":
    if own := {"symbol": r"[\p{Common}\p{Inherited}]", "private use": r"[\p{Co}\p{Cn}]"}.get(name.lower()):
        return regex.compile(own)
    try:
        return regex.compile(rf"\p{{Script={name}}}") if regex.fullmatch("[A-Za-z_ ]+", name) else None
    except regex.error:
        return None


def script_of(character: str) -> str:
    from fontTools.unicodedata import script, script_name

    name = str(script_name(script(character)))
    return {"Common": "Symbol", "Inherited": "Symbol", "Unknown": "Private use"}.get(name, name)


def shown(character: str) -> str:
    """The code point comes first, so that right-to-left letters do not reorder the list."""
    carrier = "◌" * unicodedata.category(character).startswith("M")
    return f"U+{ord(character):04X} {carrier}{character}"
