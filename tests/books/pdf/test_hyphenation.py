import pytest

pytest.importorskip("typst")

from bifolium._diagnostics import Location
from bifolium.books.pdf.engine.hyphenation import Hyphenator
from bifolium.books.pdf.engine.workspace import Workspace
from bifolium.books.pdf.flow.languages import evident_language

DIVIDED = [
    ("la", "Mu-ni-tio-ni-bus"),
    ("la-x-verse", "Rō-mā-nō-rum"),
    ("en-GB", "dif-fi-culty"),
    ("de", "Wiſ-ſen-ſchaft"),
    ("fr", "e\u0301le\u0301-phant"),
    ("grc", "πε-ρι-το-μῆς"),
    ("dum", "ghescreven"),
    ("x-own", "unknown"),
    ("la", "ꝑfec-tis"),
]


def test_words_are_divided_by_the_patterns_of_their_language(tmp_path):
    hyphenator = Hyphenator(Workspace(tmp_path, Location("a.xml"), {}), {"grc": "el"})
    hyphenator.learn((language, word.replace("-", "")) for language, word in DIVIDED)
    found = [
        (language, "".join("-" * (offset in points) + letter for offset, letter in enumerate(word)))
        for (language, word), points in hyphenator.points.items()
    ]
    assert found == DIVIDED


@pytest.mark.parametrize(
    "text, language",
    [
        ("Caesar cum ad oppidum uenisset atque castra posuisset", "la"),
        ("The reading of M is ad, which Klotz prints with ut.", "en"),
        ("the reading and its rival: ut, ad", ""),
        ("Það var á dögum Haralds konungs", ""),
    ],
)
def test_a_language_that_is_not_stated_must_be_evident(text, language):
    assert evident_language(text) == language
