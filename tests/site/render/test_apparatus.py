"""What the entries of an apparatus say, and where they link."""

import pytest
from editions import Edition, run, squeezed, tei
from readings import WITNESSES

B = '<rdg wit="#B">b</rdg>'
ENTRIES = {
    '<lem xml:id="x" wit="#A">a</lem><rdg xml:id="y" wit="#B">b</rdg>'
    '<witDetail wit="#C" type="ambiguous" target="#x #y"/>': "a A] b B; undecided (a / b) C",
    f'<lem wit="#A">a</lem>{B}<witDetail wit="#D" type="lac"/>': "a A] b B; lac. D",
    f'<lem xml:id="z" wit="#A #C">a</lem>{B}<witDetail wit="#A" target="#z">erased</witDetail>': (
        "a A C (erased A)] b B"
    ),
    f'<lem wit="#A">a<witDetail wit="#A">erased</witDetail></lem>{B}': "a A (erased)] b B",
    f'<lem wit="#A">a</lem>{B}<witDetail wit="#C">torn</witDetail>': "a A] b B; torn C",
    f'<lem xml:id="n">a</lem>{B}<note target="#n">so Ro</note>': "a so Ro] b B",
    '<rdg n="a" wit="#A">a</rdg><rdg n="b" type="defective" wit="#B">b</rdg>': "a a A] b b (defective) B",
    '<lem>a</lem><rdg wit="#B" type="lac"/><rdg wit="#C" type="omission"/>': "a] lac. B; om. C",
    '<lem wit="#A"/><rdg wit="#B" type="addition">b</rdg>': "add. b B; non hab. A",
    '<lem>a</lem><rdg wit="#B" varSeq="1">b</rdg><rdg wit="#B" varSeq="2">c</rdg>': (
        "a] b B (stage 1); c B (stage 2)"
    ),
    "<lem>a</lem><note>Read b.</note>": "a] Read b.",
    '<rdg wit="#A"><lacunaStart/></rdg>': "lacuna begins A",
    '<rdg wit="#A" cause="transposition"><lacunaEnd/></rdg>': "end of the moved passage (transp.) A",
    '<rdg wit="#A"><ptr target="https://example.org/a.xml#a"/></rdg><rdg wit="#B"/>': "→ A; om. B",
    '<lem>a</lem><rdg source="bib:Old bib:Other">b</rdg>': "a] b O Other",
}
BIBLIOGRAPHY = '<listBibl><bibl n="O"><ptr target="bib:Old"/></bibl></listBibl>'
INSCRIPTION = (
    '<div type="edition"><lg><l><lb n="4"/>rex donum</l><l>dedit <lb n="5"/>hodie</l></lg></div>'
    f'<div type="apparatus"><listApp><app loc="4"><lem>dedit</lem>{B}</app>'
    f'<app from="#w3" to="#w4">{B}</app><app loc="5"><note>Worn.</note></app></listApp></div>'
    '<div type="translation"><p n="4">The king</p></div>'
)
COMMENTS = (
    '<div type="edition"><ab><lb n="1"/>rex</ab></div>'
    '<div type="apparatus"><listApp><app loc="1"><note>Worn.</note></app></listApp></div>'
)
ARABIC = (
    '<l xml:lang="ar">ذهب <app><lem wit="#A">الولد</lem><rdg wit="#B">الرجل</rdg><rdg wit="#D"/>'
    '<rdg wit="#C">البيت</rdg></app></l>'
)
SIGLUM = '<abbr type="siglum">B<hi rend="superscript">c</hi></abbr>'
RAISED = f'<listWit><witness xml:id="B">{SIGLUM}</witness></listWit>'


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("apparatus"))
    entries = "".join(f"<p>x <app>{entry}</app></p>" for entry in ENTRIES)
    edition.write("entries.xml", tei(entries + BIBLIOGRAPHY, source=WITNESSES))
    edition.write("inscription.xml", tei(INSCRIPTION, source=RAISED))
    prose = f'<p><lb n="21"/>x <lb n="22"/>y</p><p><app><lem>a</lem>{B}</app></p>'
    edition.write("prose.xml", tei(prose, source=WITNESSES))
    edition.write("comments.xml", tei(COMMENTS))
    edition.write("arabic.xml", tei(ARABIC, source=WITNESSES))
    edition.write("text.xml", tei("<l>un, deus</l><l>trois quatre</l>", source=RAISED))
    apart = '<listApp><app from="text.xml#w3" to="text.xml#w4"><rdg wit="text.xml#B">b</rdg></app></listApp>'
    edition.write("companion.xml", tei(apart))
    assert edition.build().ok
    assert edition.broken_links() == []
    return edition


def shown(edition, name, selector):
    return [
        squeezed(one.text_content()) for one in edition.page(f"texts/{name}/index.html").cssselect(selector)
    ]


def test_entries(built):
    assert shown(built, "entries", "li.bf-entry") == [f"° {entry}" for entry in ENTRIES.values()]


def test_a_siglum_links_to_the_book_that_has_its_pointer(built):
    page = built.page("texts/entries/index.html")
    [book] = page.cssselect("[data-siglum=O]")
    assert page.xpath("//a[@class='bf-siglum'][.='O']/@href") == [f"#{book.get('id')}"]


def test_an_inscription_has_one_apparatus_keyed_to_its_lines(built):
    entries = ["4 dedit] b Bc", "4–5 dedit hodie] b Bc", "5 Worn."]
    assert sorted(shown(built, "inscription", ".bf-entry")) == entries
    assert shown(built, "inscription", ".bf-text [data-type=apparatus]") == []


def test_a_comment_stays_in_its_list_and_links_to_its_line(built):
    page = built.page("texts/comments/index.html")
    [link] = page.cssselect(".bf-text .bf-entry a.bf-back")
    assert "tei-lb" in page.get_element_by_id(link.get("href")[1:]).classes


def test_the_lines_that_entries_cite_are_numbered(built):
    assert shown(built, "prose", "li.bf-entry") == ["22 a] b B"]
    assert built.page("texts/prose/index.html").xpath("//main//@data-n") == ["21", "22"]


def test_a_siglum_keeps_its_markup(built):
    assert shown(built, "inscription", ".bf-sigla sup") == ["c"]
    assert shown(built, "inscription.wit.B", ".bf-subtitle sup") == ["c"]
    assert shown(built, "inscription", ".bf-entry .bf-siglum .tei-hi") == ["c", "c"]


def test_a_companion_points_to_the_ids_that_tokenize_writes(built):
    assert shown(built, "text", "li.bf-entry") == ["1–2 deus trois] b Bc"]
    assert shown(built, "text.wit.B", ".tei-l") == ["un,", "b quatre"]
    assert '<w xml:id="w3">deus</w>' in run("tokenize", built.source / "text.xml").stdout


def test_tokenizing_leaves_an_entry_at_its_words(built, edition):
    edition.write("a.xml", run("tokenize", built.source / "inscription.xml").stdout)
    assert 'xml:id="w3">dedit<' in (edition.source / "a.xml").read_text(encoding="utf-8")
    assert edition.text("a.xml", "--witness", "B") == built.text("inscription.xml", "--witness", "B")


def test_sigla_follow_their_readings_from_right_to_left(built, visit):
    page = visit(built.site / "texts/arabic/index.html")
    parts = page.locator("li.bf-entry").locator(".bf-quoted, .tei-rdg, .bf-siglum").all()
    leftwards = sorted(parts, key=lambda part: -part.bounding_box()["x"])
    assert [part.text_content() for part in leftwards] == [
        "الولد",
        "A",
        "الرجل",
        "B",
        "om.",
        "D",
        "البيت",
        "C",
    ]


def test_an_entry_between_verses_is_not_cited_by_the_line_of_the_manuscript(edition):
    added = '<app><lem wit="#A"/><rdg wit="#B" type="addition"><l>c</l></rdg></app>'
    body = f'<lg><lb n="7"/><l n="20">a</l>{added}<lb n="8"/><l n="21">b</l></lg>'
    edition.write("bifolium.toml", "witness_texts = false")
    page = edition.publish(tei(body, source=WITNESSES))
    assert page.cssselect("li.bf-entry .bf-back")[0].text.endswith(" 20")
    assert not page.find_class("bf-line-number")
