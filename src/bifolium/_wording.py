"""Counts and lists in the English of messages, and the shortening of long texts."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def listed(items: Sequence[str], most: int = 5) -> str:
    """Such as "a, b and c", or "a, b and 7 more"."""
    shown = [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else items
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def shortened(text: str, limit: int, keep: int | None = None) -> str:
    """A text longer than `limit` is cut at the last space within `keep` characters, by default `limit`."""
    kept = text[: keep or limit]
    return text if len(text) <= limit else (kept.rpartition(" ")[0] or kept) + " …"
