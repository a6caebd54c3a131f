from hypothesis import given
from hypothesis import strategies as st

from bifolium.site.layers.collation.score import Word, cut_into_blocks, find_commonest, set_in_columns


def words(text, anchors=()):
    anchors = dict(enumerate(anchors))
    return [Word(position, form, anchors.get(position)) for position, form in enumerate(text.split())]


def shown(columns, line):
    return " ".join(column.words[line].form if line in column.words else "_" for column in columns)


def test_words_that_the_base_lacks_are_aligned_with_each_other():
    lines = [
        words("la mer", [0, 1]),
        words("la tres grant mer", [0, None, None, 1]),
        words("la grand mer", [0, None, 1]),
    ]
    columns = set_in_columns(lines, str)
    assert [shown(columns, line) for line in range(3)] == [
        "la _ _ mer",
        "la tres grant mer",
        "la _ grand mer",
    ]


def test_an_addition_takes_no_column_of_an_omitted_word():
    witness = [Word(0, "la", 0), Word(1, "mere", None, added_before=1), Word(2, "dort", 3)]
    columns = set_in_columns([words("la grant mer dort", range(4)), witness], str)
    assert [shown(columns, line) for line in range(2)] == ["la _ grant mer dort", "la mere _ _ dort"]


def test_a_passage_without_the_base_is_compared_with_the_commonest_words():
    columns = set_in_columns([[], words("li cuens dort"), words("li rois dort"), words("li rois")], str)
    find_commonest(columns)
    assert [column.commonest for column in columns] == ["li", "rois", "dort"]
    alone = set_in_columns([[], words("li cuens dort"), []], str)
    find_commonest(alone)
    assert [column.commonest for column in alone] == [None] * 3


def test_a_long_row_is_cut_into_even_blocks():
    columns = set_in_columns([words("abcdefgh " * 22)], str)
    assert [len(block) for block in cut_into_blocks(columns)] == [8, 7, 7]


PLACE = st.none() | st.integers(0, 6)
LINE = st.lists(st.tuples(st.sampled_from(["a", "ab", "b", "ba"]), PLACE, PLACE), max_size=7)


@given(st.lists(LINE, min_size=1, max_size=4))
def test_every_line_keeps_its_words_in_their_order(drawn):
    lines = [[Word(position, *word) for position, word in enumerate(line)] for line in drawn]
    columns = [column for block in cut_into_blocks(set_in_columns(lines, str)) for column in block]
    for number, line in enumerate(lines):
        assert [column.words[number] for column in columns if number in column.words] == line
