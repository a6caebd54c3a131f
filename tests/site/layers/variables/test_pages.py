import csv

from editions import snapshot, squeezed, tei
from tokenised import milestone


def rows(page, selector):
    found = page.xpath(f"//table[contains(@class, '{selector}')]/tbody/tr")
    return [[squeezed(cell.text_content()) for cell in row] for row in found]


def test_a_variable_has_one_page_for_all_files(edition):
    edition.write("b.xml", tei(f"<p>{milestone('sea')}{'Wave ' * 8} the</p>", title="B"))
    edition.publish(tei(f'<p><pb n="2"/>{milestone("land")}{"hill, " * 9}the {milestone("sea")}wave the</p>'))
    page = edition.page("variables/x/index.html")
    assert rows(page, "bf-value-chart") == [["sea", "11", "52.4 %"], ["land", "10", "47.6 %"]]
    assert ["hill", "9", "9", "+4.5"] in rows(page, "bf-specific")
    passages = [squeezed(item.text_content()) for item in page.xpath("//*[@id='value-sea']//li")]
    assert passages[0] == "wave the Test · p. 2 · 2 words"
    assert len(passages) == 2
    table = (edition.site / "variables/x/lexical-table.csv").read_text(encoding="utf-8-sig")
    assert list(csv.reader(table.splitlines())) == [
        ["form", "sea", "land"],
        ["hill", "0", "9"],
        ["wave", "9", "0"],
        ["the", "2", "1"],
    ]


def test_numbering_gets_no_page_unless_configured(edition):
    edition.write("short.xml", tei(f"<p>{milestone(1)}word</p>"))
    page = edition.publish(tei("".join(f"<p>{milestone(n)}word</p>" for n in range(9))))
    assert not (edition.site / "variables").exists()
    assert page.xpath("//@data-numbering")[:2] == ["x 0", "x 1"]
    edition.write("bifolium.toml", 'variables = ["x"]')
    assert edition.build().ok
    assert len(rows(edition.page("variables/x/index.html"), "bf-value-chart")) == 9


def test_a_value_is_repeated_at_the_top_of_each_further_page(edition):
    chapters = f"<div><p>{'word ' * 6000}</p></div>" * 2
    edition.publish(tei(milestone("a") + chapters))
    assert edition.page("texts/a/2.html").xpath("//@data-continues") == ["x: a"]


def test_many_passages_make_several_light_pages(edition):
    edition.publish(tei("".join(f"<p>{milestone('aab'[n % 3])}word</p>" for n in range(1500))))
    pages = sorted((edition.site / "variables/x").glob("*.html"))
    assert sum(len(edition.page(path).xpath("//section//li")) for path in pages) == 1500
    assert max(path.stat().st_size for path in pages) < 300_000


def test_awkward_names_steer_nothing(edition):
    marks = [milestone(value, unit) for unit in ("../A", "../a") for value in ("b", "B", "&lt;b&gt;#?")]
    edition.publish(tei(f"<p>{' word '.join(marks)} word</p>"))
    assert len(list(edition.site.glob("variables/*/index.html"))) == 2


# The worked example of Daoust and Marcoux (JADT 2006), in its spellings of 2005.
POEM = tei('<p><w xml:id="w2">Le</w> <w xml:id="w3">dormeur</w></p>')
ANNOTATION = tei(
    '<linkGrp type="prop" targFunc="token prolex protex"><link targets="poemes.xml#w2 #px74 #pw2"/></linkGrp>'
    '<p><fs xml:id="px74" type="prolex" n="le"/>\n'
    '<fs xml:id="pw2" type="protex"><f name="Gramr"><symbol value="Artdéf"/></f></fs></p>',
    header='<encodingDesc><fsdDecl type="protex" url="poeme_fsd.xml"/></encodingDesc>',
)
DECLARATIONS = """<teifsd><teiHeader/>
<fsDecl type="prolex"><fDecl name="Fréqtot"><fDescr>Fréquence totale</fDescr>
<vDefault><numeric value="0"/></vDefault></fDecl></fsDecl>
<fsDecl type="protex"><fDecl name="Gramr" org="set">
<vRange><symbol value="nil"/><symbol value="Artdef"/></vRange></fDecl></fsDecl></teifsd>"""


def test_the_papers_three_files(edition):
    edition.write("annotation.xml", ANNOTATION)
    edition.write("poeme_fsd.xml", DECLARATIONS)
    edition.publish(POEM, "poemes.xml")
    assert edition.report.documents == 1
    (warning,) = edition.report.diagnostics
    assert (warning.kind, warning.location.line) == ("feature-range", 2)
    assert warning.location.file.endswith("annotation.xml")
    assert "Artdéf" in warning.message
    assert "write nil or Artdef" in warning.message
    cards = (edition.site / "texts/poemes/index.cards.js").read_text(encoding="utf-8")
    assert '["Fréqtot","0","Fréquence totale",true]' in cards


def test_a_rebuild_follows_annotation_and_declarations(edition):
    for name, content in (("annotation.xml", ANNOTATION), ("poeme_fsd.xml", DECLARATIONS)):
        edition.write(name, content)
    edition.publish(POEM, "poemes.xml")
    edition.write("poeme_fsd.xml", DECLARATIONS.replace("Artdef", "Artdéf").replace("totale", "absolue"))
    assert not edition.build().diagnostics
    assert "absolue" in (edition.site / "texts/poemes/index.cards.js").read_text(encoding="utf-8")
    (edition.source / "annotation.xml").unlink()
    edition.build()
    rebuilt = snapshot(edition.site)
    edition.build(cache=False)
    assert snapshot(edition.site) == rebuilt
    assert "texts/poemes/index.cards.js" not in rebuilt


def test_any_file_may_point_to_a_word_of_plain_text(edition):
    edition.write("b.xml", tei('<p><ref target="a.xml#w2">see</ref></p>'))
    edition.write("c.xml", tei("", after='<standOff><note target="a.xml#w1">First.</note></standOff>'))
    page = edition.publish(tei('<p>one two three <ptr target="#w3"/></p>'))
    assert edition.kinds() == []
    assert [page.get_element_by_id(name).text for name in ("w2", "w3")] == ["two", "three"]
    assert edition.page("texts/b/index.html").xpath("//a[.='see']/@href") == ["../../texts/a/index.html#w2"]
    assert "First." in (edition.site / "texts/a/index.cards.js").read_text(encoding="utf-8")


def test_missing_and_forbidden_files_are_warnings(edition):
    (edition.source.parent / "outside.xml").write_text(tei('<interp xml:id="i">secret</interp>'))
    edition.write("b.xml", tei("", after='<standOff><span target="gone.xml#w1">a</span></standOff>'))
    edition.publish(tei('<p><w ana="../outside.xml#i">one</w></p>'))
    assert edition.kinds() == ["dangling-pointer", "dangling-pointer", "outside-source"]
    assert "secret" not in (edition.site / "texts/a/index.cards.js").read_text(encoding="utf-8")
