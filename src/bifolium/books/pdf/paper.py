"""The settings `paper` and `type_size`."""

import re
from pathlib import Path

from bifolium._config import CONFIG_FILE
from bifolium._config_tables import BookSettings
from bifolium._diagnostics import InputError
from bifolium._toml import toml_location

_POINTS_PER_MM = 72 / 25.4
_NAMED = {"a4": "210x297", "a5": "148x210", "a6": "105x148", "b5": "176x250", "letter": "8.5x11in"}
_SIZE = re.compile(r"(\d+(?:\.\d+)?)(?:mm|cm|in)?[x×](\d+(?:\.\d+)?)(mm|cm|in)?")
_MILLIMETRES = {None: 1.0, "mm": 1.0, "cm": 10.0, "in": 25.4}


def paper_size(paper: str) -> tuple[float, float]:
    """The width and the height in points; both 0 if the setting cannot be read."""
    plain = "".join(paper.lower().split())
    match = _SIZE.fullmatch(_NAMED.get(plain, plain))
    if match is None:
        return 0, 0
    unit = _MILLIMETRES[match[3]] * _POINTS_PER_MM
    return float(match[1]) * unit, float(match[2]) * unit


def check_paper(settings: BookSettings, folder: Path) -> None:
    if not all(70 <= round(side / _POINTS_PER_MM) <= 600 for side in paper_size(settings.paper)):
        sizes = '"A4", "A5", "A6", "B5", "letter", or such as "156x234mm", with sides of 70 to 600 mm'
        raise setting_error(folder, "paper", f"`book.paper` must be {sizes}")
    if not 6 <= settings.type_size <= 24:
        raise setting_error(folder, "type_size", "`book.type_size` must be a number of points from 6 to 24")


def setting_error(folder: Path, key: str, message: str) -> InputError:
    return InputError(toml_location(folder / CONFIG_FILE, "book", key), message, "config")
