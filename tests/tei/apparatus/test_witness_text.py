"""The edited text and the witnesses' texts, by each way of linking."""

import pytest
from editions import squeezed, tei
from readings import WITNESSES

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.formats.recognise import require_source
from bifolium.tei.names import tei as tag
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import read

X = '<rdg wit="#B">X</rdg>'


def entry(link, lemma=""):
    return f"<listApp><app {link}>{lemma and f'<lem>{lemma}</lem>'}{X}</app></listApp>"


@pytest.fixture
def text_of(tmp_path):
    def text(body, witness):
        """With "_" for each gap, and the kinds of warning."""
        path = tmp_path / "a.xml"
        path.write_text(tei(body, source=WITNESSES), encoding="utf-8")
        source, kinds = require_source(path, Access(tmp_path), Diagnostics()), []
        source.warn = lambda element, kind, message: kinds.append(kind)
        prepare(source, witness)
        for gap in source.root.iter(tag("gap")):
            gap.text = "_"
        return " ".join([squeezed(" ".join(read(source.root).lines())), *(f"!{kind}" for kind in kinds)])

    return text


LINE = '<l xml:id="l" n="1">the old wheel turned</l>'
LINES = '<p><lb n="1"/>rex do<lb n="2" break="no"/>num dedit.</p><p>testes <lb n="3"/>tres</p>'


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (LINE + entry('from="#l"', "old"), "the X wheel turned"),
        (LINE + entry('from="#l" to="#l"', "old … turned"), "the X"),
        (LINE + entry('from="#l"'), "X"),
        (LINE + entry('from="#l"', "mill"), "the old wheel turned !unplaced-lemma"),
        (LINE + entry('loc="1"', "heel"), "the old wheel turned !unplaced-lemma"),
        (LINE + entry('loc="1"', "-eel"), "the old whX turned"),
        (LINE + entry('loc="1"'), "the old wheel turned !unplaced-lemma"),
        (LINE + entry('loc="1"', "old") + entry('loc="1"', "old wheel"), "the X turned"),
        (LINE + entry('loc="1"', "old wheel") + entry('loc="1"', "old"), "the X turned"),
        (LINE + entry('loc="1"', "old wheel") + entry('loc="1"', "wheel"), "the X turned"),
        (
            LINE + entry('loc="1"', "the old") + entry('loc="1"', "old wheel"),
            "X X turned !overlapping-lemmas",
        ),
        (LINE + entry('loc="7"', "old"), "the old wheel turned !unplaced-entry"),
        (f'<l xml:id="l">a b c<app from="#l"><lem>b</lem>{X}</app></l>', "a X c"),
        ('<l>a <seg xml:id="s">b c</seg></l>' + entry('from="#s"', "c"), "a b X"),
        ('<l>a <anchor xml:id="s"/>b c d</l>' + entry('from="#s"', "b c"), "a X d"),
        ('<p><lb xml:id="s"/>a b <lb/>b</p>' + entry('from="#s"', "b"), "a X b"),
        (LINES + entry('loc="2"', "testes"), "rex donum dedit. X tres"),
        (LINES + entry('loc="1"', "donum"), "rex X dedit. testes tres"),
        (LINES + entry('loc="2"', "donum"), "rex X dedit. testes tres"),
        (LINES + entry('loc="2-3"', "testes tres"), "rex donum dedit. X"),
        (LINES + entry('loc="2"', "rex"), "rex donum dedit. testes tres !unplaced-lemma"),
        (
            '<div><p><lb n="1"/>a b</p></div><div type="translation"><p n="1">a</p></div>'
            + entry('loc="1"', "a"),
            "X b",
        ),
        ('<l n="1">a <choice><sic>b</sic><corr>c</corr></choice> d</l>' + entry('loc="1"', "c d"), "a X"),
        ('<l n="1">a <supplied>b</supplied>c</l>' + entry('loc="1"', "[b]c"), "a X"),
        ('<l n="1">學而時習之</l>' + entry('loc="1"', "時習"), "學而X之"),
        ('<l n="1">la me\u0301r</l>' + entry('loc="1"', "m\u00e9r"), "la X"),
        ('<l><w xml:id="a">a</w> <w xml:id="b">b</w> c</l>' + entry('from="#a #b"'), "X c"),
        (f'<ab>a <app from="2" to="4"><lem>b</lem>{X}</app></ab>', "a X"),
    ],
)
def test_a_variant_replaces_only_its_lemma(text_of, body, text):
    assert text_of(body, "B") == text


WORDS = (
    "<l>un<note>no word</note>, <choice><abbr>ds</abbr><expan>deus</expan></choice> tr<hi>oi</hi>s</l>"
    '<p>qua-<lb break="no"/>tre <app><lem>cinc</lem><rdg wit="#C">V</rdg></app> <w>sis</w></p>'
)


@pytest.mark.parametrize(
    ("link", "lemma", "text"),
    [
        ('from="#w1"', "", "X, deus trois quatre cinc sis"),
        ('from="#w3"', "deus", "un, X trois quatre cinc sis"),
        ('from="#w3"', "deus trois", "un, X quatre cinc sis"),
        ('from="#w3" to="#w4"', "", "un, X quatre cinc sis"),
        ('from="#range(w3,w4)"', "", "un, X quatre cinc sis"),
        ('from="#w3 #w4"', "", "un, X quatre cinc sis"),
        ('from="#w5"', "", "un, deus trois X cinc sis"),
        ('from="#w6"', "", "un, deus trois quatre X sis"),
        ('from="#w7"', "", "un, deus trois quatre cinc X"),
        ('from="#w8"', "", "un, deus trois quatre cinc sis !dangling-pointer"),
    ],
)
def test_an_entry_points_to_the_ids_of_words(text_of, link, lemma, text):
    assert text_of(WORDS + entry(link, lemma), "B") == text
    assert text_of(WORDS + entry(link, lemma), "").startswith("un, deus trois quatre cinc sis")


@pytest.mark.parametrize("link", ['from="#w2"', 'loc="1"'])
def test_a_word_on_several_levels_stays_whole(text_of, link):
    word = '<w xmlns:me="http://www.menota.org/ns/1.0"><me:dipl>kgr</me:dipl><me:norm>konungr</me:norm></w>'
    body = f'<l n="1"><w>var</w> {word}</l>' + entry(link, "konungr")
    assert [text_of(body, witness) for witness in ("", "B")] == ["var konungr", "var X"]


def test_an_entry_does_not_change_the_words_of_the_text(text_of):
    line = "<l>my<mod>\n<del>s</del>\n<add>self too</add>\n</mod></l>"
    assert text_of(line + entry('from="#w1"'), "") == text_of(line, "") == "myself too"


def inner(first, second):
    return f'<app><rdg wit="#{first}">{first.lower()}</rdg><rdg wit="#{second}">{second.lower()}</rdg></app>'


@pytest.mark.parametrize(
    ("body", "texts"),
    [
        (f'<l><app><rdg wit="#C">c</rdg><rdg>{inner("B", "A")} x</rdg></app></l>', {"": "a x", "B": "b x"}),
        (
            f"<l><app><rdg>{inner('C', 'D')} y</rdg><rdg>{inner('A', 'B')} x</rdg></app></l>",
            {"": "a x", "B": "b x", "D": "d y"},
        ),
        (f'<l><app><rdg wit="#B #C">{inner("B", "C")} {inner("C", "B")}</rdg>{X}</app></l>', {"": "b b"}),
        ('<l><app><rdg wit="#B">b</rdg><rdg>all</rdg></app></l>', {"": "all", "A": "all"}),
        (
            '<l>x <app><lem xml:id="a">a</lem><rdg xml:id="b">b</rdg>'
            '<witDetail wit="#B" target="#b">late</witDetail>'
            '<witDetail wit="#C" target="#a #b"/><witDetail wit="#D" type="lac"/></app></l>',
            {"A": "x a", "B": "x b", "C": "x _", "D": "x _"},
        ),
        (
            LINE
            + '<listApp><app from="#l"><lem>old</lem><rdg wit="#B" type="lac">lac.</rdg></app></listApp>',
            {"B": "the _ wheel turned"},
        ),
        (f"<l>{inner('A', 'B')} {inner('A', 'B')}</l><l>x {inner('A', 'B')}</l>", {"C": "_ x"}),
        (f'<l>x {inner("A", "B")} <app><rdg wit="#A">y</rdg><rdg wit="#C"/></app></l>', {"C": "x _"}),
        (
            '<l><app><rdg wit="#B" varSeq="1">old</rdg><rdg wit="#B" varSeq="2">new</rdg></app></l>',
            {"B": "new"},
        ),
    ],
)
def test_whose_reading_it_is(text_of, body, texts):
    assert {witness: text_of(body, witness) for witness in texts} == texts
