"""Which files go into which volume of the index."""

from collections.abc import Iterator, Sequence

from bifolium.site.model.paths import short_hash

_FEWEST_SLOTS, _USUAL_SLOTS, _MOST_SLOTS = 75_000, 105_000, 135_000
_LARGE_EDITION = 400_000
_LARGE_SCALE = 4


def is_large(sizes: Sequence[int]) -> bool:
    """Whether all shards, or all blocks of text, are too much to load for a query."""
    return sum(sizes) > _LARGE_EDITION


def divide(names: Sequence[str], sizes: Sequence[int]) -> Iterator[range]:
    """Where a volume ends depends mostly on the files' names, so that an edit seldom moves an end."""
    # Small volumes are quick to rewrite, but each adds to what a query loads.
    scale = _LARGE_SCALE if is_large(sizes) else 1
    start = total = 0
    left = sum(sizes)
    for position, (name, size) in enumerate(zip(names, sizes, strict=True), 1):
        total, left = total + size, left - size
        is_chosen = int(short_hash(name), 16) % (scale * (_USUAL_SLOTS - _FEWEST_SLOTS)) < size
        is_full = total >= scale * (_FEWEST_SLOTS if is_chosen else _MOST_SLOTS)
        # A small rest joins the last volume.
        if (is_full and 3 * left >= scale * _FEWEST_SLOTS) or position == len(names):
            yield range(start, position)
            start, total = position, 0
