"""Where two forms of a word differ."""

from collections.abc import Iterator

from rapidfuzz.distance import Levenshtein


def differing_letters(one: str, other: str) -> Iterator[tuple[slice, slice]]:
    """Each stretch between the letters that they share, in both. One of the two may be empty."""
    here = there = 0
    for start, other_start, size in Levenshtein.opcodes(one, other).as_matching_blocks():
        if here < start or there < other_start:
            yield slice(here, start), slice(there, other_start)
        here, there = start + size, other_start + size
