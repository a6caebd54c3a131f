import pytest
from align.examples import WORKED, linked

from bifolium.align.lexicon import Group, Level, Lexicon, LexiconIndex
from bifolium.align.words import quarteroni
from bifolium.align.words.quarteroni import Connection


@pytest.mark.parametrize(
    ("number", "printed"),
    [
        (115, "homme/Homs doit penser sauver ame qui/Qui corps est maistresse"),
        (90, "angeles/Angres estoient sont dyables"),
        (2, "Homs doit penser sauver ame Qui corps est maistrasse/maistresse dame deservir Paradis/Paradiz"),
        (22, "aucuns qui orgueillirent tenebreus/tenebreux enfer cheïrent Angelz/Anges estoient"),
        (
            32,
            "esté Monstrerent lors leur clarté soulaus/solaux lune luirent/lurent "
            "Qui lors/lores primes apparurent",
        ),
    ],
)
def test_gives_the_links_printed_in_the_paper(number, printed):
    expected = [link if "/" in link else f"{link}/{link}" for link in printed.split()]
    assert list(linked(*WORKED[number], method="quarteroni")) == expected


def test_segment_1_is_as_hard_for_the_method_as_the_paper_says():
    found = linked(*WORKED[1], method="quarteroni")
    assert "faittes/escript" in found
    assert "escriptures/escripture" not in found


def test_initial_alignment_of_section_2_2():
    assert quarteroni.initial_alignment(12, 11) == [0, 1, 2, 3, 4, 5, 7, 8, 9, 10, 11]


def test_dice_counts_repeated_bigrams():
    assert quarteroni.dice("mais", "maiz") == 2 * 2 / 6
    assert quarteroni.dice("papa", "papal") == 2 * 3 / 7


def test_table_3_1():
    groups = Group(("bon", "bonne")), Group(("bon", "bonne", "bien"), Level.CATEGORY), Group(("mais",))
    lexicon = LexiconIndex(Lexicon(groups), str.lower)
    others = "bon", "bonne", "bien", "mais", "maiz"
    found = [quarteroni.translation_probability("bon", other, lexicon) for other in others]
    assert found == [1, 0.9, 0.75, 0.25, 0.5]


def test_table_3_2():
    assert [quarteroni.offset_probability(k) for k in (0, -3, 4, 5, 6)] == [0.75, 0.75, 0.5, 0.5, 0.15]


@pytest.mark.parametrize(
    ("kept", "points"),
    [("source", [(0, 1), (1, 1)]), ("target", [(0, 0), (1, 1)]), ("one-to-one", [(0, 0), (1, 1)])],
)
def test_filters_keep_only_the_best(kept, points):
    path = [Connection(0, 0, 0.1), Connection(0, 1, 0.2), Connection(1, 1, 0.6)]
    assert [one[:2] for one in quarteroni.apply_filter(path, kept)] == points
