"""No label in the margin covers another, or the text."""

import pytest
from editions import Edition, tei
from margins import boxes, collisions

WIDTHS = (1400, 900, 360)
VARIABLES = "".join(
    f'<milestone unit="{unit}" n="{{0}} {unit}"/>' for unit in ("voice", "mood", "rank", "day")
)
CROWDED = (
    '<pb n="203v"/><fw>Head</fw><cb n="a"/><lb n="5"/>'
    f'<p n="1"><lb n="10"/>{VARIABLES.format("first")}WORD <pb n="a-very-long-name/of-a-page"/>WORD'
    '<lb n="15"/>WORD <foreign xml:lang="FOREIGN">OTHER<cb n="b"/></foreign><lb n="20"/></p>'
    '<ab n="V1"/><ab n="V2"/><ab n="V3">WORD<note>WORD</note></ab><pb n="7"/><pb n="8"/>'
    f'<p n="2"><l n="25">{VARIABLES.format("second")}WORD</l>'
    f'<l n="30">{VARIABLES.format("third")}WORD</l></p>'
    '<quote><lg><l n="35"><pb n="9"/>WORD</l><l n="1234567890"/><l n="45"><pb n="10"/>WORD</l></lg></quote>'
    '<table><row><cell><p n="3"><pb n="11"/>WORD</p></cell><cell><p n="4">WORD</p></cell></row></table>'
    '<p n="6" xml:lang="FOREIGN"><pb n="12"/>OTHER<note>OTHER</note></p>'
    '<div type="edition"><ab n="I"><lb n="1"/><supplied reason="lost">WORD</supplied><lb n="2"/>'
    '<lb n="3"/>WORD</ab>'
    '<lg n="1"><lb n="4"/><l n="50">WORD</l><l n="55"><lb n="5"/>WORD<lb n="6"/></l><l n="60"/></lg></div>'
)
ODD = (
    '<schemaSpec xmlns="http://www.tei-c.org/ns/1.0" ident="e">'
    '<elementSpec ident="ab" mode="change"><model behaviour="inline"/></elementSpec>'
    '<elementSpec ident="lb" mode="change"><model behaviour="break"><param name="label" value="@n"/></model>'
    "</elementSpec></schemaSpec>"
)


def crowded(word, foreign, other):
    return tei(CROWDED.replace("WORD", word).replace("FOREIGN", foreign).replace("OTHER", other))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("margin"))
    edition.write("ltr.xml", crowded("some words", "he", "שלום"))
    edition.write("rtl.xml", crowded("שלום על ישראל", "en", "peace"))
    edition.write(
        "joined.xml",
        tei(
            '<pb n="1r"/><fw>Head</fw><div><p><cb n="a"/>x<cb n="b"/>y<pb n="1v"/><cb n="1va"/>z'
            '<pb n="12"/><cb n="2"/>z<pb n="13"/><gap/><cb n="a"/>z'
            '<pb n="14r"/><del><cb n="a"/>z</del></p></div>'
        ),
    )
    edition.write(
        "bifolium.toml",
        'variables = ["voice", "mood", "rank", "day"]\n'
        '[[parallel]]\nid = "p"\nversions = ["ltr.xml", "rtl.xml"]',
    )
    assert edition.build().ok
    return edition


def test_a_leaf_and_its_first_column_share_a_label(built):
    labels = [
        mark.get("data-n") for mark in built.page("texts/joined/index.html").cssselect(".tei-pb, .tei-cb")
    ]
    assert labels == ["1ra", "", "b", "1va", "", "12 2", "", "13", "a", "14r", "a"]


@pytest.mark.parametrize("has_script", [True, False])
def test_labels_never_overlap(built, visit, has_script):
    page = visit(built.site / "index.html", java_script_enabled=has_script)
    for path in ("texts/ltr", "texts/rtl", "parallel/p"):
        page.goto((built.site / path / "index.html").as_uri())
        for width in WIDTHS:
            page.set_viewport_size({"width": width, "height": 900})
            assert collisions(page) == [], (path, width)
            assert "203va" in {text for is_label, text, *_ in boxes(page) if is_label}


def test_a_verse_number_stays_level_beside_many_variables(built, visit):
    page = visit(built.site / "texts/ltr/index.html")
    tops = {text: top for _, text, _, top, *_ in boxes(page)}
    verse = page.locator(".tei-l:has([data-n='30'])").bounding_box()
    assert verse["y"] < tops["30"] < verse["y"] + verse["height"] / 2
    assert tops["voice: third voice"] == pytest.approx(tops["30"], abs=3)


def test_the_line_breaks_of_an_odd_are_shown_in_blocks_that_it_runs_together(edition, visit):
    edition.write("e.odd", ODD)
    edition.publish(tei('<ab><lb n="1"/>Paris.</ab><ab><lb n="2"/>Dear Tom,</ab><ab><lb n="3"/>Thanks.</ab>'))
    page = visit(edition.site / "texts/a/index.html")
    tops = {text.strip(): top for _, text, _, top, *_ in boxes(page)}
    assert tops["Paris."] < tops["Dear Tom,"] < tops["Thanks."]
    assert collisions(page) == []
