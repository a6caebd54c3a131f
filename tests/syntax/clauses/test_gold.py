"""The clause analyser against gold data, with the measures of the benchmark.

Each limit is half a point below the score in docs/clauses.md.
"""

import pytest
from clauses_quality import read_gold, score


@pytest.mark.usefixtures("corpora")
@pytest.mark.parametrize(
    ("code", "least_precision", "least_recall"),
    [
        ("de", 83.7, 86.2),
        ("en", 84.2, 86.8),
        ("es", 82.3, 82.1),
        ("fr", 92.1, 92.5),
        ("fro", 76.8, 75.6),
        ("it", 80.0, 78.6),
    ],
)
def test_subjects_and_verbs(languages, code, least_precision, least_recall):
    precision, recall, *_ = score(read_gold(code), languages.by_code(code))
    assert precision >= least_precision
    assert recall >= least_recall
