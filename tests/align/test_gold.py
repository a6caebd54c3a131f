"""The default method against gold data, with the measures of the benchmark.

Each limit is at most half a point below the score in docs/alignment-method.md.
"""

import pytest
from alignment_quality import segment_gold, segment_tally, word_scores
from row_confidence import calibration_error, judged
from row_translations import absent_verses, by_chapter, found_chapters

from bifolium.align.model import AlignOptions
from bifolium.align.segments.confidence import confidence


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
        ("catoen-H-D", 98.1),
        ("textberg-1957", 89.7),
    ],
)
def test_segments(corpora, name, f1):
    assert segment_tally(corpora / f"alignment/segments/{name}.gold.tsv").f1 >= f1


@pytest.mark.parametrize(
    ("name", "error"), [("catoen-A-C", 0.03), ("catoen-H-D", 0.04), ("textberg-1957", 0.06)]
)
def test_row_confidence_is_a_rate(corpora, name, error):
    beads, right = zip(*judged(*segment_gold(corpora / f"alignment/segments/{name}.gold.tsv")), strict=True)
    assert calibration_error([confidence(bead) for bead in beads], right) <= error


def test_moved_chapters_are_found_without_their_numbers(corpora):
    folder = corpora / "alignment/translations/reordered"
    right, count = found_chapters(by_chapter(folder / "is.xml"), by_chapter(folder / "en.xml"), "divisions")
    assert right >= 0.99 * count > 170


def test_prose_leaves_none_of_its_verses_absent(corpora):
    assert sum(absent_verses(corpora / "alignment/translations/false-lacuna")) == 0
