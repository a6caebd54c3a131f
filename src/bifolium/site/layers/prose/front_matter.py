"""The settings between two lines of dashes at the top of a Markdown file."""

import re

from bifolium._diagnostics import Diagnostics, Location

_CLOSED = re.compile(r"---[ \t]*\n(.*?)^(?:---|\.\.\.)[ \t]*$\n?", re.DOTALL | re.MULTILINE)
_UP_TO_EMPTY_LINE = re.compile(r"---[ \t]*\n((?:[\w-]+:.*\n?(?:[ \t-]+\S.*\n?)*)+)")
_SETTING = re.compile(r"^([\w-]+):(.*(?:\n[ \t]+\S.*)*)", re.MULTILINE)


def split_front_matter(text: str, file: str, diagnostics: Diagnostics) -> tuple[dict[str, str], str]:
    """The settings that have a text as their value, and the rest of the file."""
    closed = _CLOSED.match(text)
    if closed and (settings := _as_yaml(closed[1])) is not None:
        return settings, text[closed.end() :]
    # People write `title: Rules: part 1`, which is no YAML, and forget the closing dashes.
    if closed and _are_settings(closed[1]):
        return _line_by_line(closed[1]), text[closed.end() :]
    if (opening := _UP_TO_EMPTY_LINE.match(text)) is None:
        return {}, text
    if closed and "\n\n" not in closed[1]:
        message = "the front matter is not YAML, so part of it is shown; write each line as `name: value`"
        diagnostics.warn(Location(file, opening[0].count("\n") + 1), "front-matter", message)
    return _line_by_line(opening[1]), text[opening.end() :]


def _as_yaml(block: str) -> dict[str, str] | None:
    """None unless it is a mapping. Values stay as they are written, so `lang: no` is Norwegian."""
    import yaml

    try:
        mapping = yaml.compose(block, yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError):
        return None
    if not isinstance(mapping, yaml.MappingNode):
        return None if block.strip() else {}
    # After an empty line, the dashes are more likely a rule above a paragraph such as "Note: ...".
    if not block.partition("\n")[0].strip() and block.endswith("\n\n"):
        return None
    settings = _line_by_line(block)
    for name, value in mapping.value:
        if isinstance(name, yaml.ScalarNode) and isinstance(value, yaml.ScalarNode):
            settings[name.value.lower()] = " ".join(value.value.split())
    return settings


def _are_settings(block: str) -> bool:
    lines = [line for line in block.split("\n") if line.strip()]
    return bool(_SETTING.match(block)) and all(line[0] in " \t-#" or _SETTING.match(line) for line in lines)


def _line_by_line(block: str) -> dict[str, str]:
    return {name.lower(): " ".join(value.split()).strip("\"'") for name, value in _SETTING.findall(block)}
