"""Warns of configuration values that match nothing and look like typos.

Other unmatched values are ignored: a folder of drafts may be missing on purpose.
"""

import difflib
from collections.abc import Collection, Iterable
from pathlib import Path

from bifolium._config import CONFIG_FILE
from bifolium._diagnostics import Diagnostics
from bifolium._toml import toml_location


def warn_of_typos(
    folder: Path, key: str, unmatched: Iterable[str], known: Collection[str], diagnostics: Diagnostics
) -> None:
    for value in unmatched:
        by_folded = {name.casefold(): name for name in sorted(known)}
        for close in difflib.get_close_matches(value.casefold(), by_folded, n=1, cutoff=0.8):
            message = f"{value} in `{key}` matches nothing; did you mean {by_folded[close]}?"
            diagnostics.warn(toml_location(folder / CONFIG_FILE, key), "config", message)
