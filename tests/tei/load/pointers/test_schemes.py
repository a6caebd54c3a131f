"""TEI's pointer schemes, on each kind of element that points."""

import pytest
from editions import run, tei
from hypothesis import given
from hypothesis import strategies as st
from tokenised import tokenised

from bifolium.corpus.annotations import read_annotations
from bifolium.corpus.references import quotation
from bifolium.tei.load.pointers import timed_xpath
from bifolium.tei.load.pointers.syntax import split_pointers

TEXT = (
    '<ab xml:id="ab"><lb n="1" xml:id="l1"/>alpha beta gamma <lb n="2"/>delta <w xml:id="x1">epsilon</w> '
    '<w xml:id="x2">zeta</w> <w xml:id="x3">eta</w> <w xml:id="x4">theta</w></ab>'
    '<p xml:id="p">in <choice><reg>mente</reg> <orig>mentem</orig></choice><note>sic</note> l\'habe (res)</p>'
)


def spanned(*pointers, body=TEXT):
    spans = "".join(f'<span target="{pointer}">a</span>' for pointer in pointers)
    source, tokens = tokenised(tei(body, before=f"<standOff>{spans}</standOff>"))
    found = [quotation(tokens, one.stretches) for one in read_annotations(source, tokens)]
    return found, [one.kind for one in source.diagnostics]


def test_a_list_is_not_split_inside_a_scheme():
    pointers = ["#a", "b.xml#range(left(x), y)", "#match(p,') (')", "#xmlns(a=b) xpath(//a:c)", "x_(y", "z)"]
    assert split_pointers(" ".join(pointers)) == pointers


@pytest.mark.parametrize(
    ("pointer", "words"),
    [
        ("#string-range(l1,6,4)", "beta"),
        ("#string-range(ab,0,5,11,5)", "alpha … gamma"),
        ("#string-range(//lb[@n='2'],-6,11)", "gamma delta"),
        ("#string-range(ab,7,2)", "beta"),
        ("#string-range(p,19,6)", "l'habe"),
        ("#range(x1,x1,x3,x4)", "epsilon … eta theta"),
        ("#range(left(x1), right(x2))", "epsilon zeta"),
        ("#range(right(x1),left(x4))", "zeta eta"),
        ("#range(string-index(l1,6),//w[1])", "beta gamma delta epsilon"),
        ("#xpath(//w[1])", "epsilon"),
        ("#xpath(//tei:w%5B2%5D)", "zeta"),
        ("#xpath(//lb[@n=2]/following-sibling::w[contains(., 'eta')][last()])", "theta"),
        ("#xpath(id('x2'))", "zeta"),
        ("#xpath(//ab/text()[1])", "alpha beta gamma"),
        ("#xmlns(t=http://www.tei-c.org/ns/1.0)xpath(//t:reg)", "mente"),
        ("#match(l1,'b?eta',2)", "zeta"),
        ("#match(p,'l%27\\i+')", "l'habe"),
    ],
)
def test_what_a_scheme_names(pointer, words):
    assert spanned(pointer) == ([words], [])


@pytest.mark.parametrize(
    ("pointer", "kind"),
    [
        ("#xpath(//l)", "dangling-pointer"),
        ("#match(ab,'omega')", "dangling-pointer"),
        ("#range(x1,x9)", "dangling-pointer"),
        ("#range(x4,x1)", "reversed-span"),
        ("#string-range(ab,900,5)", "unknown-pointer"),
        ("#string-range(ab,1)", "unknown-pointer"),
        ("#xpath(//w[)", "unknown-pointer"),
        ("#xpath(count(//w))", "unknown-pointer"),
        ("#xpath(doc('a.xml')//w)", "unknown-pointer"),
        ("#xpath(//w[doc-available('a.xml')])", "unknown-pointer"),
        ("#xpath(//w[count(1 to 99999999999)])", "unknown-pointer"),
        ("#match(ab,'((a{999}){999}){999}')", "unknown-pointer"),
    ],
)
def test_what_cannot_be_followed_is_reported(pointer, kind):
    assert spanned(pointer) == ([], [kind])


def test_an_xpath_is_stopped(monkeypatch):
    monkeypatch.setattr(timed_xpath, "MAX_SECONDS", 0.05)
    assert spanned(f"#xpath({'//*[count(' * 12}//*{')]' * 12})") == ([], ["unknown-pointer"])


@given(
    st.sampled_from(["xpath", "left", "string-index", "range", "string-range", "match"]),
    st.lists(st.sampled_from([*"(),'[]/*.-@0 9", "ab", "x1", "w", "left(", "text()", "%27"]), max_size=7),
)
def test_any_scheme_gives_words_of_the_text_or_none(name, pieces):
    found, _ = spanned(f"#{name}({''.join(pieces)})", body='<ab xml:id="ab">un <w xml:id="x1">deus</w></ab>')
    assert found in ([], ["un"], ["deus"], ["un deus"])


PROSE = '<p xml:id="p">Le chevalier regarde longuement\n      son cheval<note>Noir.</note> blanc</p>'


@pytest.mark.parametrize(
    ("numbers", "words", "warnings"),
    [
        (["3,9", "0,12", "13,18"], ["chevalier", "Le chevalier", "regarde longuement"], 0),
        (["3,12"], ["chevalier regarde"], 1),
        (["3,12", "13,20", "38,41"], ["chevalier", "regarde", "son"], 3),
        (["13,18", "38,41"], ["regarde longuement", "son"], 1),
        (["43,48"], ["blanc"], 1),
    ],
)
def test_another_count_is_tried_only_when_that_of_tei_fails(numbers, words, warnings):
    pointers = [f"#string-range(p,{pair})" for pair in numbers]
    assert spanned(*pointers, body=PROSE) == (words, ["doubtful-pointer"] * warnings)


def test_entries_notes_and_links_in_the_same_file_and_another(edition):
    stand_off = (
        '<standOff><listApp><app from="{0}#string-range(l1,6,4)"><rdg wit="#B">BETA</rdg></app>'
        '<app from="{0}#range(x1, x2)"><rdg wit="#B">EPS</rdg></app></listApp>'
        "<note target=\"{0}#match(ab,'gam+a')\">On gamma</note></standOff>"
    )
    links = "".join(
        f'<ref target="{{0}}#{scheme}">r</ref>'
        for scheme in ("xpath(//ab[1])", "range(x1,x2)", "left(x3)", "match(ab,'delta')", "range(w1,w2)")
    )
    witnesses = '<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>'
    edition.write("c.xml", tei(TEXT, source=witnesses))
    edition.write(
        "b.xml", tei(f"<p>{links}</p>".format("c.xml"), source=witnesses, after=stand_off.format("c.xml"))
    )
    body = TEXT + f"<p>{links}</p>".format("")
    edition.publish(tei(body, source=witnesses, after=stand_off.format("")))
    assert edition.text("a.xml", "--witness", "B").startswith("alpha BETA gamma delta EPS eta theta")
    assert [found.message for found in edition.report.diagnostics if "pointer" in found.kind] == []
    for citing, cited in ("aa", "bc"):
        page = edition.page(f"texts/{cited}/index.html")
        ids = [
            a.get("href").partition("#")[2]
            for a in edition.page(f"texts/{citing}/index.html").cssselect("a.tei-ref")
        ]
        assert ids[:3] + ids[4:] == ["ab", "x1", "x3", "w1"]
        assert page.get_element_by_id(ids[3]).tail.startswith("delta")
        assert all(words in page.text_content() for words in ("BETA", "EPS", "On gamma"))


def test_an_alignment_may_use_any_scheme(edition):
    edition.write("a.xml", tei('<p xml:id="p">un deus trois</p>'))
    edition.write("b.xml", tei('<p xml:id="p">drei eins zwei</p>'))
    link = "<link target=\"a.xml#string-range(p,0,2) b.xml#match(//p[@xml:id='p'], 'zwei')\"/>"
    edition.write("links.xml", tei("<p/>", after=f"<standOff><linkGrp>{link}</linkGrp></standOff>"))
    a, b, links = (edition.source / name for name in ("a.xml", "b.xml", "links.xml"))
    assert 'a.xml#w1 b.xml#w3"' in run("align", a, b, "--using", links).stdout.replace(
        f"{edition.source}/", ""
    )
