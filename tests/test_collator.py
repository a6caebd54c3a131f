from pyuca.collator import Collator_10_0_0

from bifolium._collator import unicode_sort_key


def test_the_keys_are_those_of_the_whole_table():
    words = [
        "Æthelred",
        "Łukasz",
        "l·l",
        "Ἀθῆναι",
        "Йорк",
        "آدم",
        "ሀገር",
        "เกาะ",
        "한국",
        "字",
        "𐌰𐌱",
        "𗀀",
        "ǅ",
        "ꝑ",
    ]
    assert list(map(unicode_sort_key, words)) == list(map(Collator_10_0_0().sort_key, words))
