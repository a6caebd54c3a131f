"""Counts and lists in the English of messages, and the shortening of long texts."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def file_size(size: int) -> str:
    """In decimal units, as hosts state their limits."""
    return f"{size / 1e9:.2f} GB" if size >= 999_950_000 else f"{size / 1e6:.1f} MB"


def listed(items: Sequence[str], most: int = 5) -> str:
    """Such as "a, b and c", or "a, b and 7 more"."""
    shown = [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else items
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def shortened(text: str, limit: int, keep: int | None = None) -> str:
    """A text longer than `limit` is cut at the last space within `keep` characters, by default `limit`."""
    kept = text[: keep or limit]
    return text if len(text) <= limit else (kept.rpartition(" ")[0] or kept) + " …"
