"""Checks the table `[images]`."""

from pathlib import Path

from bifolium._config import CONFIG_FILE
from bifolium._config_tables import ImageSettings
from bifolium._diagnostics import Diagnostics
from bifolium._toml import toml_location
from bifolium.site.read.images.patterns import PLACEHOLDER

_SMALLEST_SCREEN = 400


def check_images(settings: ImageSettings, folder: Path, diagnostics: Diagnostics) -> None:
    def report(message: str, *keys: str) -> None:
        diagnostics.error(toml_location(folder / CONFIG_FILE, "images", *keys), "config", message)

    if not settings.max_megapixels > 0:
        report("`images.max_megapixels` must be greater than 0", "max_megapixels")
    if settings.screen_size < _SMALLEST_SCREEN:
        report(f"`images.screen_size` must be at least {_SMALLEST_SCREEN} pixels", "screen_size")
    for pattern, address in settings.addresses.items():
        for name in set(PLACEHOLDER.findall(address)) - set(PLACEHOLDER.findall(pattern)):
            message = f'the pattern "{pattern}" has no {{{name}}}; use the same placeholders on both sides'
            report(message, "addresses", pattern)
    for name in settings.manifests or ():
        if not (folder / name).is_file():
            report(f"there is no file {name}; correct the path", "manifests")
