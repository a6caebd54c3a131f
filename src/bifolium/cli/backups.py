"""Keeps a copy of an alignment that a command replaces: it may hold the only copy of corrections."""

import re
from collections.abc import Iterable
from itertools import count
from pathlib import Path

from bifolium._diagnostics import Diagnostic, Location

_ALIGNMENT = re.compile(
    rb"""<(?:\w+:)?(?:standOff|linkGrp)\s[^>]*\btype\s*=\s*["'](?:alignment|translation)"""
)
_LINK = re.compile(rb"<(?:\w+:)?link\s[^>]*\btargets?\s*=")


def keep_earlier_alignment(output: Path, result: bytes, using: Iterable[Path]) -> list[Diagnostic]:
    """Copy the file if it holds links and is about to change. Returns the warning that says so."""
    if not output.is_file() or (earlier := output.read_bytes()) == result:
        return []
    is_used = any(path.is_file() and output.samefile(path) for path in using)
    # Without its zero bytes, UTF-16 can be searched like any other encoding.
    markup = earlier.replace(b"\0", b"")
    is_replaced_by_links = _ALIGNMENT.search(result) and _LINK.search(markup)
    if not (is_used or is_replaced_by_links or _ALIGNMENT.search(markup)):
        return []
    names = (Path(f"{output}.bak{number or ''}") for number in count())
    backup = next(
        path for path in names if not path.exists() or (path.is_file() and path.read_bytes() == earlier)
    )
    backup.write_bytes(earlier)
    advice = (
        "delete it when you have checked the new one"
        if is_used
        else "to keep its corrections, name it with `bifolium align --using`"
    )
    message = f"the earlier alignment is now {backup.name}; {advice}"
    return [Diagnostic(Location(str(output)), "warning", "output", message)]
