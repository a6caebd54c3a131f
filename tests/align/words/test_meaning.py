"""The use of a model's vectors, with vectors made up for the purpose."""

import numpy as np
import pytest
from align.examples import ENGLISH, LATIN, PLACES, POEM, RESPELT, linked, made_up_vectors, segment, version

from bifolium.align.model import AlignOptions
from bifolium.align.words.aligner import align_words
from bifolium.align.words.meaning import meaning_ratios


class Dictionary:
    def __init__(self):
        self.read = []

    def check(self):
        pass

    def encode(self, segments):
        self.read += segments
        return [made_up_vectors(word.form for word in one) for one in segments]


def test_vectors_link_words_that_nothing_else_would():
    wanted = {f"{word}/{ENGLISH.split()[n]}" for word, n in zip(LATIN.split(), PLACES, strict=True)}
    assert linked(LATIN, ENGLISH, encoder=Dictionary()).keys() == wanted
    assert linked(LATIN, ENGLISH).keys() != wanted


def test_swapping_the_sides_mirrors_the_links():
    a, b, options = segment(LATIN), segment(ENGLISH), AlignOptions(encoder=Dictionary())
    (links,), (swapped,) = align_words([(a, b)], options), align_words([(b, a)], options)
    assert links == sorted(link.mirrored() for link in swapped)


def test_respellings_are_not_read_by_the_model():
    pairs, encoder = list(zip(version(POEM), version(RESPELT), strict=True)), Dictionary()
    pairs += [(a, a) for a, _ in pairs]
    assert align_words(pairs, AlignOptions(encoder=encoder)) == align_words(pairs, AlignOptions())
    assert encoder.read == []


def test_what_a_whole_side_shares_is_ignored():
    senses = np.eye(4, dtype=np.float16)[:3]
    language = np.array([0, 0, 0, 8], dtype=np.float16)
    ratios = meaning_ratios([senses + language], [senses[::-1] - language])
    assert ratios == pytest.approx(meaning_ratios([senses], [senses[::-1]]))
    assert ratios.reshape(3, 3) == pytest.approx(3 * np.eye(3)[::-1], abs=1e-6)


def test_a_single_word_gives_no_evidence():
    assert meaning_ratios([np.ones((1, 4), np.float16)], [np.zeros((1, 4), np.float16)]).tolist() == [1]
