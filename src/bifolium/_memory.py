"""Garbage collector settings for the command and its workers, never for a program that imports Bifolium."""

import gc


def collect_garbage_rarely() -> None:
    """Texts make millions of small objects with few cycles; default collection costs a tenth of a build."""
    gc.freeze()
    gc.set_threshold(100_000, 5, 10)
