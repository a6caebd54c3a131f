"""Patterns of file names as in `.gitignore`, in which `{name}` stands for a part that files share."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from functools import cache

Key = tuple[tuple[str, str], ...]
"""What each placeholder stands for."""

_PLACEHOLDER = re.compile(r"\{(\w+)\}", re.ASCII)
# Letters, since only they pass unchanged into the regular expression.
_STAND_IN = "BIFOLIUM{}PLACEHOLDER"


def is_pattern(name: str) -> bool:
    return "*" in name or "?" in name or bool(placeholders(name))


def pattern_for(name: str) -> str:
    """Patterns have no escape, so a sign that has a meaning in them gives way to a wildcard."""
    return re.sub(r"[\[*\\]", "?", name)


def tidied_pattern(pattern: str) -> str:
    """With composed accents, forward slashes, and `/` for a leading `./`."""
    return re.sub(r"^(!?)\./", r"\1/", unicodedata.normalize("NFC", pattern).replace("\\", "/"))


def placeholders(pattern: str) -> list[str]:
    return list(dict.fromkeys(_PLACEHOLDER.findall(pattern)))


def filled(text: str, key: Key) -> str:
    values = dict(key)
    return _PLACEHOLDER.sub(lambda found: values.get(found[1], found[0]), text)


def key_of(file: str, pattern: str) -> Key | None:
    """None if the file does not match."""
    found = _compiled(pattern).search(unicodedata.normalize("NFC", file))
    if found is None:
        return None
    return tuple(sorted((name, found[f"_{name}"]) for name in placeholders(pattern)))


def group_files(patterns: Sequence[str], files: Collection[str]) -> dict[Key, list[str]]:
    """The matching files, in the order of the patterns and then in their own. `!` leaves files out."""
    keys: dict[str, Key] = {}
    for pattern in patterns:
        # A file may have brackets or braces in its own name.
        if pattern in files:
            keys.setdefault(pattern, ())
            continue
        for file in files:
            if (key := key_of(file, pattern.removeprefix("!"))) is None:
                continue
            if pattern.startswith("!"):
                keys.pop(file, None)
            else:
                keys.setdefault(file, key)
    groups: dict[Key, list[str]] = {}
    for file, key in keys.items():
        groups.setdefault(key, []).append(file)
    return groups


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    """A pattern that cannot be read matches nothing."""
    # Imported here because most editions have no patterns.
    from pathspec import GitIgnoreSpec

    tidied = tidied_pattern(pattern)
    # A placeholder at any depth would take the files of unrelated folders together.
    if placeholders(tidied):
        tidied = "/" + tidied.lstrip("/")
    try:
        spec = GitIgnoreSpec.from_lines([_PLACEHOLDER.sub(_STAND_IN.format(r"\1"), tidied)])
        expression = next((one.regex.pattern for one in spec.patterns if one.regex), "(?!)")
        for name in placeholders(tidied):
            stand_in = _STAND_IN.format(name)
            expression = expression.replace(stand_in, f"(?P<_{name}>[^/]+)", 1)
            expression = expression.replace(stand_in, f"(?P=_{name})")
        return re.compile(expression)
    except (ValueError, re.error):
        return re.compile("(?!)")
