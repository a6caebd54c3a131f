from bifolium.site.layers.collation.records import JudgedWitness, Verdict
from bifolium.site.layers.collation.rows import words_by_row
from bifolium.site.layers.parallel.records import WitnessCell, WitnessRows

# The base has two words in row 0, none in row 1, and two in row 2.
BASE_ROWS = {0: 0, 1: 0, 2: 2, 3: 2}


def placed(cells, anchors, verdict=None):
    cells = {row: WitnessCell(list(words), "", True) for row, words in cells.items()}
    witness = WitnessRows("B", "", "", "ltr", ["x"] * len(anchors), cells)
    verdicts = {word: verdict for word, anchor in enumerate(anchors) if anchor is None}
    return words_by_row(witness, JudgedWitness("B", anchors, verdicts, {}), BASE_ROWS)


def test_a_word_goes_to_the_row_of_its_partner():
    assert placed({0: [0, 1, 2], 2: [3]}, [0, 1, 2, 3]) == {0: [0, 1], 2: [2, 3]}


def test_a_substitute_goes_to_the_words_that_it_replaces():
    rows = placed({0: [0], 1: [1], 2: [2, 3]}, [0, None, 2, 3], Verdict("substitution", 1, 2))
    assert rows == {0: [0, 1], 2: [2, 3]}


def test_a_passage_that_the_base_lacks_keeps_its_rows():
    cells = {0: [0], 1: range(1, 11), 2: [11, 12]}
    rows = placed(cells, [0, *[None] * 10, 2, 3], Verdict("substitution", 1, 2))
    assert rows == {row: list(words) for row, words in cells.items()}
