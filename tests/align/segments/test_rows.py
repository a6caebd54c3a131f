import random

import pytest
from align.examples import POEM, RESPELT, version, versions
from hypothesis import given
from hypothesis import strategies as st

from bifolium._diagnostics import InputError
from bifolium.align.chains import rising_chain
from bifolium.align.model import MAX_SEGMENT_WORDS, AlignOptions, Row, Word
from bifolium.align.multi.versions import align_rows, order_rows
from bifolium.align.segments import windows


def rows(*texts, fixed=()):
    return align_rows([version(text) for text in texts], AlignOptions(), [Row(cells) for cells in fixed])


def shown(found):
    """Rows as `0,1:0`, with a star on a moved cell."""
    return " ".join(
        ":".join(",".join(map(str, cell)) + "*" * (v in row.moved) for v, cell in enumerate(row.cells))
        for row in found
    )


def pick(lines, order):
    return [lines[int(digit)] for digit in order]


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        ("0123456789", "0:0 1:1 2:2 3:3 4:4 5:5 6:6 7:7 8:8 9:9"),
        ("012356789", "0:0 1:1 2:2 3:3 4: 5:4 6:5 7:6 8:7 9:8"),
        ("567", "0: 1: 2: 3: 4: 5:0 6:1 7:2 8: 9:"),
        ("6", "0: 1: 2: 3: 4: 5: 6:0 7: 8: 9:"),
        ("0123546789", "0:0 1:1 2:2 3:3 4:5* 5:4 6:6 7:7 8:8 9:9"),
        ("0145678923", "0:0 1:1 2:8* 3:9* 4:2 5:3 6:4 7:5 8:6 9:7"),
        ("", "0: 1: 2: 3: 4: 5: 6: 7: 8: 9:"),
    ],
)
def test_ten_verses(order, expected):
    assert shown(rows(POEM, pick(RESPELT, order))) == expected


def test_verse_against_prose():
    prose = [" ".join(RESPELT[:6]), RESPELT[6], " ".join(RESPELT[7:])]
    assert shown(rows(POEM, prose)) == "0,1,2,3,4,5:0 6:1 7,8,9:2"


@pytest.mark.parametrize("other", ["", "nobody knows what stood in this place"])
def test_an_illegible_or_replaced_verse_keeps_its_row(other):
    assert shown(rows(POEM, [*RESPELT[:4], other, *RESPELT[5:]])) == " ".join(f"{n}:{n}" for n in range(10))


def test_a_passage_that_the_first_version_lacks_shares_rows():
    found = rows(pick(POEM, "012789"), pick(RESPELT, "01234789"), POEM)
    assert shown(found) == "0:0:0 1:1:1 2:2:2 :3:3 :4:4 ::5 ::6 3:5:7 4:6:8 5:7:9"


def test_fixed_rows_win_and_take_in_the_versions_they_do_not_name():
    found = rows(POEM[:5], RESPELT[:5], POEM[:5], fixed=[((0,), (4,), ()), ((), (2,), (2,))])
    assert shown(found).startswith("0:4*:0 ")
    assert ((2,), (2,), (2,)) in [row.cells for row in found]


def test_a_third_version_shows_the_order_of_passages_that_never_meet():
    cells = [((0,), (0,), (0,)), ((2,), (2,), (3,)), ((), (1,), (2,)), ((1,), (), (1,))]
    assert shown(order_rows([Row(one) for one in cells])) == "0:0:0 1::1 :1:2 2:2:3"


def generated(count, letters="abcdefgilmnorstu"):
    chance = random.Random(1)
    spellings = ["".join(chance.choices(letters, k=5)) for _ in range(300)]
    return [" ".join(chance.choices(spellings, k=chance.randint(3, 12))) for _ in range(count)]


def test_a_translation_with_no_shared_spelling_and_no_anchor(monkeypatch):
    monkeypatch.setattr(windows, "_MAX_WINDOW", 100_000)
    translation = generated(200, "აბგდევზთიკლმნოპჟ")
    found = rows(generated(200), translation[:80] + translation[85:])
    assert [row.cells for row in found if all(row.cells)] == [
        ((n,), (n if n < 80 else n - 5,)) for n in range(200) if not 80 <= n < 85
    ]


def test_a_whole_poem_against_one_paragraph():
    poem = generated(500)
    assert [row.cells for row in rows(poem, [" ".join(poem)])] == [(tuple(range(500)), (0,))]


def test_an_outsize_segment_is_refused():
    with pytest.raises(InputError, match=r"version 2:1:1.*at most 200,000"):
        align_rows([[], [[Word("la")] * (MAX_SEGMENT_WORDS + 1)]], AlignOptions())


@given(st.lists(versions, min_size=1, max_size=4), st.data())
def test_every_segment_is_in_one_row_and_fixed_cells_stay(texts, data):
    cells = [
        data.draw(st.sets(st.sampled_from(range(len(text))), max_size=2)) if text else () for text in texts
    ]
    fixed = Row(tuple(tuple(sorted(cell)) for cell in cells))
    found = align_rows(texts, AlignOptions(), [fixed])
    for number, text in enumerate(texts):
        assert sorted(index for row in found for index in row.cells[number]) == list(range(len(text)))
        starts = [row.cells[number][0] for row in found if row.cells[number] and number not in row.moved]
        assert starts == sorted(starts)
    named = [number for number, cell in enumerate(fixed.cells) if cell]
    assert not named or any(all(row.cells[v] == fixed.cells[v] for v in named) for row in found)
    assert all(0 <= row.confidence <= 1 and 0 not in row.moved for row in found)


@given(versions, versions)
def test_swapping_the_versions_mirrors_the_rows(a, b):
    found, swapped = align_rows([a, b], AlignOptions()), align_rows([b, a], AlignOptions())
    assert {row.cells for row in found} == {row.cells[::-1] for row in swapped}


def test_rising_chain():
    assert rising_chain([3, 0, 1, 1, 2]) == [1, 2, 4]
    assert rising_chain([3, 0, 1, 2], [9, 1, 1, 1]) == [0]
