from hypothesis import given
from hypothesis import strategies as st

from bifolium.site.model.sorting import initial, sort_keys


def test_names_of_many_alphabets_stand_under_plain_letters():
    names = [
        "2 Kings",
        "10 Downing Street",
        "Abel, Zeno",
        "Abel Smith",
        "Æthelred",
        "ʿAlī",
        "Đorđe",
        "Étienne",
    ]
    names += [
        "Işık",
        "Łukasz",
        "Oakes",
        "O'Brien",
        "Zacharias",
        "Þór",
        "Ἀθῆναι",
        "Ёлкин",
        "Йорк",
        "ዮሐንስ",
        "李",
    ]
    assert sorted(set(names), key=sort_keys(names).get) == names
    assert "".join(map(initial, names)) == "##AAAADEILOOZÞΑЕЙየ字"


@given(st.lists(st.text("abAB019 ,-'", max_size=5), max_size=8))
def test_ascii_names_sort_as_they_do_by_the_table(names):
    assert sorted(names, key=sort_keys(names).get) == sorted(names, key=sort_keys([*names, "é"]).get)
