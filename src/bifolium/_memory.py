"""Keeping the time and the memory that a build takes low."""

import gc
import sys


def collect_garbage_rarely() -> None:
    """Texts make millions of small objects with few cycles; default collection costs a tenth of a build.

    Only for the command and its workers, never for a program that imports Bifolium.
    """
    gc.freeze()
    # More than a rebuild of some hundred files makes, which then needs no collection at all.
    gc.set_threshold(500_000, 2, 5)


def release_memory() -> None:
    """Give back what a large tree has left free. glibc would keep it, and forked workers inherit it."""
    gc.collect()
    if sys.platform == "linux":
        import ctypes

        if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
            trim(0)
