import pytest
from hypothesis import given
from hypothesis import strategies as st

from bifolium.tei.text.relocating import Relocator


def relocated(old, new, first=0):
    forms = new.split()
    found = Relocator(forms, [0]).relocate(dict(enumerate(old.split(), first)))
    return {position: list(tokens) for position, tokens in found.tokens.items()}, found.doubtful


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("a b c d", "x a b c d", [[1], [2], [3], [4]]),
        ("a b c won - derful d", "a b c wonderful d", [[0], [1], [2], [3], [3], [3], [4]]),
        ("a b c amidort d", "a b c ami dort d", [[0], [1], [2], [3, 4], [5]]),
        ("a b c gone d", "a b c d", [[0], [1], [2], None, [3]]),
        ("a b c gone d", "a b c d d", [[0], [1], [2], None, None]),
    ],
)
def test_words_are_found_moved_joined_or_divided(old, new, expected):
    found, _ = relocated(old, new)
    assert [found.get(position) for position in range(len(expected))] == expected


def test_a_sentence_is_found_far_away():
    assert relocated("a b c", "x " * 500 + "a b c")[0] == {0: [500], 1: [501], 2: [502]}


def test_a_refrain_is_not_guessed():
    text = "x " * 20 + "a b c " * 2
    assert relocated("a b c", text, 15)[0] == {}
    assert relocated("a b c", text, 23)[1] == {23, 24, 25}


@given(st.lists(st.sampled_from("abc"), min_size=1, max_size=30))
def test_nothing_moves_in_an_unchanged_text(forms):
    text = " ".join(forms)
    assert relocated(text, text)[0] == {position: [position] for position in range(len(forms))}
