"""`bifolium convert` writes the reading text, and says what it leaves out."""

import pytest
from lxml import etree
from typer.testing import CliRunner

from bifolium.cli import app

LINKED = """<p xml:id="a" xml:lang="la"><choice><abbr>dns</abbr><expan>dominus</expan></choice>
<app><lem wit="#A">venit</lem><rdg wit="#B">uadit</rdg></app>
ad ur<lb n="3" break="no"/>bem<note>Rome</note></p>
<lg xml:id="b" xml:lang="en"><l>The lord</l><l>comes</l></lg><p xml:id="c">?</p>"""
WORDS = '<p><s><w xml:id="x">One</w> <w xml:id="y">two</w></s></p>'


@pytest.fixture
def convert(tmp_path):
    def run(body, stand_off, *options):
        (path := tmp_path / "text.xml").write_text(
            f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader/><text><body>{body}</body></text>'
            f"<standOff>{stand_off}</standOff></TEI>"
        )
        result = CliRunner().invoke(app, ["convert", str(path), *options])
        assert result.exit_code == 0, result.stderr
        return result

    return run


@pytest.mark.parametrize(
    ("options", "latin"), [([], "dominus venit ad urbem"), (["--witness", "B"], "dominus uadit ad urbem")]
)
def test_tmx_has_the_reading_text(convert, options, latin):
    result = convert(LINKED, '<link target="#a #b"/>', "--to", "tmx", *options)
    assert etree.fromstring(result.stdout_bytes).xpath("//seg/text()") == [latin, "The lord\ncomes"]
    assert not result.stderr


@pytest.mark.parametrize(
    ("pointer", "cause"), [("#c", "give it xml:lang"), ("#d", "not there"), ("b.xml#d", "in another file")]
)
def test_a_passage_left_out_of_tmx_is_reported(convert, pointer, cause):
    assert cause in convert(LINKED, f'<link target="#a #b {pointer}"/>', "--to", "tmx").stderr


def test_words_left_out_of_conllu_are_reported(convert):
    assert not convert(WORDS, "", "--to", "conllu").stderr
    assert "left out, from here on: 2" in convert(f"<head>A title</head>{WORDS}", "", "--to", "conllu").stderr


def test_an_edge_with_one_end_is_reported(convert):
    tree = '<S xml:id="n"><L target="#x"/></S><linkGrp type="secondary"><link target="#n"/></linkGrp>'
    assert "an edge needs two pointers" in convert(WORDS, f"<div>{tree}</div>", "--to", "tiger").stderr


@pytest.mark.parametrize("option", ["--witness=B", "--view=diplomatic", "--encoding=latin-1", "--forme"])
def test_an_option_without_effect_is_reported(convert, option):
    assert f"{option.partition('=')[0]} has no effect" in convert(WORDS, "", "--to", "conllu", option).stderr
