"""The default method against gold data, with the measures of the benchmark.

Each limit is at most half a point below the score in docs/alignment-method.md.
"""

import pytest
from alignment_quality import segment_tally, word_scores

from bifolium.align.model import AlignOptions


@pytest.mark.parametrize(
    ("name", "f1", "precision"),
    [
        ("otinel-derived", 97.5, 97.1),
        ("anselm-derived", 95.4, 93),
        ("grc-eng-hand", 50, 57.2),
        ("eng-spa-hand", 77.7, 89.6),
    ],
)
def test_words(corpora, name, f1, precision):
    tally, calibration_error = word_scores(corpora / f"alignment/words/{name}.tsv", AlignOptions())
    assert calibration_error <= 0.05
    assert tally.f1 >= f1
    assert tally.precision >= precision


@pytest.mark.parametrize(
    ("name", "f1"),
    [
        ("martijn-A-O", 99.5),
        ("martijn-C-D", 99.4),
        ("martijn-F-L", 98.5),
        ("catoen-A-C", 86.5),
        ("catoen-H-D", 97.4),
        ("textberg-1957", 88.1),
    ],
)
def test_segments(corpora, name, f1):
    assert segment_tally(corpora / f"alignment/segments/{name}.gold.tsv").f1 >= f1
