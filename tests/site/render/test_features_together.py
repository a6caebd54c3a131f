"""Pages on which two features meet: signs, formulas and revisions in an apparatus, blocks in a quotation."""

import pytest
from editions import Edition, squeezed, tei

WITNESSES = '<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>'
LOST = '<supplied reason="lost">{}</supplied>'
ENTRIES = (
    '<p><app><lem wit="#A"><formula notation="TeX">x^2 \\not= 1</formula></lem>'
    '<rdg wit="#B">y</rdg></app></p>'
    f'<p><app><lem wit="#A"><w>{LOST.format("re")}x</w></lem><rdg wit="#B">lex</rdg></app></p>'
    f'<l n="1">{LOST.format("suo")}</l>'
    f'<listApp><app loc="1"><lem>{LOST.format("suo")}</lem>'
    f'<rdg wit="#B">{LOST.format("e")}o</rdg></app></listApp>'
    '<p><app><lem wit="#A">a</lem><rdg wit="#B">'
    "<restore><subst><del>b</del><add>c</add></subst></restore></rdg></app></p>"
    '<p><app><lem wit="#A"><del>d</del></lem><rdg wit="#B">e</rdg></app></p>'
    '<p><app><lem wit="#A"><figure/></lem><rdg wit="#B"/></app></p>'
)
OVERLAP = (
    '<l n="1">the old wheel</l><listApp><app loc="1"><lem>the old</lem><rdg wit="#B">X</rdg></app>'
    '<app loc="1"><lem>old wheel</lem><rdg wit="#B">Y</rdg></app></listApp>'
)
QUOTATIONS = (
    "<q><pb/><p>one</p><p>two</p><note>n</note></q><p>He: <said>three <l>four</l></said></p>"
    "<q><p>“five”</p></q><q><list><item>six</item></list></q><quote><p>seven</p></quote>"
)
ZONES = (
    '<facsimile><surface lrx="9" lry="9"><graphic url="https://example.org/a.png"/>'
    '<zone xml:id="a" lrx="3" lry="4" rotate="30"/><zone xml:id="b" lrx="3" lry="4" rotate="90"/>'
    "</surface></facsimile>"
)
COUNTED = (
    '<p xml:id="p">one<note> abc</note> two six ten</p><spanGrp><span target="#string-range(p,0,3)">a</span>'
    '<span target="#string-range(p,8,3)">b</span><span target="#string-range(p,12,3)">c</span></spanGrp>'
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("together"))
    edition.write("entries.xml", tei(ENTRIES, "Entries", source=WITNESSES))
    edition.write("overlap.xml", tei(OVERLAP, "Overlap", source=WITNESSES))
    edition.write("quotations.xml", tei(QUOTATIONS, "Quotations"))
    edition.write("zones.xml", tei('<p facs="#a">a</p><p facs="#b">b</p>', "Zones", before=ZONES))
    edition.write("counted.xml", tei(COUNTED, "Counted"))
    assert edition.build().ok
    return edition


def test_lemmas_and_readings_keep_their_formulas_and_brackets(built):
    entries = built.page("texts/entries/index.html").cssselect(".bf-apparatus .bf-entry")
    assert entries[0].cssselect(".bf-quoted msup")
    assert [sign.text for sign in entries[0].iter("mo")] == ["≠"]
    assert not entries[0].cssselect(".bf-omitted")
    assert "[re]x A] lex B" in squeezed(entries[1].text_content())
    assert "[suo]] [e]o B" in squeezed(entries[2].text_content())
    assert "⟦d⟧ A] e B" in squeezed(entries[4].text_content())
    assert "… A] om. B" in squeezed(entries[5].text_content())


def test_a_cancelled_addition_in_a_reading_is_struck_out(built, visit):
    addition = visit(built.site / "texts/entries/index.html").locator(".bf-apparatus .tei-add")
    assert addition.evaluate("one => getComputedStyle(one).textDecorationLine") == "line-through"


def test_the_blocks_of_a_quotation_share_one_pair_of_marks(built):
    page = built.page("texts/quotations/index.html")
    opening, closing = (page.cssselect(f"[data-{end}-quotation]") for end in ("opens", "closes"))
    assert [one.text.strip() for one in opening] == ["one", "three"]
    assert [one.xpath("string(text()[last()])") for one in closing] == ["two", "four"]


def test_what_may_be_wrong_is_reported_once(built):
    counted, *_ = warnings = built.report.warnings
    assert [one.kind for one in warnings] == ["unchecked-word-id", "overlapping-lemmas", "rotated-zone"]
    assert "is “two” as TEI counts, but was “six”" in counted.message
