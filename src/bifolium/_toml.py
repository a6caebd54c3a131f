"""TOML files, and the lines of their keys, which `tomllib` does not give."""

import json
import re
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._textfile import read_lines, read_text

# A string, a comment, or a sign that divides a list.
_LIST_TOKEN = re.compile(r"""'{3}[\s\S]*?'{3}|"{3}[\s\S]*?"{3}|"(?:\\.|[^"\\])*"|'[^']*'|#.*|[\[\],]""")


def read_toml(path: Path, diagnostics: Diagnostics) -> dict[str, Any]:
    text = read_text(path, diagnostics)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).partition(" (at ")
        line, column = map(int, re.findall(r"\d+", place) or (text.count("\n") + 1, 1))
        is_curly = re.search(r"[=,\[]\s*[“”„‘’]", text.split("\n")[line - 1])
        advice = 'write straight quotation marks, "like these"' if is_curly else "correct it here"
        message = f"this is not valid TOML ({cause}); {advice}"
        raise InputError(Location(str(path), line, column), message, "config") from None


def toml_value(value: str | bool | Sequence[str]) -> str:
    """JSON writes these as TOML does, but for one control character."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def toml_location(path: Path, *keys: str | int) -> Location:
    """Where a key such as ("parallel", 1, "versions") is written, as nearly as it can be found."""
    lines = read_lines(path, Diagnostics()) if path.is_file() else []
    position, end = 0, len(lines)
    for depth, (key, following) in enumerate(zip(keys, [*keys[1:], None], strict=True)):
        if isinstance(key, str):
            name = rf"""{re.escape(key)}["']?\s*"""
            # Best where it begins a line or ends a table's name; else anywhere, as in an inline table.
            outer = r"(?:[\w-]+\.)*" if depth else ""
            exact = re.compile(rf"""\s*\[*\s*{outer}["']?{name}[=\].]""")
            loose = re.compile(rf"[^#]*(?<![\w-]){name}[=\],.]")
            found = [
                number
                for pattern in (exact, loose)
                for number in range(position, end)
                if pattern.match(lines[number])
            ]
            tables = sorted({number for number in found if lines[number].lstrip().startswith("[[")})
            if isinstance(following, int) and following < len(tables):
                position, end = [*tables, end][following : following + 2]
            elif found:
                position = found[0]
    return Location(str(path), position + 1)


def toml_item_location(path: Path, keys: Sequence[str], number: int) -> Location:
    """Where an item of a list of strings or lists begins, which may be lines below its key."""
    at_key = toml_location(path, *keys)
    lines = read_lines(path, Diagnostics()) if path.is_file() else []
    value = "\n".join(lines[at_key.line - 1 :]).partition(keys[-1])[2].partition("=")[2]
    depth = 0
    for token in _LIST_TOKEN.finditer(value):
        if depth == 1 and token[0][0] in "[\"'" and (number := number - 1) < 0:
            return Location(str(path), at_key.line + value.count("\n", 0, token.start()))
        depth += (token[0] == "[") - (token[0] == "]")
    return at_key
