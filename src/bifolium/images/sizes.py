"""The sizes of reduced copies."""

THUMBNAIL_SIDE = 320


def fitted(width: int, height: int, longest: int) -> tuple[int, int]:
    """The size whose longer side is at most `longest`, unless that is 0. Nothing is enlarged."""
    scale = min(1, longest / max(width, height)) if longest else 1
    return max(1, round(width * scale)), max(1, round(height * scale))
