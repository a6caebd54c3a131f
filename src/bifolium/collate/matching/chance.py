"""Drops the matches that are likelier chance than agreement, such as an article in a rewritten clause."""

from math import log2

from bifolium.collate.matching.anchors import Keys
from bifolium.collate.model import Match


def without_chance(frame: Match, matches: list[Match], base: Keys, own: Keys) -> list[Match]:
    """A run of matches stays if it is long for the stretches without partners on its two sides."""
    kept: list[list[Match]] = []
    runs = runs_of(matches)
    for following in [*runs, [frame.closing]]:
        while kept:
            before = (kept[-2][-1] if len(kept) > 1 else frame.opening).gap_to(kept[-1][0])
            after = kept[-1][-1].gap_to(following[0])
            if not _is_chance(kept[-1], before, after, base, own):
                break
            kept.pop()
        kept.append(following)
    return [match for run in kept[:-1] for match in run]


def runs_of(matches: list[Match]) -> list[list[Match]]:
    runs: list[list[Match]] = []
    for match in matches:
        if runs and runs[-1][-1].stop == match.start and runs[-1][-1].own_stop == match.own_start:
            runs[-1].append(match)
        else:
            runs.append([match])
    return runs


def _is_chance(run: list[Match], before: Match, after: Match, base: Keys, own: Keys) -> bool:
    nearer = min(max(gap.length, gap.own_length) for gap in (before, after))
    if nearer < 2 or len(run) > 8:
        return False
    letters = sum(
        len("".join(base[match.base])) * (1.0 if base[match.base] == own[match.own] else 0.5) for match in run
    )
    return letters < 2.5 * log2(nearer)
