"""The lists of an edition that has no configuration."""

import pytest
from editions import Edition, squeezed, tei
from lxml import etree

from bifolium._xpath import XPathSetting
from bifolium.site.pipeline import BuildOptions, build_site
from bifolium.tei.metadata.origins import TRUST

PRINTED = '<bibl>Diaries <date when="1975"/></bibl>'
MANUSCRIPT = """<msDesc><msIdentifier><repository>Abbey<location><geo>47.1,-0.5</geo></location>
<settlement>Valbrune</settlement></repository><collection><idno type="shelfmark">{}</idno></collection>
<altIdentifier><idno type="SCN">1746</idno></altIdentifier></msIdentifier>
<physDesc><objectDesc><supportDesc material="{}"/></objectDesc></physDesc><history><origin>
<origDate notBefore="1300">S. XIV<hi rend="superscript">1</hi></origDate></origin></history></msDesc>"""
SENT = '<profileDesc><correspDesc><correspAction type="sent"><persName>M</persName><date when="{}"/>'
SENT += "</correspAction></correspDesc></profileDesc>"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("guesses"))
    for number in range(6):
        source = MANUSCRIPT.format(f"MS {number}", "chart" if number % 2 else "perg")
        language = 'xml:lang="omy-Latn"' if number else ""
        body = f'<div type="edition" {language}><p>svasti</p></div>'
        edition.write(
            f"data/copies/{number}.xml", tei(body, "Rule", source=source, attributes='xml:lang="en"')
        )
        edition.write(f"data/scraps/{number}.xml", tei("<p>x</p>", "Scrap", source=PRINTED))
    for name, day in (("a", "05"), ("b", "04")):
        body = f'<p><date when="1871-03-{day}">4/3</date> Rain.</p>'
        edition.write(f"data/diary/{name}.xml", tei(body, f"Day {name}", source=PRINTED))
        edition.write(
            f"data/poems/{name}.xml", tei(f"<head>Poem {name}</head>", "Miscellany", source=PRINTED)
        )
    for name, when in (("a", "-0044-03-15"), ("b", "0014"), ("c", "-0100-07")):
        edition.write(f"data/letters/{name}.xml", tei("<p>x</p>", name, SENT.format(when)))
    sites = []
    edition.report = build_site(edition.source, edition.site, BuildOptions(jobs=1, inspect=sites.append))
    edition.collections = {one.id: one for one in sites[0].edition.catalogue.children}
    return edition


def rows(edition, collection):
    page = edition.page(f"collections/{collection}/index.html")
    return [[squeezed(cell.text_content()) for cell in row] for row in page.cssselect("tbody tr")]


def test_folders_are_collections_to_which_the_home_page_leads(built):
    cards = built.page("index.html").cssselect(".bf-collections strong")
    assert [card.text for card in cards] == ["Copies", "Diary", "Letters", "Poems", "Scraps"]
    assert built.broken_links() == []


def test_a_shared_title_gives_way_to_the_shelfmark_everywhere(built):
    assert rows(built, "copies")[1][0] == "Valbrune, Abbey, MS 1 Rule"
    page = built.page("texts/data/copies/1/index.html")
    assert page.findtext(".//title").startswith("Valbrune, Abbey, MS 1 – ")
    assert page.cssselect("[rel=next] bdi")[0].text == "Valbrune, Abbey, MS 2"
    assert page.cssselect(".bf-trail a")[0].text == "Copies"
    assert page.xpath("//meta[@name='DC.title']/@content") == ["Rule"]
    assert not built.page("texts/data/copies/5/index.html").cssselect("[rel=next]")


def test_codes_get_their_names(built):
    copies = built.collections["copies"]
    fields = [copies.items[1].text(name) for name in ("language", "material", "date")]
    assert fields == ["Old Malay", "paper", "S. XIV¹"]
    assert copies.facets == ["material"]
    record = squeezed(
        " ".join(built.page("texts/data/copies/1/index.html").cssselect(".bf-record")[0].itertext())
    )
    assert "Material paper" in record
    assert "SCN 1746" in record


def test_the_language_of_the_file_is_not_taken_where_other_texts_contradict_it(built):
    assert built.collections["copies"].items[0].text("language") == ""


def test_dates_and_their_order(built):
    assert rows(built, "diary") == [["Day b", "4/3"], ["Day a", "4/3"]]
    assert [row[2] for row in rows(built, "letters")] == ["July 100 BCE", "15 March 44 BCE", "14"]
    assert rows(built, "poems")[0] == ["Miscellany (Poem a)", "1975 (source)"]


def test_what_most_documents_share_is_passed_over_and_the_reason_kept(built):
    assert rows(built, "scraps")[2] == ["Scrap (2)"]
    (choice,) = (one for one in built.collections["scraps"].choices if one.field == "date")
    assert (choice.verdict, choice.commonest, choice.commonest_count, choice.used) == ("shared", "1975", 6, 0)
    (warning,) = built.report.diagnostics
    assert warning.kind == "doubtful-field"
    assert "set `title` under [fields]" in warning.message


def test_every_origin_can_be_pasted_into_the_configuration(tmp_path):
    root = etree.fromstring(tei('<p xml:lang="la">salve</p>', "1871-03-04", source=PRINTED))
    found = {xpath: XPathSetting(xpath, tmp_path, ()).evaluate(root, root) for xpath in TRUST}
    assert ["la"] in found.values()
    assert found["teiHeader/fileDesc/titleStmt/title"] == root.findall(".//{*}title")
