"""Shortening a title or a description for a list."""


def shortened(text: str, limit: int, keep: int | None = None) -> str:
    """A text longer than `limit` is cut at the last space within `keep` characters, by default `limit`."""
    return text if len(text) <= limit else text[: keep or limit].rpartition(" ")[0] + " …"
