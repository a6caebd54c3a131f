from pathlib import Path

import pytest
from editions import tei
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.tei.load.source import Source
from bifolium.tei.marks import DATA_TOKEN, WORD
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import plain_text, read
from bifolium.tei.text.tokens import Tokens
from bifolium.tei.text.wordbreak import TOKEN, TokenLists, add_tokens, split_tokens
from bifolium.tei.text.wrapping import mark_words


def stream(body):
    source = Source("a.xml", etree.fromstring(tei(body)), Access(Path()), Diagnostics())
    prepare(source)
    return Tokens(read(source.root), source.ids)


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("C'est l’ami, don't", "C'|est|l’|ami|,|don't"),
        ("'cité' ⁊ vient-il...", "'|cité|'|⁊|vient|-|il|..."),
        ("δ’ ἄρα q̃ \ue8b3r", "δ’|ἄρα|q̃|\ue8b3r"),
        ("走れ。", "走|れ|。"),
    ],
)
def test_word_breaking(text, tokens):
    assert split_tokens(text) == tokens.split("|")


@settings(max_examples=500)
@given(st.text("aé l'’.,;-(“\"_\t\n\x1e\u0301山δ5²אי", max_size=30), st.integers(0, 2))
def test_the_quick_way_finds_the_same_tokens(text, start):
    add_tokens(found := TokenLists([], [], [], []), text, start, len(text))
    expected = [(match[0], *match.span(), bool(match["word"])) for match in TOKEN.finditer(text, start)]
    assert list(zip(*found, strict=True)) == expected


def test_the_quick_way_knows_every_letter():
    for letter in filter(str.isalnum, map(chr, range(0x1_0000))):
        add_tokens(found := TokenLists([], [], [], []), f"a{letter}", 0, 2)
        assert found.forms == split_tokens(f"a{letter}"), hex(ord(letter))


def test_encoded_tokens_and_their_ids_are_respected():
    tokens = stream(
        '<l><w xml:id="x">de la</w> <hi>m</hi>er<pc>.</pc><note>non</note></l><l xml:id="w4">fin</l>'
    )
    assert tokens.forms == ["de la", "mer", ".", "fin"]
    assert list(map(tokens.id, range(4))) == ["x", "w2", "w3", "w4_"]
    assert tokens.is_word == [True, True, False, True]


def test_a_word_takes_the_hidden_side_of_its_choice_into_one_element():
    tokens = stream("<p>si <choice><abbr>⁊</abbr><expan>et</expan></choice> <hi>q</hi>ui</p>")
    mark_words(tokens, {1: {"a": "1"}, 2: {"a": "2"}})
    assert ["".join(word.itertext()) for word in tokens.reading.root.iter(WORD)] == ["⁊et", "qui"]


_TEXT = st.text("ab ,", max_size=4)
_WRAPPERS = st.sampled_from(
    [
        "<hi>{}</hi>",
        "<del>{}</del>",
        "<note>{}</note>",
        "<l>{}</l>",
        '{}<lb break="no"/>',
        "{}<lb/>",
        "<choice><orig>x</orig><reg>{}</reg></choice>",
        '<app><lem>{}</lem><rdg wit="#B">y</rdg></app>',
    ]
)
MARKUP = st.recursive(
    _TEXT,
    lambda inner: st.lists(inner | st.builds(str.format, _WRAPPERS, inner), max_size=4).map("".join),
    max_leaves=15,
)


@given(MARKUP)
def test_marking_every_word_changes_no_text_and_covers_each_word(markup):
    tokens = stream(f"<p>{markup}</p>")
    root = tokens.reading.root
    before = "".join(root.itertext())
    mark_words(tokens, {index: {DATA_TOKEN: str(index)} for index in range(len(tokens))}, range(len(tokens)))
    assert "".join(root.itertext()) == before
    assert read(root).text == tokens.reading.text
    pieces = [""] * len(tokens)
    for word in root.iter(WORD):
        pieces[int(word.get(DATA_TOKEN))] += plain_text(word)
    assert pieces == tokens.forms
