"""Bifolium turns a folder of TEI into a static scholarly website.

The names in `__all__` are the whole public API. Every module and subpackage is private.
"""

import os

from bifolium._diagnostics import Diagnostic, Location
from bifolium._report import BuildReport

__all__ = ["BuildReport", "Diagnostic", "Location", "__version__", "build"]
__version__ = "0.2.0"


def build(
    source: str | os.PathLike[str],
    output: str | os.PathLike[str] = "site",
    *,
    jobs: int | None = None,
    strict: bool = False,
    keep_going: bool = False,
    cache: bool = True,
) -> BuildReport:
    """Build the site for a folder or one file. Errors in the input are reported, not raised."""
    from pathlib import Path

    from bifolium.books.building import build_with_books
    from bifolium.site.pipeline import BuildOptions

    return build_with_books(Path(source), Path(output), BuildOptions(jobs, strict, keep_going, cache))
