"""Where the stylesheets, templates and schemas are."""

from pathlib import Path
from typing import Literal

PACKAGE = Path(__file__).parent


def resource_folder(name: Literal["xslt", "templates", "schemas"]) -> Path:
    """The folder is inside an installed package, or at the top of a checkout."""
    shipped = PACKAGE / "_data" / name
    return shipped if shipped.is_dir() else PACKAGE.parents[1] / name
