import numpy as np
import pytest
from align.examples import segment
from alignment_fit import Sample, fitted_weights, sample
from alignment_words import GoldPair, calibration_error

from bifolium.align.model import AlignOptions
from bifolium.align.words.aligner import align_words
from bifolium.align.words.confidence import WEIGHTS

A, B = segment("le vieil roi dort mais veille"), segment("le bon roy dort maiz veille")


def confidences(a, b):
    return [link.confidence for link in align_words([(a, b)], AlignOptions())[0]]


def test_a_link_by_position_is_less_sure_than_one_by_spelling():
    le, vieil, *others = confidences(A, B)
    assert 0.5 < vieil < min(le, *others)
    assert min(others) > 0.95


def test_identical_segments_are_certain():
    assert confidences(A, A) == [1] * len(A)


def test_calibration_error():
    assert calibration_error([0.75] * 4, [True, True, True, False]) == 0
    # Errors in different bins do not cancel.
    assert calibration_error([0.2, 0.8], [True, False]) == pytest.approx(0.8)


def test_the_fit_finds_the_rate():
    evidence = {"constant": np.ones(10), "identical": np.zeros(10)}
    weights = fitted_weights([Sample("", "", 1, evidence, [True] * 8 + [False] * 2)])
    assert weights == {"constant": pytest.approx(np.log(8 / 2), abs=0.02)}


@pytest.mark.parametrize("sides", [(A, B), (B, A)])
def test_the_fit_pairs_each_link_with_its_evidence(sides):
    right = {(n, n) for n in range(len(A)) if n != 1}
    found = sample("", [GoldPair(*sides, right, right)], AlignOptions(), 10)
    assert found.are_right == (found.evidence["gap"] == 0).tolist() == [True, False, True, True, True, True]
    assert found.evidence.keys() - {"identical", "likely"} == WEIGHTS.keys()
