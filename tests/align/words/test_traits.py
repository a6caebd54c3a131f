import numpy as np
import pytest
from align.examples import segment

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.align.model import AlignOptions, Word
from bifolium.align.plaintext import read_pairs
from bifolium.align.texts.version import open_version
from bifolium.align.vocabulary import Vocabulary
from bifolium.align.words.traits import trait_ratios
from bifolium.formats.recognise import require_source

PUNCTUATED = "« Sire , dist-il, l' autre nuit · vint ici"
BEFORE_PAUSES = ["Sire", "il", "nuit"]


def ratios(a, b):
    """A row for each word of `a`, and a column for each of `b`."""
    at_a, at_b = np.divmod(np.arange(len(a) * len(b)), len(b))
    return trait_ratios([a], [b], at_a, at_b, Vocabulary([a, b], AlignOptions())).reshape(len(a), len(b))


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("ab cdefghik lm", "no pq rstuxzab"),
        ("ab Cd ef", "gi lm No"),
        ("abc def gik", "lmn opq deu"),
    ],
    ids=["length", "capital", "beginning"],
)
def test_the_second_word_is_drawn_to_the_last(a, b):
    assert ratios(segment(a), segment(b))[1].argmax() == 2


def test_words_before_a_pause_are_drawn_together():
    a, b = segment("ab cd ef gi"), segment("lm no pq rs")
    a[0], b[2] = Word("ab", before_pause=True), Word("pq", before_pause=True)
    assert ratios(a, b)[0].argmax() == 2


def test_a_capital_that_opens_the_segment_says_nothing():
    assert np.ptp(ratios(segment("Ab Cd ef"), segment("gi lm No"))[0]) == 0


def test_pauses_are_read_from_pairs(tmp_path):
    (path := tmp_path / "pairs").write_text(f"{PUNCTUATED.replace('-', ' - ')}\tx", encoding="utf-8")
    words = read_pairs(path, Diagnostics())[0][0].values()
    assert [word.form for word in words if word.before_pause] == BEFORE_PAUSES


def test_pauses_are_read_from_a_version(tmp_path):
    (path := tmp_path / "a.txt").write_text(PUNCTUATED, encoding="utf-8")
    version = open_version(require_source(path, Access(tmp_path), Diagnostics()))
    version.divide()
    assert [word.form for word in version.for_aligner()[0] if word.before_pause] == BEFORE_PAUSES
