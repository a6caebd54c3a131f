from urllib.parse import urljoin

from editions import snapshot, squeezed, tei

FOLDER = "texts/later-copies/agreement"


def texts(element, selector):
    return [squeezed(one.text_content()) for one in element.cssselect(selector)]


def test_a_cell_leads_to_the_shared_readings_and_these_to_their_entries(sample):
    assert sample.page("texts/later-copies/index.html").xpath(
        "//div[@class='bf-tools']/a[contains(@href, 'agreement')]"
    )
    table = sample.page(f"{FOLDER}/index.html")
    assert texts(table, "thead th") == list("CDEFG")
    assert texts(table, "tbody tr:first-child td") == ["", "75", "42", "17", "30"]
    page, _, anchor = table.cssselect("tbody td a")[0].get("href").partition("#")
    section = sample.page(f"{FOLDER}/{page}").get_element_by_id(anchor)
    assert texts(section, "h2") == ["C + D agree in 9 of 12 entries (75%)"]
    assert texts(section, "li")[1:3] == ["2 bel C D : blanc E F G", "4 om. C D : et E F : …"]
    page, _, anchor = urljoin(f"/{FOLDER}/", section.cssselect("li a")[1].get("href")).partition("#")
    assert "blanc" in sample.page(page[1:]).get_element_by_id(anchor).text_content()


def test_the_tree_is_a_hypothesis_beside_the_editors_stemma(sample):
    page = sample.page(f"{FOLDER}/tree.html")
    assert "ignores contamination" in texts(page, ".bf-agreement-caution")[0]
    assert texts(page, ".bf-witness-tree a:not(.bf-support)") == list("CDEFG")
    assert texts(page, ".bf-graph .is-hypothetical") == ["ω", "x", "y", "z"]
    branch = page.get_element_by_id(page.cssselect("a.bf-support")[1].get("href")[1:])
    assert texts(branch, "li") == [
        "1 dit mout F G : conte C D E",
        "3 estoit F G : manoit C D E",
        "5 li livres F G : l’estoire C D E",
    ]
    assert {"matrix.csv", "matrix.nex", "tree.nwk"} < set(snapshot(sample.site / FOLDER))


def test_many_witnesses_and_odd_ones(edition):
    sigla = ["&lt;b&gt;", "a", "A", *map(str, range(1, 24))]
    entries = [
        f'<app><lem>x</lem><rdg wit="{" ".join(sigla[start : start + 2])}">&lt;i&gt;{n}</rdg></app>'
        for n, start in enumerate([0] * 20 + list(range(2, 26, 2)) * 3)
    ]
    edition.write("a.xml", tei(f"<p>{' '.join(entries)}</p>"))
    edition.write("b.xml", tei('<p><app><lem wit="A">x</lem><rdg wit="B C">y</rdg></app></p>'))
    edition.write(
        "bifolium.toml",
        "witness_texts = false\nsearch = false\n"
        '[[agreement]]\nfiles = ["a.xml", "b.xml", "c.xml"]\nstemma = "s.xml"',
    )
    edition.build()
    assert [found.location.line for found in edition.report.warnings if found.kind == "config"] == [4, 5]
    assert edition.broken_links() == []
    columns = [
        texts(edition.page(f"texts/a/agreement/{name}.html"), "thead th") for name in ("index", "index.2")
    ]
    assert [len(one) for one in columns] == [13, 13]
    (listing,) = edition.site.glob("texts/a/agreement/pair-*.html")
    assert texts(edition.page(listing), "li")[19] == "entry <i>19 <b> a : x 24 witnesses"
    few = edition.page("texts/b/agreement/tree.html")
    assert "at least four witnesses" in texts(few, ".bf-agreement-caution")[0]
    assert not few.cssselect("svg, [href$='.nwk']")
