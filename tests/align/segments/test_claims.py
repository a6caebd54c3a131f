"""Rows claim no more than the texts show."""

import random
from itertools import product

import numpy as np
import pytest
from align.examples import POEM, RESPELT, version

from bifolium.align.model import AlignOptions, Row
from bifolium.align.multi.unrelated import unrelated_versions
from bifolium.align.multi.versions import align_rows
from bifolium.align.segments.posterior import bead_probabilities

LATIN, GEORGIAN = "abcdefgilmnorstu", "აბგდევზთიკლმნოპჟ"


def text(count, seed=1, letters=LATIN, language=1):
    """The same seed gives the same text, word for word, in every language and script."""
    chance = random.Random(language)
    spellings = ["".join(chance.choices(letters, k=5)) for _ in range(200)]
    chance = random.Random(seed)
    return [" ".join(chance.choices(spellings, k=chance.randint(3, 12))) for _ in range(count)]


def rows(*texts, related=False, **arguments):
    return align_rows([version(one) for one in texts], AlignOptions(related=related), **arguments)


def shared(found):
    return [row.cells for row in found if all(row.cells)]


def test_gaps_that_face_each_other_in_a_translation_become_doubtful_rows():
    translation = text(80, language=2)
    translation[40:46] = text(6, seed=2, language=3)
    found = rows(text(80), translation)
    assert all(all(row.cells) for row in found)
    assert min(row.confidence for row in found if row.cells[0][0] in range(40, 46)) < 0.8
    assert found[10].confidence > 0.95


def test_another_passage_in_the_same_language_stays_apart_but_is_not_certain():
    found = rows(POEM, [*RESPELT[:3], *text(4), *RESPELT[7:]])
    assert shared(found) == [((n,), (n,)) for n in (0, 1, 2, 7, 8, 9)]
    assert all(row.confidence < 0.9 for row in found if not all(row.cells))


def test_only_identical_texts_are_certain():
    assert {row.confidence for row in rows(POEM, POEM)} == {1}
    assert max(row.confidence for row in rows(POEM, RESPELT[:4])) < 1


@pytest.mark.parametrize("numbered", [True, False])
def test_moved_chapters_of_a_translation_find_their_place(numbered):
    order = [0, 1, 2, 3, 14, 5, 6, 7, 8, 9, 10, 11, 12, 13, 4, 15, 16, 17, 18, 19]
    places = [4 * chapter + line for chapter in order for line in range(4)]
    translation = text(80, language=2)
    divisions = [{4 * n: str(c) if numbered else "" for n, c in enumerate(own)} for own in (range(20), order)]
    found = rows(text(80), [translation[place] for place in places], divisions=divisions)
    assert shared(found) == [((n,), (places.index(n),)) for n in range(80)]
    assert [row.cells[0][0] for row in found if row.moved] == [16, 17, 18, 19, 56, 57, 58, 59]


def test_a_heading_is_not_moved_to_a_gap_among_the_editors_rows():
    a = ["incipiunt capitula libri secundi", "de cibo", "de somno"]
    b = [
        "incipiunt capitula",
        "libri secundi",
        "de cibo",
        "certis horis fratres in agro laborent",
        "de somno",
    ]
    found = rows(a, b, fixed=[Row(((1,), (2,))), Row(((), (3,))), Row(((2,), (4,)))])
    assert shared(found) == [((0,), (0, 1)), ((1,), (2,)), ((2,), (4,))]


@pytest.mark.parametrize("language", [1, 2])
def test_unrelated_texts_share_no_row(language):
    found = rows(text(90), text(90, seed=2, language=language))
    assert unrelated_versions(found) == [1]
    assert max(row.confidence for row in found) < 1


def test_versions_of_one_long_paragraph_each_are_judged_by_its_pieces():
    chance = random.Random(1)
    spellings = ["".join(chance.choices(LATIN, k=5)) for _ in range(1500)]
    words, others = (chance.choices(spellings, [1 / n for n in range(1, 1501)], k=4000) for _ in range(2))
    copied = [word[:-1] + chance.choice(LATIN) if chance.random() < 0.4 else word for word in words]
    assert shared(rows([" ".join(words)], [" ".join(copied)])) == [((0,), (0,))]
    assert shared(rows([" ".join(words)], [" ".join(others)])) == []


def test_the_editor_can_say_that_texts_are_related():
    a, b = text(90), text(90, seed=2, language=2)
    assert len(shared(rows(a, b, related=True))) > 10
    assert len(shared(rows(a, b, fixed=[Row(((0,), (0,)))]))) > 10


def test_texts_with_nothing_to_compare_are_given_the_benefit_of_the_doubt():
    assert shared(rows(text(10), text(10, seed=2, language=2)))
    assert shared(rows(text(90), text(90, seed=2, letters=GEORGIAN)))


def test_fragments_are_related_through_the_whole_text():
    whole = text(60)
    assert unrelated_versions(rows(whole[:25], whole[35:], whole)) == []
    assert unrelated_versions(rows(text(60, seed=2), whole, whole[:30], [])) == [0]


def test_bead_probabilities_are_those_of_all_paths():
    shapes, opening = [(1, 1), (1, 2), (2, 1)], 1.5
    scores = np.random.default_rng(1).normal(size=(3, 3, 4))
    scores[1, :, 0] = scores[2, 0, :] = -np.inf

    def paths(i, j):
        yield [], 0 if (i, j) == (3, 4) else -opening
        for x, y, (shape, (p, q)) in product(range(i, 3), range(j, 4), enumerate(shapes)):
            if x + p <= 3 and y + q <= 4:
                bead = shape, x + p - 1, y + q - 1
                for rest, score in paths(x + p, y + q):
                    yield [bead, *rest], score + scores[bead] - opening * ((x, y) != (i, j))

    expected = np.zeros_like(scores)
    for beads, score in paths(0, 0):
        for bead in beads:
            expected[bead] += np.exp(score)
    expected /= sum(np.exp(score) for _, score in paths(0, 0))
    assert bead_probabilities(scores, np.array(shapes), opening) == pytest.approx(expected)


def test_a_short_text_that_is_not_found_is_doubtful_and_not_called_unrelated():
    gaps = [Row(((0,), ()), confidence=0.2), Row(((), (0,)), confidence=0.2)]
    assert unrelated_versions(gaps) == []
    assert unrelated_versions([row._replace(confidence=0.8) for row in gaps]) == [1]
