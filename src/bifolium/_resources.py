"""Where the stylesheets, templates and schemas are, and the cache."""

import os
from pathlib import Path
from typing import Literal

import platformdirs

PACKAGE = Path(__file__).parent


def resource_folder(name: Literal["xslt", "templates", "schemas"]) -> Path:
    """The folder is inside an installed package, or at the top of a checkout."""
    shipped = PACKAGE / "_data" / name
    return shipped if shipped.is_dir() else PACKAGE.parents[1] / name


def cache_home() -> Path:
    return Path(os.environ.get("BIFOLIUM_CACHE") or platformdirs.user_cache_dir("bifolium"))
