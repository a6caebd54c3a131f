"""Shortening a title or a description for a list."""


def shortened(text: str, limit: int, keep: int | None = None) -> str:
    """A text longer than `limit` is cut at the last space within `keep` characters, by default `limit`."""
    kept = text[: keep or limit]
    return text if len(text) <= limit else (kept.rpartition(" ")[0] or kept) + " …"
