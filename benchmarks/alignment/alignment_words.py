"""Gold word links, and the aligner's links judged by them."""

import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bifolium._diagnostics import Location
from bifolium.align.model import AlignOptions, PairLink, Point, Segment
from bifolium.align.plaintext import words_by_position
from bifolium.align.pretrained.encoder import PretrainedEncoder
from bifolium.align.words.aligner import align_words

_BINS = 10


class GoldPair(NamedTuple):
    a: Segment
    b: Segment
    sure: set[Point]
    """The links that must be found."""
    allowed: set[Point]
    """Those and the possible ones (`i?j`), which count as right."""


def read_gold(path: Path) -> list[GoldPair]:
    """The words are read as by `bifolium align --pairs`, with their punctuation."""
    pairs = []
    for line in path.read_text(encoding="utf-8").splitlines():
        *sides, links = line.split("\t")
        a, b = (words_by_position(side, Location(str(path))) for side in sides)
        in_a, in_b = ({token: word for word, token in enumerate(side)} for side in (a, b))
        signs = [
            ((in_a[int(i)], in_b[int(j)]), sign)
            for i, sign, j in re.findall(r"(\d+)([-?])(\d+)", links)
            if int(i) in in_a and int(j) in in_b
        ]
        sure = {point for point, sign in signs if sign == "-"}
        pairs.append(GoldPair([*a.values()], [*b.values()], sure, {point for point, _ in signs}))
    return pairs


def options_with(model: str) -> AlignOptions:
    return AlignOptions(encoder=PretrainedEncoder(model, Location("--model")) if model else None)


def links_for(
    gold: Sequence[GoldPair], options: AlignOptions, together: int = sys.maxsize
) -> list[list[PairLink]]:
    """The aligner is given `together` pairs at a time."""
    parts = (gold[start : start + together] for start in range(0, len(gold), together))
    return [links for part in parts for links in align_words([(one.a, one.b) for one in part], options)]


def calibration_error(confidences: Sequence[float], are_right: Sequence[bool]) -> float:
    """The mean gap between confidence and the share of right links, in ten bins weighted by their links."""
    stated = np.array(confidences)
    bins = np.minimum(stated * _BINS, _BINS - 1).astype(np.int64)
    return float(np.abs(np.bincount(bins, stated - np.array(are_right))).sum() / max(len(stated), 1))
