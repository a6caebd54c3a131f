import random

import pytest
from align.examples import WORKED, linked, segment, segments
from align.lexicons import lexicon_of
from hypothesis import given
from hypothesis import strategies as st

from bifolium._spelling import Folding
from bifolium.align.model import AlignOptions, Word
from bifolium.align.words import aligner, pieces
from bifolium.align.words.aligner import align_words


def test_finds_what_the_paper_missed():
    assert "dame/dame" in linked(*WORKED[115])
    assert {"horribles/Orrible", "dyables/dyables", "angeles/Angres"} <= linked(*WORKED[90]).keys()


def test_avoids_the_false_links_of_the_paper():
    found = linked(*WORKED[1])
    assert {"soient/Soient", "pour/pour", "nostre/nostre"} <= found.keys()
    assert not {"soient/ment", "faittes/livres", "faittes/escript"} & found.keys()


def test_kinds():
    assert linked("hier le vieil roi dort mais veille", "Le bon roy dort maiz veille hier") == {
        "hier/hier": "moved",
        "le/Le": "same",
        "vieil/bon": "substitution",
        "roi/roy": "variant",
        "dort/dort": "same",
        "mais/maiz": "variant",
        "veille/veille": "same",
    }


def test_words_split_or_joined():
    found = linked("dat ic seggen mach al te male", "datic zegghen mach altemale")
    assert {"dat/datic", "ic/datic", "al/altemale", "te/altemale", "male/altemale"} <= found.keys()


def test_modern_paraphrase():
    found = linked(
        "The old man walked slowly to the market on Tuesday to buy fresh bread",
        "On Tuesday the elderly man went to the market, slowly, to purchase some bread",
    )
    assert {"old/elderly", "walked/went", "slowly/slowly", "Tuesday/Tuesday", "bread/bread"} <= found.keys()


def test_a_short_translation_is_linked_between_distant_anchors():
    found = linked("Le voyageur arriva au village de Martin", "The traveller reached the village of Martin")
    assert {"Le/The", "voyageur/traveller", "arriva/reached", "village/village", "de/of"} <= found.keys()


def test_a_name_answers_a_name_in_a_short_translation():
    found = linked("hodie venit Iacobus ad urbem nostram", "today James comes to our city")
    assert "Iacobus/James" in found
    assert "Iacobus/comes" not in found


def test_unlike_words_with_no_sure_neighbour_stay_unlinked():
    assert linked("mon cheval", "du pain") == {}


@pytest.mark.parametrize(
    ("a", "b", "options"),
    [
        (Word("fu", lemma="estre"), Word("est", lemma="estre"), {}),
        (Word("fu", norm="est"), Word("est"), {}),
        (Word("fu"), Word("est"), {"lexicon": lexicon_of([("Est", "fv")])}),
        (Word("fu"), Word("est"), {"folding": Folding().extended({"fu": "est"})}),
    ],
)
def test_what_the_edition_knows_links_unlike_words(a, b, options):
    def around(one, other):
        return [one, *segment("li rois molt sages")], [*segment("li rois molt sages"), other]

    assert "fu/est" not in linked(*around(Word("fu"), Word("est")))
    assert "fu/est" in linked(*around(a, b), **options)


def test_a_translation_is_learnt_from_the_texts():
    latin = [
        "rex",
        "equum",
        "videt",
        "mater",
        "panem",
        "dat",
        "canis",
        "aquam",
        "bibit",
        "puer",
        "librum",
        "legit",
    ]
    english = [
        "king",
        "horse",
        "sees",
        "mother",
        "bread",
        "gives",
        "dog",
        "water",
        "drinks",
        "boy",
        "book",
        "reads",
    ]
    chance = random.Random(1)
    sentences = [[chance.randrange(4) * 3 + role for role in range(3)] for _ in range(60)]
    pairs = [
        ([Word(latin[n]) for n in (s, o, v)], [Word(english[n]) for n in (s, v, o)]) for s, o, v in sentences
    ]
    for links in align_words(pairs, AlignOptions()):
        assert [link[:2] for link in links] == [(0, 0), (1, 2), (2, 1)]


@pytest.mark.parametrize("method", ["default", "quarteroni"])
@given(st.lists(st.tuples(segments, segments), max_size=4))
def test_swapping_the_sides_mirrors_the_links(method, pairs):
    found = align_words(pairs, AlignOptions(method))
    swapped = align_words([(b, a) for a, b in pairs], AlignOptions(method))
    assert found == [sorted(link.mirrored() for link in links) for links in swapped]
    for (a, b), links in zip(pairs, found, strict=True):
        assert all(0 <= one.a < len(a) and 0 <= one.b < len(b) and 0 < one.confidence <= 1 for one in links)


@pytest.mark.parametrize("distinct_words", [5, 5000])
def test_a_long_segment_is_aligned_in_pieces_and_batches(distinct_words, monkeypatch):
    monkeypatch.setattr(aligner, "_MAX_CELLS", 30_000)
    chance = random.Random(1)
    spellings = ["".join(chance.choices("abcdefgilmnorstu", k=6)) for _ in range(distinct_words)]
    a = [Word(chance.choice(spellings)) for _ in range(1500)]
    b = a[:400] + a[700:]
    links = align_words([(a, b)], AlignOptions())[0]
    assert sum(a[link.a] == b[link.b] for link in links) >= 0.98 * len(b)


@given(st.integers(0, 900), st.integers(0, 900), st.integers(1, 2000), st.randoms(use_true_random=True))
def test_pieces_are_small_and_cover_both_sides(a_length, b_length, keys, chance):
    a, b = (chance.choices(range(keys), k=length) for length in (a_length, b_length))
    found = list(pieces.cut(a, b))
    assert [i for left, _ in found for i in left] == list(range(a_length))
    assert [j for _, right in found for j in right] == list(range(b_length))
    assert all(pieces.fits(len(left), len(right)) for left, right in found if left and right)
